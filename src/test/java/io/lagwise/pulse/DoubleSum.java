package io.lagwise.pulse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The dependence as the paper sums it (Scargle 1981, eq. 170), over the N by N grid of the sorted values. */
public final class DoubleSum {
    private DoubleSum() {}

    /** The measure of values with NaN for gaps, over the lags 1 to {@code lags}. No pair spans a gap. */
    public static double of(double[] values, int lags) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        int size = sorted.length;
        double[] single = new double[size];
        double[] widths = new double[size];
        for (int i = size - 2; i >= 0; i--) {
            widths[i] = sorted[i + 1] - sorted[i];
            single[i] = (i + 1.0) / size;
        }
        double total = 0;
        for (int lag = 1; lag <= lags; lag++) {
            List<double[]> pairs = pairs(values, lag);
            // For the grid's current row: the pairs with a <= x, by the first column that has b <= y.
            int[] entering = new int[size];
            int next = 0;
            double share = 1.0 / pairs.size();
            for (int i = 0; i < size - 1; i++) {
                for (; next < pairs.size() && pairs.get(next)[0] <= sorted[i]; next++) {
                    int column = Arrays.binarySearch(sorted, pairs.get(next)[1]);
                    while (column > 0 && sorted[column - 1] == sorted[column]) {
                        column--;
                    }
                    entering[column]++;
                }
                total += widths[i] * row(entering, share, single[i], single, widths);
            }
        }
        return total;
    }

    private static double row(int[] entering, double share, double level, double[] single, double[] widths) {
        int joint = 0;
        double sum = 0;
        for (int j = 0; j < entering.length - 1; j++) {
            joint += entering[j];
            double excess = joint * share - level * single[j];
            sum += excess * excess * widths[j];
        }
        return sum;
    }

    private static List<double[]> pairs(double[] values, int lag) {
        return IntStream.range(0, values.length - lag)
                .filter(n -> Arrays.stream(values, n, n + lag + 1).allMatch(Double::isFinite))
                .mapToObj(n -> new double[] {values[n], values[n + lag]})
                .sorted(Comparator.comparingDouble(pair -> pair[0]))
                .toList();
    }

    /** The product's own measure of the same values, set up once so that it can be timed. */
    public static DoubleSupplier fast(double[] values, int lags) {
        FilterSupport window =
                Signal.of(values, Records.steps(values.length), null).window(Filter.IDENTITY);
        Dependence dependence = new Dependence(window.pairs(lags));
        double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
        return () -> dependence.of(present);
    }
}
