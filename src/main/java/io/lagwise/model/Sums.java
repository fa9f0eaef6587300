package io.lagwise.model;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cross-products of some rows: of the columns, and then of the output on each scale. They merge by addition. */
record Sums(double[][] lower, int width) implements Serializable {
    /** A strip of a tile stays in the nearest cache while the other columns pass it. */
    private static final int STRIP_ROWS = 512;

    private static final int STRIP_COLUMNS = 5;

    /** The output on one scale, less a value near its mean, which keeps the sums small. */
    record Target(Scale scale, double centre) implements Serializable {}

    static Sums of(
            Columns columns, List<Target> targets, Signals signals, double[] output, int[] rows, int from, int to) {
        int width = columns.width();
        double[][] lower = new double[width + targets.size()][];
        Arrays.setAll(lower, c -> new double[c + 1]);
        columns.visit(signals, rows, from, to, targets.size(), (tile, first, count) -> {
            for (int t = 0; t < targets.size(); t++) {
                for (int i = 0; i < count; i++) {
                    tile[width + t][i] = targets.get(t).scale().forward(output[rows[first + i]])
                            - targets.get(t).centre();
                }
            }
            for (int row = 0; row < count; row += STRIP_ROWS) {
                addProducts(tile, row, Math.min(STRIP_ROWS, count - row), lower);
            }
        });
        return new Sums(lower, width);
    }

    private static void addProducts(double[][] tile, int row, int count, double[][] lower) {
        for (int first = 0; first < lower.length; first += STRIP_COLUMNS) {
            int end = Math.min(lower.length, first + STRIP_COLUMNS);
            for (int d = 0; d < end; d++) {
                for (int c = Math.max(d, first); c < end; c++) {
                    lower[c][d] += Kernels.BEST.dot(tile[c], row, tile[d], row, count);
                }
            }
        }
    }

    /** These sums and a multiple of the others. */
    Sums plus(double factor, Sums others) {
        double[][] sum = new double[lower.length][];
        for (int c = 0; c < sum.length; c++) {
            sum[c] = lower[c].clone();
            Kernels.BEST.addScaled(factor, others.lower[c], 0, sum[c], 0, c + 1);
        }
        return new Sums(sum, width);
    }

    /** Each column's variance, and 0 where that is lost in the rounding of its mean. */
    double[] variances() {
        double[] variances = new double[width];
        Arrays.setAll(variances, c -> about(c, c) > 1e-9 * lower[c][c] ? about(c, c) / lower[0][0] : 0);
        return variances;
    }

    private double about(int row, int column) {
        return lower[row][column] - lower[row][0] * lower[column][0] / lower[0][0];
    }

    /**
     * The coefficients for each target.
     *
     * @param penalties on each coefficient's square, for one row. A column is left out unless its penalty is above 0 and finite
     */
    double[][] solve(double[] penalties) {
        int[] kept = IntStream.range(1, width)
                .filter(c -> penalties[c] > 0 && Double.isFinite(penalties[c]))
                .toArray();
        double rows = lower[0][0];
        double[] means = new double[kept.length];
        double[][] system = new double[kept.length][];
        double[][] sides = new double[lower.length - width][kept.length];
        for (int i = 0; i < kept.length; i++) {
            system[i] = new double[i + 1];
            double[] products = lower[kept[i]];
            means[i] = products[0] / rows;
            for (int j = 0; j <= i; j++) {
                system[i][j] = products[kept[j]] - products[0] * means[j];
            }
            system[i][i] += rows * penalties[kept[i]];
            for (int t = 0; t < sides.length; t++) {
                sides[t][i] = about(width + t, kept[i]);
            }
        }
        double[][] solved;
        try {
            solved = kept.length == 0 ? sides : Cholesky.of(system, kept.length).solveAll(sides);
        } catch (Cholesky.Singular e) {
            throw new StationException(
                    "the inputs are too large, or vary too little, to be fitted: check them for a code of missing values");
        }
        double[][] coefficients = new double[sides.length][width];
        for (int t = 0; t < sides.length; t++) {
            coefficients[t][0] = lower[width + t][0] / rows;
            for (int i = 0; i < kept.length; i++) {
                coefficients[t][kept[i]] = solved[t][i];
                coefficients[t][0] -= solved[t][i] * means[i];
            }
        }
        return coefficients;
    }

    /** The squared error of these rows' target under the coefficients. */
    double error(double[] coefficients, int target) {
        double[] products = lower[width + target];
        double error = products[width + target];
        for (int c = 0; c < width; c++) {
            double others = Kernels.BEST.dot(lower[c], 0, coefficients, 0, c);
            error += coefficients[c] * (2 * others + coefficients[c] * lower[c][c] - 2 * products[c]);
        }
        return error;
    }
}
