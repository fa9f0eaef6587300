package io.lagwise.regression;

/** X'WX for the columns of a design, as the rows of its lower triangle, with the rows that went into it. */
public record Gram(double[][] lower, RowCounts counts) {
    public double get(int row, int column) {
        return row >= column ? lower[row][column] : lower[column][row];
    }

    /** The lower triangle of these columns alone, in this order. */
    public double[][] select(int[] columns) {
        double[][] selected = new double[columns.length][];
        for (int i = 0; i < columns.length; i++) {
            selected[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                selected[i][j] = get(columns[i], columns[j]);
            }
        }
        return selected;
    }

    /** Adds, in place, the sums over other rows of a wider design, where ours lie at {@code columns}. */
    public Gram add(Gram wider, int[] columns) {
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j] += wider.get(columns[i], columns[j]);
            }
        }
        counts.merge(wider.counts);
        return this;
    }
}
