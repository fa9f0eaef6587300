package io.lagwise.model;

import io.lagwise.numeric.Levinson;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a simulation's errors are correlated in time: an autoregression, and noise that is new at every reading.
 *
 * @param partial the autoregression's partial correlations, from lag 1
 * @param fresh the share of the variance that is new at every reading
 * @param reach observations that are more steps away are not used
 */
record Persistence(double[] partial, double fresh, int reach) implements Serializable {
    static final int FARTHEST = 2000;

    private static final int HIGHEST_ORDER = 12;
    private static final double NEARLY_ONE = 0.99999;

    /** {@code u} is NaN but at the rows. */
    static Persistence of(double[] u, int[] rows) {
        long adjacent = IntStream.range(1, rows.length)
                .filter(i -> rows[i] == rows[i - 1] + 1)
                .count();
        Persistence found = 3 * adjacent >= rows.length ? dense(u, rows.length) : sparse(u, rows);
        double[] correlations = found.correlations(Math.min(FARTHEST, rows[rows.length - 1] - rows[0]));
        int reach = correlations.length - 1;
        while (reach > Math.max(1, found.partial.length) && Math.abs(correlations[reach]) < 0.02) {
            reach--;
        }
        return new Persistence(found.partial, found.fresh, reach);
    }

    /** Burg's recursion on the stretches that have no gap, up to the order with the least BIC. */
    private static Persistence dense(double[] u, int rows) {
        double[] forward = u.clone();
        double[] backward = u.clone();
        double[] partial = new double[HIGHEST_ORDER];
        int order = 0;
        double score = 0;
        double best = 0;
        for (int k = 0; k < HIGHEST_ORDER; k++) {
            double products = 0;
            double squares = 0;
            int pairs = 0;
            for (int j = k + 1; j < u.length; j++) {
                if (!Double.isNaN(forward[j] + backward[j - 1])) {
                    products += forward[j] * backward[j - 1];
                    squares += forward[j] * forward[j] + backward[j - 1] * backward[j - 1];
                    pairs++;
                }
            }
            if (5 * pairs < rows || !(squares > 0)) {
                break;
            }
            partial[k] = Math.max(-NEARLY_ONE, Math.min(NEARLY_ONE, 2 * products / squares));
            for (int j = u.length - 1; j > k; j--) {
                backward[j] = backward[j - 1] - partial[k] * forward[j];
                forward[j] -= partial[k] * backward[j - 1];
            }
            score += pairs * Math.log1p(-partial[k] * partial[k]) + Math.log(pairs);
            order = score < best ? k + 1 : order;
            best = Math.min(best, score);
        }
        return new Persistence(Arrays.copyOf(partial, order), 0, 0);
    }

    /** The decay and the fresh share under which each reading is likeliest, given the one before and the third before. */
    private static Persistence sparse(double[] u, int[] rows) {
        double variance = Arrays.stream(rows)
                .mapToDouble(row -> u[row] * u[row])
                .average()
                .orElse(0);
        Persistence best = new Persistence(new double[0], 0, 0);
        double least = Double.POSITIVE_INFINITY;
        for (double time = 0.5; time < 5 * FARTHEST; time *= 1.3) {
            for (double fresh : new double[] {0.001, 0.03, 0.1, 0.2, 0.35, 0.5, 0.75}) {
                double misfit = 0;
                for (int i = Math.max(3, rows.length - 2000); i < rows.length; i++) {
                    for (int back = 1; back <= 3; back += 2) {
                        double correlation = (1 - fresh) * Math.exp((rows[i - back] - rows[i]) / time);
                        double left = 1 - correlation * correlation;
                        misfit += Math.log(left)
                                + Math.pow(u[rows[i]] - correlation * u[rows[i - back]], 2) / (left * variance);
                    }
                }
                if (misfit < least) {
                    least = misfit;
                    best = new Persistence(new double[] {Math.exp(-1 / time)}, fresh, 0);
                }
            }
        }
        return best;
    }

    /** At lags 0 to {@code last}. */
    double[] correlations(int last) {
        double[] correlations = new double[last + 1];
        correlations[0] = 1;
        double[] phi = {};
        for (int k = 1; k <= last; k++) {
            phi = k <= partial.length ? Levinson.extend(phi, partial[k - 1]) : phi;
            for (int i = 0; i < phi.length; i++) {
                correlations[k] += phi[i] * correlations[k - 1 - i];
            }
        }
        Arrays.setAll(correlations, k -> k == 0 ? 1 : (1 - fresh) * correlations[k]);
        return correlations;
    }
}
