package io.lagwise.nsmap;

import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What to fit and what to search. Immutable. */
public final class NsmapOptions implements Serializable {
    /** The most lags and covariates in one fit. */
    static final int MOST_PREDICTORS = 50;

    /** Unless told otherwise, a record of more rows than this is sampled. */
    static final int LONGEST_WHOLE = 2000;

    private static final long serialVersionUID = 1;
    private static final int USUAL_MAX_EMBEDDING = NsmapCommand.MAX_EMBEDDING.byDefault();
    private static final int USUAL_SAMPLE = 1000;
    private static final int MOST_STEPS = 100_000;
    private static final int UNSET = -1;

    private int maxEmbedding = UNSET;
    private int embedding = UNSET;
    private double theta = UNSET;
    private double delta = UNSET;
    private int tau = NsmapCommand.TAU.byDefault();
    private int horizon = NsmapCommand.HORIZON.byDefault();
    private int exclusion = UNSET;
    private int surrogates = NsmapCommand.SURROGATES.byDefault();
    private int maxRows = UNSET;
    private long seed = 1;
    private boolean predictions;

    private NsmapOptions() {}

    /** Searches theta, delta and up to 5 lags, one step ahead, and tests with up to 99 surrogates. */
    public static NsmapOptions defaults() {
        return new NsmapOptions();
    }

    private NsmapOptions with(Consumer<NsmapOptions> change) {
        NsmapOptions copy = new NsmapOptions();
        copy.maxEmbedding = maxEmbedding;
        copy.embedding = embedding;
        copy.theta = theta;
        copy.delta = delta;
        copy.tau = tau;
        copy.horizon = horizon;
        copy.exclusion = exclusion;
        copy.surrogates = surrogates;
        copy.maxRows = maxRows;
        copy.seed = seed;
        copy.predictions = predictions;
        change.accept(copy);
        return copy;
    }

    private static void requireWithin(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new UsageException(
                    String.format(Locale.ROOT, "%s must be from %,d to %,d, not %d", option, least, most, value));
        }
    }

    private static void requireRate(String option, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new UsageException(option + " must be a finite number, 0 or more, not " + Numbers.plain(value));
        }
    }

    /** The most lags to try. Every embedding is scored on the rows that are complete at this one. */
    public NsmapOptions withMaxEmbedding(int lags) {
        requireWithin("--max-embedding", lags, 1, MOST_PREDICTORS);
        return with(copy -> copy.maxEmbedding = lags);
    }

    /** Holds the number of lags fixed. */
    public NsmapOptions withEmbedding(int lags) {
        requireWithin("--embedding", lags, 1, MOST_PREDICTORS);
        return with(copy -> copy.embedding = lags);
    }

    /** Holds fixed how fast weights fall with distance. 0 is the dynamic linear model. */
    public NsmapOptions withTheta(double value) {
        requireRate("--theta", value);
        return with(copy -> copy.theta = Math.abs(value));
    }

    /** Holds fixed how fast weights fall with time. 0 is the plain S-map. */
    public NsmapOptions withDelta(double value) {
        requireRate("--delta", value);
        return with(copy -> copy.delta = Math.abs(value));
    }

    /** The steps between lags. */
    public NsmapOptions withTau(int steps) {
        requireWithin("--tau", steps, 1, MOST_STEPS);
        return with(copy -> copy.tau = steps);
    }

    /** How many steps ahead to predict. */
    public NsmapOptions withHorizon(int steps) {
        requireWithin("--horizon", steps, 1, MOST_STEPS);
        return with(copy -> copy.horizon = steps);
    }

    /** Leaves rows within so many steps of a target out of its fits. The default is the horizon less 1. */
    public NsmapOptions withExclusion(int steps) {
        requireWithin("--exclusion", steps, 0, 100 * MOST_STEPS);
        return with(copy -> copy.exclusion = steps);
    }

    /** The most surrogates to draw. With 0 there are no p-values, and the verdict is undecided. */
    public NsmapOptions withSurrogates(int count) {
        requireWithin("--surrogates", count, 0, 99_999);
        return with(copy -> copy.surrogates = count);
    }

    /**
     * Scores a sample of at most so many rows, against a library of at most 4 times as many. By default a record of
     * up to 2,000 rows is scored whole, and a longer one on 1,000.
     */
    public NsmapOptions withMaxRows(int rows) {
        requireWithin("--max-rows", rows, 50, 20_000);
        return with(copy -> copy.maxRows = rows);
    }

    /** The seed of the surrogates and of the sample. */
    public NsmapOptions withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** Whether an analysis writes the tables {@code predictions}, {@code coefficients} and {@code forecast}. */
    public NsmapOptions withPredictions(boolean wanted) {
        return with(copy -> copy.predictions = wanted);
    }

    /** The lags at the largest embedding. Refuses options that do not go together. */
    Lags lags(int covariates) {
        int largest = maxEmbedding == UNSET ? Math.max(USUAL_MAX_EMBEDDING, embedding) : maxEmbedding;
        if (embedding > largest) {
            throw new UsageException("--embedding " + embedding + " is above --max-embedding " + largest
                    + ": raise that, or leave it out");
        }
        if (largest + covariates > MOST_PREDICTORS) {
            throw new UsageException(
                    "--x: " + Numbers.counted(covariates, "covariate") + " and " + Numbers.counted(largest, "lag")
                            + " are more than the limit of " + MOST_PREDICTORS + " predictors");
        }
        return new Lags(largest, tau, horizon, covariates);
    }

    /** The embeddings to search. */
    List<Integer> embeddings() {
        return embedding == UNSET
                ? IntStream.rangeClosed(1, lags(0).embedding()).boxed().toList()
                : List.of(embedding);
    }

    OptionalDouble theta() {
        return theta < 0 ? OptionalDouble.empty() : OptionalDouble.of(theta);
    }

    OptionalDouble delta() {
        return delta < 0 ? OptionalDouble.empty() : OptionalDouble.of(delta);
    }

    int exclusion() {
        return exclusion == UNSET ? horizon - 1 : exclusion;
    }

    int surrogates() {
        return surrogates;
    }

    /** How many of a record's rows are scored. */
    int scoredRows(long rows) {
        if (maxRows != UNSET) {
            return (int) Math.min(rows, maxRows);
        }
        return rows <= LONGEST_WHOLE ? (int) rows : USUAL_SAMPLE;
    }

    long seed() {
        return seed;
    }

    boolean predictions() {
        return predictions;
    }
}
