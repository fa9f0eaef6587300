package io.lagwise.pulse;

import io.lagwise.numeric.Kernels;
import io.lagwise.numeric.Levinson;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The minimum-delay filters of each order, by Levinson's recursion on the centred signal. No product spans a gap.
 *
 * @param filters the filter of order 0, 1 and so on, as far as the signal allows
 * @param variances the variance that each leaves
 */
record LeastSquares(List<Filter> filters, List<Double> variances) {
    private static LeastSquares start(Signal signal) {
        return new LeastSquares(
                new ArrayList<>(List.of(Filter.IDENTITY)),
                new ArrayList<>(List.of(Moments.of(signal.values()).variance())));
    }

    /** Each reflection coefficient makes the forward and backward errors least. */
    static LeastSquares burg(Signal signal, int highest) {
        LeastSquares fits = start(signal);
        double[] forward = signal.values().clone();
        double[] backward = signal.values().clone();
        int[] bounds = signal.bounds();
        for (int order = 1; order <= highest; order++) {
            double cross = 0;
            double energy = 0;
            for (int s = 0; s < signal.stretches(); s++) {
                for (int i = bounds[s] + order; i < bounds[s + 1]; i++) {
                    cross += forward[i] * backward[i - 1];
                    energy += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
                }
            }
            double reflection = -2 * cross / energy;
            if (!fits.extend(reflection)) {
                break;
            }
            for (int s = 0; s < signal.stretches(); s++) {
                for (int i = bounds[s + 1] - 1; i >= bounds[s] + order; i--) {
                    backward[i] = backward[i - 1] + reflection * forward[i];
                    forward[i] += reflection * backward[i - 1];
                }
            }
        }
        return fits;
    }

    /** From the autocovariances, each a mean over its own pairs and tapered by {@code 1 - lag / N}. */
    static LeastSquares yuleWalker(Signal signal, int highest) {
        LeastSquares fits = start(signal);
        double[] covariances = new double[highest + 1];
        for (int lag = 1; lag <= highest; lag++) {
            long pairs = 0;
            for (int s = 0; s < signal.stretches(); s++) {
                int from = signal.bounds()[s];
                int count = signal.bounds()[s + 1] - from - lag;
                if (count > 0) {
                    covariances[lag] += Kernels.BEST.dot(signal.values(), from, signal.values(), from + lag, count);
                    pairs += count;
                }
            }
            covariances[lag] *= (1 - (double) lag / signal.size()) / pairs;
            double excess = 0;
            for (int k = 0; k < lag; k++) {
                excess += fits.filters.get(lag - 1).at(k) * covariances[lag - k];
            }
            if (!fits.extend(-excess / fits.variances.get(lag - 1))) {
                break;
            }
        }
        return fits;
    }

    /** Adds the next order, unless the reflection coefficient shows that there is none. */
    private boolean extend(double reflection) {
        if (!(Math.abs(reflection) <= 1)) {
            return false;
        }
        int order = filters.size();
        Filter previous = filters.get(order - 1);
        double[] phi = Levinson.extend(
                IntStream.range(1, order).mapToDouble(lag -> -previous.at(lag)).toArray(), -reflection);
        filters.add(Filter.tabulate(0, order, lag -> lag == 0 ? 1 : -phi[lag - 1]));
        variances.add(variances.get(order - 1) * (1 - reflection * reflection));
        return true;
    }
}
