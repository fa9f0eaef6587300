package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.nsmap.NsmapAnalysis;
import io.lagwise.nsmap.NsmapOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code nsmap}. */
@Command(
        name = "nsmap",
        description = "Are the dynamics nonlinear? Are they changing, and how fast?",
        footer = {"", "Example:", "  lagwise nsmap notebooks-data/catchments.csv --y flow --step 1d"})
final class NsmapCommand extends AnalysisCommand {
    @Option(names = "--y", paramLabel = "COL", required = true, description = "The series to predict from its past.")
    private String target = "";

    @Option(
            names = "--x",
            paramLabel = "COL[,COL...]",
            description = "Covariates, taken one horizon before the target. Repeatable.")
    private List<String> covariates = new ArrayList<>();

    @Option(names = "--max-embedding", paramLabel = "E", description = "The most lags to try. Default: 5.")
    private @Nullable Integer maxEmbedding;

    @Option(names = "--embedding", paramLabel = "E", description = "Hold the number of lags fixed.")
    private @Nullable Integer embedding;

    @Option(
            names = "--theta",
            paramLabel = "THETA",
            description = "Hold the nonlinearity fixed; 0 is the dynamic linear model.")
    private @Nullable Double theta;

    @Option(names = "--delta", paramLabel = "DELTA", description = "Hold the drift fixed; 0 is the plain S-map.")
    private @Nullable Double delta;

    @Option(names = "--tau", paramLabel = "N", description = "The steps between lags. Default: 1.")
    private int tau = 1;

    @Option(names = "--horizon", paramLabel = "N", description = "How many steps ahead to predict. Default: 1.")
    private int horizon = 1;

    @Option(
            names = "--exclusion",
            paramLabel = "N",
            description = "Leave out rows within N steps of the target. Default: the horizon less 1.")
    private @Nullable Integer exclusion;

    @Option(
            names = "--surrogates",
            paramLabel = "N",
            description = "The most surrogates behind the p-values; 0 skips the tests. Default: 99.")
    private int surrogates = 99;

    @Option(
            names = "--max-rows",
            paramLabel = "N",
            description = "Score a sample of N rows against 4 times as many. Default: all up to 2000, else 1000.")
    private @Nullable Integer maxRows;

    @Option(
            names = "--predictions",
            description = "Also write every leave-one-out prediction, the local coefficients and a forecast.")
    private boolean predictions;

    @Override
    Analysis analysis(ColumnNames columns) {
        NsmapOptions options = NsmapOptions.defaults()
                .withTau(tau)
                .withHorizon(horizon)
                .withSurrogates(surrogates)
                .withSeed(run.seed)
                .withPredictions(predictions);
        options = maxEmbedding == null ? options : options.withMaxEmbedding(maxEmbedding);
        options = embedding == null ? options : options.withEmbedding(embedding);
        options = theta == null ? options : options.withTheta(theta);
        options = delta == null ? options : options.withDelta(delta);
        options = exclusion == null ? options : options.withExclusion(exclusion);
        options = maxRows == null ? options : options.withMaxRows(maxRows);
        return new NsmapAnalysis(columns.require("--y", target), columns.requireAll("--x", covariates), options);
    }
}
