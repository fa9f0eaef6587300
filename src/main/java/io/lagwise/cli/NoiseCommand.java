package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.noise.NoiseAnalysis;
import io.lagwise.noise.NoiseOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code noise}. */
@Command(
        name = "noise",
        description = "How well could any model do? How many lags does it take?",
        footer = {"", "Example:", "  lagwise noise notebooks-data/catchments.csv --y flow --x flow@1,rain,rain@1"})
final class NoiseCommand extends AnalysisCommand {
    @Option(names = "--y", paramLabel = "COL", required = true, description = "The output.")
    private String output = "";

    @Option(
            names = "--x",
            paramLabel = "COL[@K],...",
            description = "The predictors, the likeliest first; COL@K is the column K steps earlier. Repeatable.")
    private List<String> predictors = new ArrayList<>();

    @Option(
            names = "--max-embedding",
            paramLabel = "K",
            description = "In place of --x: try the output's own lags 1 to K, and choose how many it takes.")
    private @Nullable Integer maxEmbedding;

    @Option(
            names = "--exclusion",
            paramLabel = "N",
            description = "Leave out pairs of rows at most N steps apart. Default: 0.")
    private int exclusion;

    @Option(names = "--no-subsets", description = "Estimate the whole list alone, not each leading part of it.")
    private boolean wholeList;

    @Option(names = "--max-rows", paramLabel = "N", description = "Use a seeded sample of N rows. Default: all.")
    private @Nullable Integer maxRows;

    @Option(
            names = "--max-pairs",
            paramLabel = "N",
            description =
                    "Count the N closest pairs in full, and sample the rest. Default: 3 a row, from 102400 to 1638400.")
    private @Nullable Integer maxPairs;

    @Override
    Analysis analysis(ColumnNames columns) {
        NoiseOptions options = NoiseOptions.defaults()
                .withExclusion(exclusion)
                .withSubsets(!wholeList)
                .withSeed(run.seed);
        options = maxEmbedding == null ? options : options.withMaxEmbedding(maxEmbedding);
        options = maxRows == null ? options : options.withMaxRows(maxRows);
        options = maxPairs == null ? options : options.withMaxPairs(maxPairs);
        return new NoiseAnalysis(columns, output, predictors, options);
    }
}
