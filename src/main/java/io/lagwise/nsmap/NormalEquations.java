package io.lagwise.nsmap;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A small symmetric system, solved by L D L' or, where it is singular, for the solution of least norm. Reusable. */
final class NormalEquations {
    /** A pivot below this share of its diagonal entry is mostly rounding. */
    private static final double WEAKEST_PIVOT = 1e-11;

    /** A term whose weighted square is below this share of the first's is absent. */
    private static final double FAINTEST_TERM = 1e-28;

    /** An eigenvalue below this share of the largest counts as 0. */
    private static final double WEAKEST_EIGENVALUE = 1e-13;

    private final int stride;
    private final double[] matrix;
    private final double[] lower;
    private final double[] inversePivots;
    private final double[] scratch;
    private final EigenDecomposition_F64<DMatrixRMaj> eigen;
    private int size;
    private boolean singular;

    NormalEquations(int largest) {
        stride = largest;
        matrix = new double[largest * largest];
        lower = new double[largest * largest];
        inversePivots = new double[largest];
        scratch = new double[largest];
        eigen = DecompositionFactory_DDRM.eig(largest, true, true);
    }

    /** Sets an entry of the lower triangle. */
    void set(int row, int column, double value) {
        matrix[row * stride + column] = value;
    }

    /** Factors so many leading rows and columns. */
    void factor(int leading) {
        size = leading;
        singular = !eliminate();
        if (singular) {
            decompose();
        }
    }

    private boolean eliminate() {
        for (int a = 0; a < size; a++) {
            double diagonal = matrix[a * stride + a];
            double pivot = diagonal;
            for (int b = 0; b < a; b++) {
                double sum = matrix[a * stride + b];
                for (int c = 0; c < b; c++) {
                    sum -= scratch[c] * lower[b * stride + c];
                }
                scratch[b] = sum;
                lower[a * stride + b] = sum * inversePivots[b];
                pivot -= sum * lower[a * stride + b];
            }
            if (!(pivot > WEAKEST_PIVOT * diagonal && diagonal > FAINTEST_TERM * matrix[0])) {
                return false;
            }
            inversePivots[a] = 1 / pivot;
        }
        return true;
    }

    /** Leaves the eigenvectors in the rows of {@code lower}, and the inverted eigenvalues in place of the pivots. */
    private void decompose() {
        DMatrixRMaj full = new DMatrixRMaj(size, size);
        double trace = 0;
        for (int a = 0; a < size; a++) {
            trace += matrix[a * stride + a];
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                // Entries far below rounding can keep the iteration from converging.
                double share = matrix[a * stride + b] / trace;
                full.set(a, b, Math.abs(share) < FAINTEST_TERM ? 0 : share);
                full.set(b, a, full.get(a, b));
            }
        }
        if (!eigen.decompose(full)) {
            throw new StationException("a local fit could not be solved: try a smaller --theta or --max-embedding");
        }
        for (int a = 0; a < size; a++) {
            double value = eigen.getEigenvalue(a).real;
            inversePivots[a] = value > WEAKEST_EIGENVALUE ? 1 / (value * trace) : 0;
            System.arraycopy(eigen.getEigenVector(a).data, 0, lower, a * stride, size);
        }
    }

    /** Replaces a right side by its solution. */
    void solve(double[] side) {
        if (singular) {
            solveSingular(side);
            return;
        }
        for (int a = 1; a < size; a++) {
            double sum = side[a];
            for (int b = 0; b < a; b++) {
                sum -= lower[a * stride + b] * side[b];
            }
            side[a] = sum;
        }
        for (int a = size - 1; a >= 0; a--) {
            double sum = side[a] * inversePivots[a];
            for (int b = a + 1; b < size; b++) {
                sum -= lower[b * stride + a] * side[b];
            }
            side[a] = sum;
        }
    }

    private void solveSingular(double[] side) {
        for (int a = 0; a < size; a++) {
            scratch[a] = inversePivots[a] * Kernels.SCALAR.dot(lower, a * stride, side, 0, size);
        }
        Arrays.fill(side, 0, size, 0);
        for (int a = 0; a < size; a++) {
            Kernels.SCALAR.addScaled(scratch[a], lower, a * stride, side, 0, size);
        }
    }
}
