package io.lagwise.regression;

import io.lagwise.numeric.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The lags of one series in a regression. Each lag is a column, except that with knots the first lags share one
 * triangular column for each knot (Kirchner 2022, eq. 51).
 *
 * @param name the series as messages name it, with its quotes
 * @param column its position in a block
 * @param knots rising offsets from the first lag that start at 0, or none
 */
public record Term(String name, int column, int first, int last, List<Integer> knots) implements Serializable {
    /** Running sums start afresh this often, before their rounding errors can grow. */
    private static final int RESTART = 512;

    /** One column for each lag. */
    public static Term of(String name, int column, int first, int last) {
        return new Term(name, column, first, last, List.of());
    }

    public int lags() {
        return last - first + 1;
    }

    /** The number of columns. */
    public int width() {
        return knots.size() + lags() - firstPlain();
    }

    /** The offset of the first lag that has a column to itself. */
    private int firstPlain() {
        return knots.isEmpty() ? 0 : knots.get(knots.size() - 1) + 1;
    }

    /** With so many more plain lags at the end. */
    public Term deepened(int more) {
        return new Term(name, column, first, last + more, knots);
    }

    /** The coefficient of every lag, from those of the columns, which start at {@code from}. */
    public double[] expand(double[] coefficients, int from) {
        double[] filter = new double[lags()];
        for (int i = 0; i + 1 < knots.size(); i++) {
            int start = knots.get(i);
            int span = knots.get(i + 1) - start;
            double slope = (coefficients[from + i + 1] - coefficients[from + i]) / span;
            for (int k = 0; k <= span; k++) {
                filter[start + k] = coefficients[from + i] + k * slope;
            }
        }
        System.arraycopy(coefficients, from + knots.size(), filter, firstPlain(), lags() - firstPlain());
        return filter;
    }

    /** What a column holds where the series is 1 throughout. */
    public double mass(int index) {
        if (index >= knots.size()) {
            return 1;
        }
        return (knots.get(Math.min(index + 1, knots.size() - 1)) - knots.get(Math.max(index - 1, 0))) / 2.0
                + (index == 0 || index == knots.size() - 1 ? 0.5 : 0);
    }

    /** Writes this term's columns for {@code count} rows into {@code tile[offset]} and on. */
    public void fill(double[] series, int from, int count, double[][] tile, int offset) {
        for (int i = 0; i < knots.size(); i++) {
            if (i + 1 < knots.size()) {
                Arrays.fill(tile[offset + i], 0, count, 0);
            } else {
                System.arraycopy(series, from - first - knots.get(i), tile[offset + i], 0, count);
            }
        }
        for (int i = 0; i + 1 < knots.size(); i++) {
            addInterval(
                    series,
                    from - first - knots.get(i),
                    count,
                    knots.get(i + 1) - knots.get(i),
                    tile[offset + i],
                    tile[offset + i + 1]);
        }
        for (int k = firstPlain(); k < lags(); k++) {
            System.arraycopy(series, from - first - k, tile[offset + knots.size() + k - firstPlain()], 0, count);
        }
    }

    /** Shares the {@code span} lags from one knot up to the next between the two, by running plain and ramped sums. */
    private static void addInterval(double[] series, int at, int count, int span, double[] falling, double[] rising) {
        if (span == 1) {
            Kernels.BEST.addScaled(1, series, at, falling, 0, count);
            return;
        }
        int stretch = Math.max(RESTART, 8 * span);
        double share = 1.0 / span;
        for (int start = 0; start < count; start += stretch) {
            double box = 0;
            double ramp = 0;
            for (int k = 0; k < span; k++) {
                box += series[at + start - k];
                ramp += k * series[at + start - k];
            }
            falling[start] += box - ramp * share;
            rising[start] += ramp * share;
            int end = Math.min(count, start + stretch);
            for (int row = start + 1; row < end; row++) {
                double leaving = series[at + row - span];
                ramp += box - span * leaving;
                box += series[at + row] - leaving;
                falling[row] += box - ramp * share;
                rising[row] += ramp * share;
            }
        }
    }
}
