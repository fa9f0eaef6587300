package io.lagwise.arx;

import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.Gram;
import java.util.Arrays;

/**
 * The least-squares fits of the target on the first 1, 2, 3, ... of some columns, from one Cholesky factor (Perrott
 * and Cohen 1996, appendix B).
 */
final class NestedFits {
    private final int[] columns;
    private final Cholesky factor;
    private final double[] side;

    /** For each count of leading columns, what the columns after them take off the residual sum of squares. */
    private final double[] losses;

    /** {@code lower} holds the cross-products of these columns, and may go on to others. */
    NestedFits(Gram gram, int target, int[] columns, double[][] lower) throws Cholesky.Singular {
        this.columns = columns;
        factor = Cholesky.of(lower, columns.length);
        side = new double[columns.length];
        Arrays.setAll(side, c -> gram.get(target, columns[c]));
        losses = new double[columns.length + 1];
        int[] next = {0};
        factor.forEachInverseRow(columns.length, row -> {
            double projection = Kernels.BEST.dot(row, 0, side, 0, next[0] + 1);
            losses[next[0]++] = projection * projection;
        });
        for (int c = columns.length - 1; c >= 0; c--) {
            losses[c] += losses[c + 1];
        }
    }

    int size() {
        return columns.length;
    }

    /** The design's columns of a fit. */
    int[] columns(int count) {
        return Arrays.copyOf(columns, count);
    }

    Cholesky factor() {
        return factor;
    }

    /** A fit's residual sum of squares less the largest fit's. As a sum of squares, it is free of cancellation. */
    double loss(int count) {
        return losses[count];
    }

    double[] coefficients(int count) {
        return factor.solve(Arrays.copyOf(side, count));
    }

    /** The diagonal of the inverse of a fit's X'X. */
    double[] inverseDiagonal(int count) {
        double[] diagonal = new double[count];
        factor.forEachInverseRow(count, row -> {
            for (int c = 0; c < count; c++) {
                diagonal[c] += row[c] * row[c];
            }
        });
        return diagonal;
    }
}
