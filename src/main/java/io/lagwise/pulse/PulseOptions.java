package io.lagwise.pulse;

import io.lagwise.fault.UsageException;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to fit. Immutable. */
public final class PulseOptions implements Serializable {
    /** The most free coefficients of a simplex search. */
    private static final int MOST_SEARCHED = 20;

    /** The most coefficients of a least-squares fit. */
    private static final int MOST_SOLVED = 100;

    private static final int MOST_LAGS = 50;
    private static final int MOST_DIFFERENCES = 3;
    private static final long serialVersionUID = 1;

    private @Nullable LagRange filter;
    private @Nullable LagRange movingAverage;
    private int maxOrder = PulseCommand.MAX_ORDER.byDefault();
    private int dependenceLags;
    private PulseMethod method = PulseCommand.METHOD.byDefault();
    private int difference;
    private boolean continuous;
    private Basis basis = PulseCommand.BASIS.byDefault();
    private double spacing = Double.NaN;
    private long seed = 1;

    private PulseOptions() {}

    /** The least dependent filter, with its order grown to at most 6 free coefficients. */
    public static PulseOptions defaults() {
        return new PulseOptions();
    }

    private PulseOptions with(Consumer<PulseOptions> change) {
        PulseOptions copy = new PulseOptions();
        copy.filter = filter;
        copy.movingAverage = movingAverage;
        copy.maxOrder = maxOrder;
        copy.dependenceLags = dependenceLags;
        copy.method = method;
        copy.difference = difference;
        copy.continuous = continuous;
        copy.basis = basis;
        copy.spacing = spacing;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    /** Fixes the filter's lags, which include 0. Negative lags make the pulse's rise, and positive ones its decay. */
    public PulseOptions withFilter(int first, int last) {
        return with(copy -> copy.filter = aroundZero("--filter", first, last));
    }

    /** Adds a moving-average part over these lags: the MA form alone, and the ARMA form with a filter. */
    public PulseOptions withMovingAverage(int first, int last) {
        return with(copy -> copy.movingAverage = aroundZero("--ma", first, last));
    }

    /** Where the growth of a filter that is not fixed stops. */
    public PulseOptions withMaxOrder(int order) {
        return with(copy -> copy.maxOrder = within("--max-order", order, 1, MOST_SOLVED));
    }

    /** The lags that the dependence is summed over. The default is the number of free coefficients. */
    public PulseOptions withDependenceLags(int lags) {
        return with(copy -> copy.dependenceLags = within("--dependence-lags", lags, 1, MOST_LAGS));
    }

    public PulseOptions withMethod(PulseMethod chosen) {
        return with(copy -> copy.method = chosen);
    }

    /** Fits the record after differencing it so many times. */
    public PulseOptions withDifference(int times) {
        return with(copy -> copy.difference = within("--difference", times, 0, MOST_DIFFERENCES));
    }

    /** Takes a station's rows at their own uneven times, with the continuous filter, and not on a grid. */
    public PulseOptions withContinuous(boolean uneven) {
        return with(copy -> copy.continuous = uneven);
    }

    /** The basis of the continuous filter. The default is {@link Basis#LOCAL}. */
    public PulseOptions withBasis(Basis chosen) {
        return with(copy -> copy.basis = chosen);
    }

    /**
     * The time between the knots of the continuous filter: in the times' own unit, or in days where they are dates.
     * The default is the median interval.
     */
    public PulseOptions withSpacing(double time) {
        if (!(time > 0 && Double.isFinite(time))) {
            throw new UsageException("--spacing must be above 0, not " + Numbers.plain(time));
        }
        return with(copy -> copy.spacing = time);
    }

    /** The seed of the search's random starts. */
    public PulseOptions withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    private static LagRange aroundZero(String option, int first, int last) {
        if (first > 0 || last < 0) {
            throw new UsageException(
                    option + " must include lag 0, as -1..2 does; " + first + ".." + last + " does not");
        }
        return new LagRange(first, last);
    }

    private static int within(String option, int value, int lowest, int highest) {
        if (value < lowest || value > highest) {
            throw new UsageException(option + " must be from " + lowest + " to " + highest + ", not " + value);
        }
        return value;
    }

    /** Refuses options that do not go together. */
    void check() {
        PulseModel given = given();
        int most = method.leastSquares() ? MOST_SOLVED : MOST_SEARCHED;
        int free = given == null ? maxOrder : given.order();
        if (free > most) {
            throw new UsageException(
                    (given == null ? "--max-order asks" : "the lags of --filter and --ma ask") + " for "
                            + free + " free coefficients, and the limit of --method " + method + " is " + most
                            + ": use fewer, with a longer --step for a slow pulse");
        }
        if (method.leastSquares() && (movingAverage != null || (filter != null && filter.first() < 0))) {
            throw new UsageException("--method " + method
                    + " fits a filter on the past alone: give --filter as 0..P or leave it out, and give no --ma");
        }
        if (continuous && (method.leastSquares() || movingAverage != null || difference > 0)) {
            throw new UsageException("--continuous does not go with --ma, --difference, burg or yule-walker, which"
                    + " need even steps: bin the record with --step instead");
        }
    }

    /** The identity over the lags that are fixed, or null where the order is free. */
    @Nullable
    PulseModel given() {
        return filter == null && movingAverage == null
                ? null
                : new PulseModel(identity(filter), identity(movingAverage));
    }

    private static Filter identity(@Nullable LagRange lags) {
        return lags == null ? Filter.IDENTITY : Filter.IDENTITY.over(lags.first(), lags.last());
    }

    boolean hasMovingAverage() {
        return movingAverage != null;
    }

    int maxOrder() {
        return maxOrder;
    }

    /** 0 where the user has not chosen. */
    int dependenceLags() {
        return dependenceLags;
    }

    PulseMethod method() {
        return method;
    }

    int difference() {
        return difference;
    }

    boolean continuous() {
        return continuous;
    }

    Basis basis() {
        return basis;
    }

    /** NaN where the user has not chosen. */
    double spacing() {
        return spacing;
    }

    long seed() {
        return seed;
    }
}
