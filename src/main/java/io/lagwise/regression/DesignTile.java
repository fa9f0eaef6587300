package io.lagwise.regression;

import io.lagwise.numeric.Kernels;
import io.lagwise.series.Block;
import java.util.Arrays;

/** The columns of a design for a few consecutive rows: for knots, whose columns are no shifted copies of a series. */
final class DesignTile {
    private static final int CELLS = 1 << 18;
    private static final int ROWS_IN_CACHE = 512;

    private final Design design;
    private final double[][] columns;
    private int from;
    private int count;

    DesignTile(Design design, int mostRows) {
        this.design = design;
        columns = new double[design.width()][Math.min(mostRows, Math.max(ROWS_IN_CACHE, CELLS / design.width()))];
        Arrays.fill(columns[0], 1);
    }

    int capacity() {
        return columns[0].length;
    }

    /** Takes the rows from {@code start}, as many as fit before {@code end}. */
    DesignTile fill(Block block, int start, int end) {
        from = start;
        count = Math.min(capacity(), end - start);
        int offset = 1;
        for (Term term : design.terms()) {
            term.fill(block.column(term.column()), from, count, columns, offset);
            offset += term.width();
        }
        return this;
    }

    void addProjection(double[] values, double[] sums) {
        for (int c = 0; c < columns.length; c++) {
            sums[c] += Kernels.BEST.dot(values, from, columns[c], 0, count);
        }
    }

    void addProducts(double[] weights, double[][] lower) {
        double[] weighted = new double[ROWS_IN_CACHE];
        for (int start = 0; start < count; start += ROWS_IN_CACHE) {
            int rows = Math.min(ROWS_IN_CACHE, count - start);
            for (int c = 0; c < columns.length; c++) {
                for (int r = 0; r < rows; r++) {
                    weighted[r] = weights[from + start + r] * columns[c][start + r];
                }
                for (int d = 0; d <= c; d++) {
                    lower[c][d] += Kernels.BEST.dot(weighted, 0, columns[d], start, rows);
                }
            }
        }
    }
}
