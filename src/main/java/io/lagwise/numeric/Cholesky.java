package io.lagwise.numeric;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionBlock_DDRM;
import org.jspecify.annotations.Nullable;

/** The factor of any positive definite matrix, computed with the matrix scaled to a unit diagonal. */
public final class Cholesky implements Factor {
    /** A column is dependent when earlier ones leave less than this share of its sum of squares. */
    public static final double SMALLEST_PIVOT = 1e-11;

    /** Below this size, a call into native code costs more than it saves. */
    private static final int SMALLEST_NATIVE = 200;

    private final int size;
    private final double[] scales;
    private final double[] factor;
    private final @Nullable Lapack lapack;

    private Cholesky(double[][] lower, int size) {
        this.size = size;
        lapack = size >= SMALLEST_NATIVE ? Installed.LAPACK : null;
        scales = new double[size];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(lower[i][i]));
        factor = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                factor[i * size + j] = lower[i][j] * scales[i] * scales[j];
            }
        }
    }

    /**
     * Factors the leading {@code size} rows of a lower triangle.
     *
     * @throws Singular if a column depends on those before it
     */
    public static Cholesky of(double[][] lower, int size) throws Singular {
        Cholesky whole = new Cholesky(lower, size);
        if (whole.decompose()) {
            return whole;
        }
        int good = 0;
        int bad = size;
        while (bad - good > 1) {
            int middle = (good + bad) >>> 1;
            if (new Cholesky(lower, middle).decompose()) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        throw new Singular(good);
    }

    /** The library that factors a matrix of this size on this machine. */
    public static String backend(int size) {
        return size >= SMALLEST_NATIVE && Installed.LAPACK != null ? "LAPACK" : "EJML";
    }

    private boolean decompose() {
        boolean done = lapack != null ? lapack.factor(factor, size) : decomposeInJava();
        for (int i = 0; i < size && done; i++) {
            double root = factor[i * size + i];
            done = root * root > SMALLEST_PIVOT;
        }
        return done;
    }

    private boolean decomposeInJava() {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                factor[j * size + i] = factor[i * size + j];
            }
        }
        return new CholeskyDecompositionBlock_DDRM(64).decompose(DMatrixRMaj.wrap(size, size, factor));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[][] solveAll(double[][] sides) {
        int leading = sides.length == 0 ? 0 : sides[0].length;
        double[] flat = new double[sides.length * leading];
        for (int s = 0; s < sides.length; s++) {
            for (int i = 0; i < leading; i++) {
                flat[s * leading + i] = sides[s][i] * scales[i];
            }
        }
        if (lapack != null && sides.length > 1) {
            lapack.solve(factor, size, leading, flat, sides.length);
        } else {
            substitute(flat, leading);
        }
        double[][] solutions = new double[sides.length][leading];
        for (int s = 0; s < sides.length; s++) {
            for (int i = 0; i < leading; i++) {
                solutions[s][i] = flat[s * leading + i] * scales[i];
            }
        }
        return solutions;
    }

    /** Forward, then back. Each row of the factor serves all sides while it is in the cache. */
    private void substitute(double[] flat, int leading) {
        for (int i = 0; i < leading; i++) {
            for (int at = 0; at < flat.length; at += leading) {
                flat[at + i] = (flat[at + i] - Kernels.BEST.dot(factor, i * size, flat, at, i)) / factor[i * size + i];
            }
        }
        for (int i = leading - 1; i >= 0; i--) {
            for (int at = 0; at < flat.length; at += leading) {
                flat[at + i] /= factor[i * size + i];
                Kernels.BEST.addScaled(-flat[at + i], factor, i * size, flat, at, i);
            }
        }
    }

    @Override
    public void forEachInverseRow(int leading, Consumer<double[]> action) {
        double[] inverse = new double[leading * leading];
        for (int i = 0; i < leading; i++) {
            if (lapack != null) {
                System.arraycopy(factor, i * size, inverse, i * leading, i + 1);
                continue;
            }
            double reciprocal = 1 / factor[i * size + i];
            inverse[i * leading + i] = reciprocal;
            for (int k = 0; k < i; k++) {
                Kernels.BEST.addScaled(
                        -factor[i * size + k] * reciprocal, inverse, k * leading, inverse, i * leading, k + 1);
            }
        }
        if (lapack != null) {
            lapack.invertTriangle(inverse, leading);
        }
        for (int i = 0; i < leading; i++) {
            double[] row = new double[leading];
            for (int j = 0; j <= i; j++) {
                row[j] = inverse[i * leading + j] * scales[j];
            }
            action.accept(row);
        }
    }

    /** A column of the matrix depends on those before it. */
    public static final class Singular extends Exception {
        private static final long serialVersionUID = 1;
        private final int column;

        Singular(int column) {
            super("column " + column + " depends on those before it");
            this.column = column;
        }

        public int column() {
            return column;
        }
    }

    /** Looks for LAPACK when a large matrix first needs it. {@code -Dlagwise.native=false} turns it off. */
    private static final class Installed {
        static final @Nullable Lapack LAPACK = find();

        private static @Nullable Lapack find() {
            try {
                return Boolean.parseBoolean(System.getProperty("lagwise.native", "true")) ? new Lapack() : null;
            } catch (RuntimeException | LinkageError absent) {
                return null;
            }
        }
    }
}
