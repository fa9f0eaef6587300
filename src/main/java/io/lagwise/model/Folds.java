package io.lagwise.model;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Rows cut into consecutive folds, with each fold's sums. A fit that leaves one fold out is then a small solve. */
final class Folds {
    private final Columns columns;
    private final Signals signals;
    private final int[] rows;
    private final Sums[] held;
    private final Sums[] others;
    private final Sums total;
    private final double[] variances;

    Folds(Columns columns, List<Sums.Target> targets, Signals signals, double[] output, int[] rows, int count) {
        this.columns = columns;
        this.signals = signals;
        this.rows = rows;
        held = new Sums[count];
        Arrays.setAll(held, f -> Sums.of(columns, targets, signals, output, rows, start(f, rows), start(f + 1, rows)));
        total = Arrays.stream(held).reduce((left, right) -> left.plus(1, right)).orElseThrow();
        others = Arrays.stream(held).map(fold -> total.plus(-1, fold)).toArray(Sums[]::new);
        variances = total.variances();
    }

    /** Where a fold starts among any rising positions. */
    private int start(int fold, int[] positions) {
        if (fold == 0 || fold == held.length) {
            return fold == 0 ? 0 : positions.length;
        }
        return Arrays.binarySearch(positions, rows[(int) ((long) fold * rows.length / held.length)]);
    }

    Columns columns() {
        return columns;
    }

    Sums total() {
        return total;
    }

    /** The penalties for a ridge on each part's standardised columns. An infinite one leaves the part out. */
    double[] penalties(ToDoubleFunction<Columns.Part> ridge) {
        double[] penalties = columns.each(ridge);
        Arrays.setAll(penalties, c -> penalties[c] * variances[c]);
        return penalties;
    }

    /** For each fold and target, the coefficients from the other folds. */
    double[][][] leavingOut(double[] penalties) {
        return Arrays.stream(others).map(sums -> sums.solve(penalties)).toArray(double[][][]::new);
    }

    /** The held-out squared error, on the target's own scale. */
    double error(double[][][] coefficients, int target) {
        return IntStream.range(0, held.length)
                .mapToDouble(f -> held[f].error(coefficients[f][target], target))
                .sum();
    }

    /**
     * The held-out values of several fits.
     *
     * @param fits for each fit, its coefficients for each fold
     * @param positions the folds' own rows, and any others
     */
    double[][] heldOut(List<double[][]> fits, int[] positions) {
        double[][] values = new double[fits.size()][positions.length];
        for (int f = 0; f < held.length; f++) {
            int fold = f;
            columns.visit(signals, positions, start(f, positions), start(f + 1, positions), 0, (tile, first, count) -> {
                for (int i = 0; i < values.length; i++) {
                    double[] coefficients = fits.get(i)[fold];
                    for (int c = 0; c < coefficients.length; c++) {
                        if (coefficients[c] != 0) {
                            Kernels.BEST.addScaled(coefficients[c], tile[c], 0, values[i], first, count);
                        }
                    }
                }
            });
        }
        return values;
    }
}
