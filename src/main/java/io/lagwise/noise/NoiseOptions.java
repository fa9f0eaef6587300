package io.lagwise.noise;

import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.util.function.Consumer;

/** How to estimate a noise floor. Immutable. */
public final class NoiseOptions implements Serializable {
    /** The most predictors in a list, and the most lags in an embedding. */
    public static final int MOST_PREDICTORS = 32;

    private static final long serialVersionUID = 1;
    private static final int WIDEST_EXCLUSION = 10_000;
    private static final int FEWEST_PAIRS = 1000;
    private static final int MOST_PAIRS = 5_000_000;

    private int maxEmbedding;
    private int exclusion;
    private boolean subsets = true;
    private boolean standardError = true;
    private int maxRows = Integer.MAX_VALUE;
    private int maxPairs;
    private long seed = 1;

    private NoiseOptions() {}

    /** Every leading subset of the predictors, on all complete rows, with standard errors. */
    public static NoiseOptions defaults() {
        return new NoiseOptions();
    }

    private NoiseOptions with(Consumer<NoiseOptions> change) {
        NoiseOptions copy = new NoiseOptions();
        copy.maxEmbedding = maxEmbedding;
        copy.exclusion = exclusion;
        copy.subsets = subsets;
        copy.standardError = standardError;
        copy.maxRows = maxRows;
        copy.maxPairs = maxPairs;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    private static void require(String option, int value, int lowest, int highest) {
        if (value < lowest || value > highest) {
            String range = highest == Integer.MAX_VALUE ? "at least " + lowest : "from " + lowest + " to " + highest;
            throw new UsageException(option + " must be " + range + ", not " + value);
        }
    }

    /** Predicts the output from its own lags 1 to {@code lags}, in place of a list, and chooses how many it takes. */
    public NoiseOptions withMaxEmbedding(int lags) {
        require("--max-embedding", lags, 1, MOST_PREDICTORS);
        return with(copy -> copy.maxEmbedding = lags);
    }

    /** Leaves out the pairs of rows that are at most so many steps apart. */
    public NoiseOptions withExclusion(int steps) {
        require("--exclusion", steps, 0, WIDEST_EXCLUSION);
        return with(copy -> copy.exclusion = steps);
    }

    /** Whether to estimate each leading subset of the predictors, or the whole list alone. */
    public NoiseOptions withSubsets(boolean wanted) {
        return with(copy -> copy.subsets = wanted);
    }

    /** Whether to run the jackknife. Without it the standard error is NaN. */
    public NoiseOptions withStandardError(boolean wanted) {
        return with(copy -> copy.standardError = wanted);
    }

    /** Uses a seeded sample of so many complete rows, where there are more. */
    public NoiseOptions withMaxRows(int rows) {
        require("--max-rows", rows, CompleteRows.FEWEST_ROWS, Integer.MAX_VALUE);
        return with(copy -> copy.maxRows = rows);
    }

    /** Counts the deltas that hold up to so many pairs in full, and samples as many pairs for the wider ones. */
    public NoiseOptions withMaxPairs(int pairs) {
        require("--max-pairs", pairs, FEWEST_PAIRS, MOST_PAIRS);
        return with(copy -> copy.maxPairs = pairs);
    }

    /** The seed of the samples of pairs and rows. */
    public NoiseOptions withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** The most lags of an embedding, or 0 where the predictors are a list. */
    int maxEmbedding() {
        return maxEmbedding;
    }

    int exclusion() {
        return exclusion;
    }

    boolean subsets() {
        return subsets;
    }

    boolean standardError() {
        return standardError;
    }

    int maxRows() {
        return maxRows;
    }

    /** Unless set, a few pairs a row: more of them share their rows, and add little. */
    int maxPairs(int rows) {
        return maxPairs > 0 ? maxPairs : (int) Math.min(1_638_400, Math.max(102_400, 3L * rows));
    }

    long seed() {
        return seed;
    }
}
