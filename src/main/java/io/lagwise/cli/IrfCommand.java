package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.irf.IrfAnalysis;
import io.lagwise.irf.IrfOptions;
import io.lagwise.irf.Split;
import io.lagwise.series.LagRange;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code irf}. */
@Command(
        name = "irf",
        description = "How does the output respond to each input, lag by lag?",
        footer = {"", "Example:", "  lagwise irf notebooks-data/catchments.csv --x rain --y flow --lags 0..48"})
final class IrfCommand extends AnalysisCommand {
    @Option(names = "--y", paramLabel = "COL", required = true, description = "The output.")
    private String output = "";

    @Option(
            names = "--x",
            paramLabel = "COL[,COL...]",
            required = true,
            description = "The inputs, fitted together. Repeatable.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--lags",
            paramLabel = "A..B",
            description = "The lags, in steps; a negative one looks ahead. Default: 0..60.")
    private String lags = "0..60";

    @Option(names = "--ar-order", paramLabel = "auto|N", description = "The order of the noise model. Default: auto.")
    private String arOrder = "auto";

    @Option(
            names = "--max-ar-order",
            paramLabel = "N",
            description = "Where the search for the order stops. Default: 12.")
    private int maxArOrder = 12;

    @Option(
            names = "--ar-limit",
            paramLabel = "R",
            description = "An order is enough when all residual correlations are below this. Default: 0.2.")
    private double arLimit = 0.2;

    @Option(
            names = "--ar-probability",
            paramLabel = "P",
            description = "Or when they pass a test of chance at this level. Default: 0.05.")
    private double arProbability = 0.05;

    @Option(names = "--difference", description = "Fit the output's changes, for noise that wanders.")
    private boolean difference;

    @Option(names = "--complete", description = "Assume that the response ends within the lags.")
    private boolean complete;

    @Option(names = "--weights", paramLabel = "COL", description = "The weight of each row; 0 leaves it out.")
    private @Nullable String weights;

    @Option(names = "--robust", description = "Give outliers less weight.")
    private boolean robust;

    @Option(names = "--smooth", paramLabel = "NU", description = "Penalise curvature, from 0 (default) to below 1.")
    private double smoothing;

    @Option(names = "--lag-knots", paramLabel = "N", description = "Fit a broken line through N knots, for long tails.")
    private @Nullable Integer lagKnots;

    @Option(
            names = "--input-knots",
            paramLabel = "LIST",
            description =
                    "Let the response bend at input values (1,2.5), percentiles (p50) or percents of the sum (s30).")
    private @Nullable String inputKnots;

    @Option(
            names = "--split",
            paramLabel = "COL[@K][=LIST]",
            description = "A response for each class of a column, or of hour, month or elapsed. Repeatable.")
    private List<String> splits = new ArrayList<>();

    @Option(names = "--predictions", description = "Also write the output that the responses predict.")
    private boolean predictions;

    @Override
    Analysis analysis(ColumnNames columns) {
        LagRange range = lagRange(lags);
        IrfOptions options = withOrder(IrfOptions.lags(range.first(), range.last()))
                .withMaxArOrder(maxArOrder)
                .withArLimit(arLimit)
                .withArProbability(arProbability)
                .withDifference(difference)
                .withComplete(complete)
                .withRobust(robust)
                .withSmoothing(smoothing)
                .withPredictions(predictions);
        options = weights == null ? options : options.withWeights(columns.require("--weights", weights));
        options = lagKnots == null ? options : options.withLagKnots(lagKnots);
        options = inputKnots == null ? options : options.withInputKnots(inputKnots);
        for (String split : splits) {
            options = options.withSplit(Split.parse(split, columns));
        }
        return new IrfAnalysis(columns.require("--y", output), columns.requireAll("--x", inputs), options);
    }

    static LagRange lagRange(String lags) {
        try {
            return LagRange.parse(lags);
        } catch (UsageException e) {
            throw new UsageException("--lags: " + e.getMessage());
        }
    }

    private IrfOptions withOrder(IrfOptions options) {
        if (arOrder.equalsIgnoreCase("auto")) {
            return options;
        }
        if (!arOrder.matches("-?\\d{1,9}")) {
            throw new UsageException("--ar-order must be auto or a whole number, not '" + arOrder + "'");
        }
        return options.withArOrder(Integer.parseInt(arOrder));
    }
}
