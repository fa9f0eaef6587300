package io.lagwise.model;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The best linear estimate of an error from the nearest observed ones, by their correlations. */
final class Kriging {
    /** Keeps the system solvable where neighbours are all but equal. */
    private static final double JITTER = 1e-9;

    private final double[] u;
    private final int[] rows;
    private final int reach;
    private final int neighbours;
    private final double[] correlations;
    private int[] offsets = {};
    private double[] weights = {};
    private double mean;
    private double variance = 1;

    /** {@code u} is NaN where nothing is observed. */
    Kriging(Persistence persistence, double[] u) {
        this.u = u;
        rows = IntStream.range(0, u.length).filter(j -> !Double.isNaN(u[j])).toArray();
        reach = persistence.reach();
        neighbours = Math.max(3, persistence.partial().length);
        correlations = persistence.correlations(2 * reach);
    }

    /** Estimates a position from the observations that are at least {@code horizon} steps earlier. */
    void forecast(int position, int horizon) {
        int end = firstFrom(position - Math.min(horizon, reach + 1) + 1);
        estimate(position, Math.max(end - neighbours, Math.min(end, firstFrom(position - reach))), end);
    }

    /** Estimates a position that is not observed from both sides. */
    void fill(int position) {
        int next = firstFrom(position);
        estimate(
                position,
                Math.max(next - neighbours, firstFrom(position - reach)),
                Math.min(next + neighbours, firstFrom(position + reach + 1)));
    }

    private int firstFrom(int position) {
        int found = Arrays.binarySearch(rows, position);
        return found >= 0 ? found : -found - 1;
    }

    private void estimate(int position, int from, int to) {
        boolean same = offsets.length == to - from;
        for (int i = from; i < to && same; i++) {
            same = offsets[i - from] == rows[i] - position;
        }
        if (!same) {
            offsets = Arrays.stream(rows, from, to).map(row -> row - position).toArray();
            weigh();
        }
        mean = 0;
        for (int i = from; i < to; i++) {
            mean += weights[i - from] * u[rows[i]];
        }
    }

    private void weigh() {
        double[][] lower = new double[offsets.length][offsets.length];
        double[] side = new double[offsets.length];
        for (int i = 0; i < side.length; i++) {
            side[i] = correlations[Math.abs(offsets[i])];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = correlations[offsets[i] - offsets[j]] + (i == j ? JITTER : 0);
            }
        }
        try {
            weights = side.length == 0 ? side : Cholesky.of(lower, side.length).solve(side);
        } catch (Cholesky.Singular e) {
            throw new StationException("its model is damaged: the correlations of its errors are impossible");
        }
        variance = Math.max(JITTER, Math.min(1, 1 - Kernels.BEST.dot(weights, 0, side, 0, side.length)));
    }

    /** Of the last estimate. */
    double mean() {
        return mean;
    }

    /** The share of the variance that the last estimate leaves. */
    double variance() {
        return variance;
    }
}
