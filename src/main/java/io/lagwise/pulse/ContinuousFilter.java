package io.lagwise.pulse;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Kernels;
import io.lagwise.series.Numbers;
import java.util.Arrays;

/**
 * The filter for uneven times: {@code R[n] = X[n] + sum over k != n of X[k] A(t[n] - t[k]) dt[k]} (Scargle 1981, eq.
 * 180), where dt is half the time between a sample's neighbours. R is linear in the coefficients of A's expansion (eq.
 * 181), so the sum under each basis function is taken once.
 */
final class ContinuousFilter {
    private static final int MOST_SAMPLES = 100;

    private final Signal signal;
    private final Basis basis;
    private final int first;
    private final int last;

    private ContinuousFilter(Signal signal, Basis basis, int first, int last) {
        this.signal = signal;
        this.basis = basis;
        this.first = first;
        this.last = last;
    }

    /** Refuses a spacing under which so many samples lie that the sums would take quadratic time. */
    static void requireSparse(double spacing, double interval) {
        if (spacing > MOST_SAMPLES * interval) {
            throw new StationException("--spacing is " + Numbers.rounded(spacing / interval, 3)
                    + " times the median interval, and the limit is " + MOST_SAMPLES
                    + ": bin so dense a record with --step");
        }
    }

    static FilterSupport window(Signal signal, Basis basis, int first, int last) {
        ContinuousFilter continuous = new ContinuousFilter(signal, basis, first, last);
        double[][] columns = new double[last - first + 1][signal.size()];
        double[] sums = new double[columns.length];
        int[] rows = new int[signal.size()];
        int[] bounds = new int[signal.bounds().length];
        int count = 0;
        for (int s = 0; s < signal.stretches(); s++) {
            int from = signal.bounds()[s];
            int to = signal.bounds()[s + 1];
            for (int n = from; n < to; n++) {
                if (continuous.side(n, -1, from, to, sums) && continuous.side(n, 1, from, to, sums)) {
                    sums[-first] = signal.values()[n];
                    for (int k = 0; k < sums.length; k++) {
                        columns[k][count] = sums[k];
                    }
                    rows[count++] = n;
                }
            }
            bounds[s + 1] = count;
        }
        return new FilterSupport(signal, Arrays.copyOf(rows, count), bounds, (filter, out) -> {
            Arrays.fill(out, 0);
            for (int k = 0; k < columns.length; k++) {
                Kernels.BEST.addScaled(filter.at(first + k), columns[k], 0, out, 0, out.length);
            }
        });
    }

    /**
     * Sets the sums of the positive lags (sign 1, the past) or the negative ones for sample n of the stretch
     * {@code [from, to)}, and tells whether the data cover that side.
     */
    private boolean side(int n, int sign, int from, int to, double[] sums) {
        int knots = sign > 0 ? last : -first;
        if (knots == 0) {
            return true;
        }
        double[] times = signal.times();
        if (Math.abs(times[n] - times[sign > 0 ? from : to - 1]) < knots - 0.5) {
            return false;
        }
        for (int knot = 1; knot <= knots; knot++) {
            double sum = 0;
            double weights = 0;
            for (int k = n - sign; k >= from && k < to; k -= sign) {
                double distance = Math.abs(times[n] - times[k]);
                if (distance >= knots + basis.overhang()) {
                    break;
                }
                double before = k > from ? times[k] - times[k - 1] : 1;
                double after = k + 1 < to ? times[k + 1] - times[k] : 1;
                double weight = basis.value(knot, knots, distance) * (before + after) / 2;
                sum += weight * signal.values()[k];
                weights += weight;
            }
            if (basis == Basis.LOCAL && weights < Signal.SLACK) {
                return false;
            }
            sums[sign * knot - first] = basis == Basis.LOCAL ? sum / weights : sum;
        }
        return true;
    }
}
