package io.lagwise.pulse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The present values of a record, in unbroken stretches.
 *
 * @param values the values less their mean
 * @param mean what was taken off
 * @param times the time of each value, in steps of the filter
 * @param bounds the first value of each stretch, and then the number of values
 * @param basis the basis of the continuous filter, or null on an even grid
 */
@SuppressWarnings("ArrayRecordComponent")
record Signal(
        double[] values,
        double mean,
        double[] times,
        int[] bounds,
        @Nullable Basis basis) implements Serializable {
    /** Times, in steps, that differ by less than this are taken as equal. */
    static final double SLACK = 1e-6;

    /** Among uneven times, an interval of more knot spacings than this is a gap. */
    private static final double LONGEST_INTERVAL = 3;

    private static final int PIECES = 10;

    /** From values with NaN for gaps, and their times in steps. */
    static Signal of(double[] values, double[] times, @Nullable Basis basis) {
        int[] present = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        double mean =
                Arrays.stream(present).mapToDouble(i -> values[i]).average().orElse(0);
        double[] kept = Arrays.stream(present).mapToDouble(i -> times[i]).toArray();
        double longest = (basis == null ? 1 : LONGEST_INTERVAL) + SLACK;
        int[] bounds = IntStream.rangeClosed(0, kept.length)
                .filter(i -> i == 0 || i == kept.length || kept[i] - kept[i - 1] > longest)
                .toArray();
        return new Signal(
                Arrays.stream(present).mapToDouble(i -> values[i] - mean).toArray(), mean, kept, bounds, basis);
    }

    int size() {
        return values.length;
    }

    int stretches() {
        return bounds.length - 1;
    }

    /** About so many values, in pieces spread over the record; or all, if there are not many more. */
    Signal part(long rows) {
        if (size() <= 1.5 * rows) {
            return this;
        }
        double[] kept = new double[size()];
        Arrays.setAll(kept, i -> i % (size() / PIECES) < rows / PIECES ? values[i] : Double.NaN);
        return of(kept, times, basis);
    }

    /** How far the inverse of a moving average is followed: a tenth of a usual value's stretch, within bounds. */
    int reach() {
        double usual = 0;
        for (int s = 0; s < stretches(); s++) {
            usual += Math.pow(bounds[s + 1] - bounds[s], 2) / size();
        }
        return (int) Math.max(8, Math.min(64, usual / 10));
    }

    /** Where a filter over these lags can be applied. */
    FilterSupport window(Filter lags) {
        return basis == null
                ? FilterSupport.even(this, lags.firstLag(), lags.lastLag())
                : ContinuousFilter.window(this, basis, lags.firstLag(), lags.lastLag());
    }
}
