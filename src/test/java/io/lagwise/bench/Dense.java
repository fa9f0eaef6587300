package io.lagwise.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;

/** The baseline: the cross-products alone of the explicit design matrix, in the system's OpenBLAS. */
final class Dense {
    private static final int ROWS_AT_ONCE = 2000;

    private Dense() {}

    /** Seconds in dsyrk for all rows, timed on the first {@code timedRows}. Filling the matrix is not counted. */
    static double seconds(double[] x, double[] y, int lags, int order, int timedRows) {
        BLAS blas = NativeBLAS.getInstance();
        int reach = lags + order + 1;
        int width = reach + order + 2;
        double[] rows = new double[ROWS_AT_ONCE * width];
        double[] products = new double[width * width];
        double seconds = 0;
        for (int start = 0; start < timedRows; start += ROWS_AT_ONCE) {
            for (int r = 0; r < ROWS_AT_ONCE; r++) {
                System.arraycopy(x, start + r, rows, r * width, reach);
                System.arraycopy(y, start + r + lags, rows, r * width + reach, order + 1);
                rows[r * width + width - 1] = 1;
            }
            seconds += Timing.once(() -> blas.dsyrk("U", "N", width, ROWS_AT_ONCE, 1, rows, width, 1, products, width));
        }
        return seconds * (x.length - reach) / timedRows;
    }
}
