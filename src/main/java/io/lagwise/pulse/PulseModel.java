package io.lagwise.pulse;

import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The form {@code A * X = B * R} of a record X and its innovations R (Scargle 1981, eq. 90). Both filters are 1 at lag
 * 0, and all their other coefficients are free.
 *
 * @param filter A
 * @param movingAverage B, the identity in the autoregressive form
 */
record PulseModel(Filter filter, Filter movingAverage) implements Serializable {
    /** An end coefficient smaller than this is dropped. */
    static final double NEGLIGIBLE = 0.02;

    static PulseModel of(Filter filter) {
        return new PulseModel(filter, Filter.IDENTITY);
    }

    /** The number of free coefficients. */
    int order() {
        return filter.order() + movingAverage.order();
    }

    double[] free() {
        return Stream.of(filter, movingAverage)
                .flatMapToDouble(part -> IntStream.rangeClosed(part.firstLag(), part.lastLag())
                        .filter(lag -> lag != 0)
                        .mapToDouble(part::at))
                .toArray();
    }

    /** The same lags with other free coefficients. */
    PulseModel with(double[] free) {
        return new PulseModel(refill(filter, free, 0), refill(movingAverage, free, filter.order()));
    }

    private static Filter refill(Filter part, double[] free, int from) {
        return Filter.tabulate(
                part.firstLag(),
                part.lastLag(),
                lag -> lag == 0 ? 1 : free[from + lag - part.firstLag() - (lag > 0 ? 1 : 0)]);
    }

    /** The one filter that turns X into R, with the inverse of B cut off {@code reach} lags from 0. */
    Filter whitener(int reach) {
        if (movingAverage.order() == 0) {
            return filter;
        }
        return filter.convolve(movingAverage.invert(
                movingAverage.firstLag() < 0 ? -reach : 0, movingAverage.lastLag() > 0 ? reach : 0, 4 * reach));
    }

    /** Whether the inverse of B is centred on lag 0, so that the whitener's lags hold it. */
    boolean invertible() {
        return movingAverage.order() == 0 || Factors.of(movingAverage).pivot() == 0;
    }

    /** The pulse {@code B / A} over these lags. */
    Filter pulse(int first, int last) {
        return filter.invert(first - movingAverage.lastLag(), last - movingAverage.firstLag())
                .convolve(movingAverage)
                .over(first, last);
    }

    PulseModel trimmed() {
        return new PulseModel(trim(filter), trim(movingAverage));
    }

    private static Filter trim(Filter part) {
        return part.trimmed(NEGLIGIBLE);
    }

    /**
     * The same filter moved and scaled so that lag 0 parts its rise from its decay. Any shift of a filter leaves the
     * innovations as independent as they were; this one centres the pulse on lag 0.
     */
    PulseModel centred() {
        return new PulseModel(pinned(filter, Factors.of(filter).pivot()), movingAverage);
    }

    /** The filter moved and scaled so that this lag becomes lag 0 with the value 1, unless it is next to nothing. */
    static Filter pinned(Filter filter, int lag) {
        int pin = Math.abs(filter.at(lag)) > 1e-3 * filter.largest() ? lag : peak(filter);
        return Filter.tabulate(
                filter.firstLag() - pin, filter.lastLag() - pin, moved -> filter.at(moved + pin) / filter.at(pin));
    }

    /** The lag of the largest magnitude. */
    static int peak(Filter filter) {
        return IntStream.rangeClosed(filter.firstLag(), filter.lastLag())
                .boxed()
                .max(Comparator.comparingDouble(lag -> Math.abs(filter.at(lag))))
                .orElseThrow();
    }

    /** Whether A lies within the lags of the other's A. */
    boolean fitsIn(PulseModel other) {
        return filter.firstLag() >= other.filter.firstLag() && filter.lastLag() <= other.filter.lastLag();
    }

    /** This A over the lags of the other's A, with the other's B. */
    PulseModel placedIn(PulseModel other) {
        return new PulseModel(filter.over(other.filter.firstLag(), other.filter.lastLag()), other.movingAverage);
    }

    PulseModel reverse() {
        return new PulseModel(filter.reverse(), movingAverage.reverse());
    }

    DelayCharacter delayCharacter() {
        return filter.convolve(movingAverage).delayCharacter();
    }

    @Override
    public String toString() {
        return movingAverage.order() == 0 ? filter.toString() : filter + " over " + movingAverage;
    }
}
