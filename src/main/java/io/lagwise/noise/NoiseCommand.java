package io.lagwise.noise;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import java.util.List;

/** The command {@code noise} and its options. */
public final class NoiseCommand implements Method {
    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The output.").required();
    private static final Option<String> X = Option.text(
                    "x",
                    "COL[@K],...",
                    "The predictors, the likeliest first; COL@K is the column K steps, or a duration, earlier.")
            .repeatable()
            .counting(Option.Steps.AFTER_AT);
    private static final Option<Integer> MAX_EMBEDDING = Option.whole(
            "max-embedding", "K", "In place of --x: try the output's own lags 1 to K, and choose how many it takes.");
    private static final Option<Integer> EXCLUSION = Option.steps(
                    "exclusion", "Leave out pairs of rows at most N steps, or a duration, apart.")
            .byDefault(0);
    private static final Option<Boolean> NO_SUBSETS =
            Option.flag("no-subsets", "Estimate the whole list alone, not each leading part of it.");
    private static final Option<Integer> MAX_ROWS =
            Option.whole("max-rows", "N", "Use a seeded sample of N rows. Default: all.");
    private static final Option<Integer> MAX_PAIRS = Option.whole(
            "max-pairs",
            "N",
            "Count the N closest pairs in full, and sample the rest. Default: 3 a row, from 102400 to 1638400.");

    @Override
    public String name() {
        return "noise";
    }

    @Override
    public String purpose() {
        return "How well could any model do? How many lags does it take?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --y flow --x flow@1,rain,rain@1";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Y, X, MAX_EMBEDDING, EXCLUSION, NO_SUBSETS, MAX_ROWS, MAX_PAIRS);
    }

    @Override
    public Analysis analysis(Invocation call) {
        Arguments given = call.arguments();
        NoiseOptions options = NoiseOptions.defaults()
                .withExclusion(given.get(EXCLUSION))
                .withSubsets(!given.get(NO_SUBSETS))
                .withSeed(call.seed());
        options = given.apply(MAX_EMBEDDING, options, NoiseOptions::withMaxEmbedding);
        options = given.apply(MAX_ROWS, options, NoiseOptions::withMaxRows);
        options = given.apply(MAX_PAIRS, options, NoiseOptions::withMaxPairs);
        return new NoiseAnalysis(call.columns(), given.get(Y), given.all(X), options);
    }
}
