package io.lagwise.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The generalised Schur algorithm: the rows of the inverse of a {@link NearToeplitz} matrix's Cholesky factor, in
 * rank times size squared operations.
 *
 * <p>It factors {@code [G I; I 0]}, whose Cholesky columns hold a column of L and then a row of its inverse. That
 * matrix less itself shifted down the diagonal is a sum of g g' over generators, some positive and some negative.
 * Rotations that keep the sum leave one generator alone with an entry in the next row. That one is the next column,
 * and once shifted it is a generator of what remains.
 */
final class Schur {
    private final int size;
    private final int[] heads;
    private final List<double[]> positive = new ArrayList<>();
    private final List<double[]> negative = new ArrayList<>();

    private Schur(NearToeplitz matrix) {
        size = matrix.size();
        heads = matrix.heads();
        for (int h = 0; h < heads.length; h++) {
            double scale = 1 / Math.sqrt(matrix.headRows()[h][heads[h]]);
            double[] border = new double[2 * size];
            Kernels.BEST.addScaled(scale, matrix.headRows()[h], 0, border, 0, size);
            border[size + heads[h]] = scale;
            clearHeads(border, 0, h);
            positive.add(border.clone());
            border[heads[h]] = 0;
            negative.add(border);
        }
        matrix.added().forEach(vector -> positive.add(generator(vector)));
        matrix.removed().forEach(vector -> negative.add(generator(vector)));
    }

    /** Gives each row up to the diagonal, with its number. False if the matrix is not positive definite. */
    static boolean invert(NearToeplitz matrix, ObjIntConsumer<double[]> action) {
        Schur schur = new Schur(matrix);
        double[] row = new double[schur.size];
        for (int k = 0; k < row.length; k++) {
            if (!schur.step(k, row)) {
                return false;
            }
            action.accept(row, k);
        }
        return true;
    }

    private double[] generator(double[] vector) {
        double[] generator = Arrays.copyOf(vector, 2 * size);
        clearHeads(generator, 0, heads.length);
        return generator;
    }

    private void clearHeads(double[] generator, int offset, int count) {
        for (int h = 0; h < count; h++) {
            generator[offset + heads[h]] = 0;
        }
    }

    private boolean step(int k, double[] row) {
        double[] column = gather(positive, k);
        double[] against = gather(negative, k);
        double ratio = against[k] / column[k];
        if (!(Math.abs(ratio) < 1)) {
            return false;
        }
        double growth = 1 / Math.sqrt((1 - ratio) * (1 + ratio));
        mix(column, against, k, growth, -ratio * growth, -ratio * growth);
        System.arraycopy(column, size, row, 0, k + 1);
        if (k + 1 < size) {
            System.arraycopy(column, k, column, k + 1, size + 1);
            clearHeads(column, 0, heads.length);
            clearHeads(column, size, heads.length);
        }
        return true;
    }

    /** Rotates the entries of row k into the first generator. */
    private double[] gather(List<double[]> generators, int k) {
        double[] first = generators.get(0);
        for (double[] other : generators.subList(1, generators.size())) {
            if (other[k] != 0) {
                double length = Math.hypot(first[k], other[k]);
                mix(first, other, k, first[k] / length, other[k] / length, -other[k] / length);
            }
        }
        return first;
    }

    /** Rows before k are done with, and the second half is 0 beyond k but at the heads. */
    private void mix(double[] a, double[] b, int k, double own, double intoA, double intoB) {
        Kernels.BEST.mix(own, intoA, intoB, a, b, k, size + k + 1);
        for (int head : heads) {
            if (head > k) {
                Kernels.SCALAR.mix(own, intoA, intoB, a, b, size + head, size + head + 1);
            }
        }
    }
}
