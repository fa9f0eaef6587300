package io.lagwise.arx;

import io.lagwise.fault.UsageException;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** The maximal model, and how to reduce it. Immutable. */
public final class ArxOptions implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int HIGHEST_ORDER = 1000;
    private static final int LONGEST_HORIZON = 100_000;

    private final LagRange lags;
    private Map<String, LagRange> ownLags = Map.of();
    private int maxArOrder = ArxCommand.MAX_AR_ORDER.byDefault();
    private Criterion criterion = ArxCommand.CRITERION.byDefault();
    private double significance = ArxCommand.SIGNIFICANCE.byDefault();
    private boolean keepAll;
    private boolean refine;
    private int horizon = ArxCommand.HORIZON.byDefault();
    private boolean predictions;

    private ArxOptions(LagRange lags) {
        this.lags = lags;
    }

    /** Lags 0..10 of every input and up to 10 of the output, reduced by MDL. */
    public static ArxOptions defaults() {
        return new ArxOptions(LagRange.parse(ArxCommand.LAGS.name(), ArxCommand.LAGS.byDefault()));
    }

    /** The defaults with these lags, both included, for every input that has no range of its own. */
    public static ArxOptions lags(int first, int last) {
        return new ArxOptions(new LagRange(first, last));
    }

    private ArxOptions with(Consumer<ArxOptions> change) {
        ArxOptions copy = new ArxOptions(lags);
        copy.ownLags = ownLags;
        copy.maxArOrder = maxArOrder;
        copy.criterion = criterion;
        copy.significance = significance;
        copy.keepAll = keepAll;
        copy.refine = refine;
        copy.horizon = horizon;
        copy.predictions = predictions;
        change.accept(copy);
        return copy;
    }

    private static int upTo(int highest, String option, int value) {
        if (value < 0 || value > highest) {
            throw new UsageException(option + " must be from 0 to " + highest + ", not " + value);
        }
        return value;
    }

    /** One input's own lags, both included. A negative lag looks ahead. */
    public ArxOptions withLags(String input, int first, int last) {
        Map<String, LagRange> ranges = new HashMap<>(ownLags);
        ranges.put(input, new LagRange(first, last));
        return with(copy -> copy.ownLags = Map.copyOf(ranges));
    }

    /** The most lags of the output itself. */
    public ArxOptions withMaxArOrder(int order) {
        return with(copy -> copy.maxArOrder = upTo(HIGHEST_ORDER, "--max-ar-order", order));
    }

    /** How to choose among the candidates. */
    public ArxOptions withCriterion(Criterion chosen) {
        return with(copy -> copy.criterion = Objects.requireNonNull(chosen));
    }

    /** The level of {@link Criterion#F_TEST}. */
    public ArxOptions withSignificance(double level) {
        if (!(level > 0 && level < 1)) {
            throw new UsageException("--significance must be between 0 and 1, not " + Numbers.plain(level));
        }
        return with(copy -> copy.significance = level);
    }

    /** Whether to report the maximal model. */
    public ArxOptions withKeepAll(boolean all) {
        return with(copy -> copy.keepAll = all);
    }

    /** Whether to search again with each range cut shorter than its response, and keep the better model. */
    public ArxOptions withRefine(boolean again) {
        return with(copy -> copy.refine = again);
    }

    /** The last lag of the responses. */
    public ArxOptions withHorizon(int lastLag) {
        return with(copy -> copy.horizon = upTo(LONGEST_HORIZON, "--horizon", lastLag));
    }

    /** Whether a job gives the table {@code predictions}. */
    public ArxOptions withPredictions(boolean wanted) {
        return with(copy -> copy.predictions = wanted);
    }

    LagRange lagsOf(String input) {
        return ownLags.getOrDefault(input, lags);
    }

    Set<String> inputsWithOwnLags() {
        return ownLags.keySet();
    }

    int maxArOrder() {
        return maxArOrder;
    }

    Criterion criterion() {
        return criterion;
    }

    double significance() {
        return significance;
    }

    boolean keepAll() {
        return keepAll;
    }

    boolean refine() {
        return refine;
    }

    int horizon() {
        return horizon;
    }

    boolean predictions() {
        return predictions;
    }
}
