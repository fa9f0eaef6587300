package io.lagwise.pulse;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The values of a signal on which a filter of certain lags lies wholly on present data, and the way to apply it.
 *
 * @param rows the positions in the signal that have an innovation
 * @param bounds the first innovation of each of the signal's stretches, and then their number
 * @param operator fills an array with the innovations of a filter
 */
@SuppressWarnings("ArrayRecordComponent")
record FilterSupport(Signal signal, int[] rows, int[] bounds, BiConsumer<Filter, double[]> operator) {
    private static final int FEWEST_ROWS = 20;
    private static final int ROWS_PER_COEFFICIENT = 5;
    private static final int FEWEST_PAIRS = 10;

    static FilterSupport even(Signal signal, int first, int last) {
        int[] stretches = signal.bounds();
        int[] bounds = new int[stretches.length];
        IntStream.Builder rows = IntStream.builder();
        for (int s = 0; s < signal.stretches(); s++) {
            bounds[s + 1] = bounds[s];
            for (int i = stretches[s] + last; i < stretches[s + 1] + first; i++) {
                rows.add(i);
                bounds[s + 1]++;
            }
        }
        return new FilterSupport(signal, rows.build().toArray(), bounds, (filter, out) -> {
            double[] taps = filter.reverse().coefficients();
            Arrays.fill(out, 0);
            for (int s = 0; s < signal.stretches(); s++) {
                Kernels.BEST.slide(
                        taps, 0, taps.length, signal.values(), stretches[s], out, bounds[s], bounds[s + 1] - bounds[s]);
            }
        });
    }

    int size() {
        return rows.length;
    }

    /** The innovations of the centred signal. */
    double[] innovations(Filter filter) {
        double[] out = new double[size()];
        operator.accept(filter, out);
        return out;
    }

    LaggedPairs pairs(int lags) {
        return new LaggedPairs(
                Arrays.stream(rows).mapToDouble(i -> signal.times()[i]).toArray(), bounds, lags);
    }

    /** The innovations that so many free coefficients need. */
    static int rowsNeeded(int order) {
        return Math.max(FEWEST_ROWS, ROWS_PER_COEFFICIENT * order);
    }

    /** The most lags, up to those wanted, that each have enough pairs; 0 if the rows are too few for the order. */
    int usableLags(int order, int wanted) {
        if (size() < rowsNeeded(order)) {
            return 0;
        }
        LaggedPairs pairs = pairs(wanted);
        int lags = 0;
        while (lags < wanted && pairs.count(lags + 1) >= FEWEST_PAIRS) {
            lags++;
        }
        return lags;
    }
}
