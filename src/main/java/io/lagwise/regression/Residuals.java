package io.lagwise.regression;

import io.lagwise.numeric.Correlator;
import io.lagwise.numeric.Factor;
import io.lagwise.numeric.Kernels;
import io.lagwise.numeric.Levinson;
import io.lagwise.series.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeMap;

/** What one pass over a fit's residuals gives: their sum of squares, their lagged products, and their scores. */
public final class Residuals implements Serializable {
    /** The record is cut into this many stretches, whose errors count as independent. */
    public static final int STRETCHES = 200;

    private static final long serialVersionUID = 1;
    private final double[] products;
    private final TreeMap<Integer, double[]> scores = new TreeMap<>();

    private Residuals(double[] products) {
        this.products = products;
    }

    /**
     * One pass over the rows usable at this order.
     *
     * @param coefficients one for each column of the design, 0 for the target and for any left out
     * @param counts of the same rows
     * @param withScores whether to sum w e x over each stretch, which the sandwich covariance needs
     */
    public static Residuals of(
            CentredSeries frame,
            Design design,
            int order,
            double[] coefficients,
            RowCounts counts,
            boolean withScores) {
        double effective = counts.effective();
        int lags = (int) Math.min(CentredSeries.LOOKBACK, Math.min(effective / 2, 10 * Math.log10(effective)));
        return frame.blocks()
                .pass(
                        block -> {
                            double[] weights = CentredSeries.weights(block, order);
                            double[] errors = errors(design, coefficients, block, block.from() - lags);
                            double[] weighted = new double[errors.length];
                            for (int j = block.from() - lags; j < block.to(); j++) {
                                errors[j] = weights[j] > 0 ? errors[j] : 0;
                                weighted[j] = weights[j] * errors[j];
                            }
                            Residuals sums = new Residuals(new Correlator(weighted, block.from(), block.to(), lags + 1)
                                    .against(errors, 0, lags + 1));
                            if (withScores) {
                                sums.addScores(design, block, weights, weighted, counts);
                            }
                            return sums;
                        },
                        Residuals::merge);
    }

    /** The target less its fitted value, from a position to the end of the block's own rows. */
    public static double[] errors(Design design, double[] coefficients, Block block, int from) {
        double[] signed = Arrays.stream(coefficients).map(value -> -value).toArray();
        signed[design.target()] = 1;
        return design.times(signed, block, from, block.to());
    }

    /** Used row r of N lies in stretch floor(200 r / N). */
    private void addScores(Design design, Block block, double[] weights, double[] weighted, RowCounts counts) {
        long rows = counts.rows();
        long row = counts.before(block);
        for (int j = block.from(); j < block.to(); ) {
            if (weights[j] == 0) {
                j++;
                continue;
            }
            int stretch = (int) (STRETCHES * row / rows);
            long next = ((stretch + 1) * rows + STRETCHES - 1) / STRETCHES;
            int start = j;
            for (; j < block.to() && row < next; j++) {
                row += weights[j] > 0 ? 1 : 0;
            }
            scores.put(stretch, design.transposeTimes(weighted, block, start, j));
        }
    }

    private Residuals merge(Residuals other) {
        Kernels.BEST.addScaled(1, other.products, 0, products, 0, products.length);
        other.scores.forEach((stretch, theirs) -> scores.merge(stretch, theirs, (own, added) -> {
            Kernels.BEST.addScaled(1, added, 0, own, 0, own.length);
            return own;
        }));
        return this;
    }

    /** The sum of w e^2. */
    public double squares() {
        return products[0];
    }

    /** The autocorrelation at lags 1, 2 and on. A fit with a constant leaves residuals whose weighted mean is 0. */
    public double[] autocorrelation() {
        return Arrays.stream(products)
                .skip(1)
                .map(product -> product / products[0])
                .toArray();
    }

    /** The partial correlations, from those at lags 1, 2 and on, by the Durbin-Levinson recursion. */
    public static double[] partial(double[] acf) {
        double[] pacf = new double[acf.length];
        double[] phi = new double[0];
        for (int k = 0; k < acf.length; k++) {
            double numerator = acf[k];
            double denominator = 1;
            for (int i = 0; i < k; i++) {
                numerator -= phi[i] * acf[k - 1 - i];
                denominator -= phi[i] * acf[i];
            }
            pacf[k] = numerator / denominator;
            phi = Levinson.extend(phi, pacf[k]);
        }
        return pacf;
    }

    /**
     * Vectors d whose sum of d d' is the sandwich covariance of the coefficients of these columns:
     * g / (g - 1) (N - 1) / (N - p) A (sum of S S') A, for g stretches with scores S.
     *
     * @param factor of a matrix whose leading block, the inverse of A, belongs to these columns
     */
    public double[][] deviations(Factor factor, int[] columns, long rows, int parameters) {
        double stretches = scores.size();
        double scale = Math.sqrt(stretches / (stretches - 1) * (rows - 1) / (rows - parameters));
        double[][] sides = new double[scores.size()][columns.length];
        int stretch = 0;
        for (double[] score : scores.values()) {
            Arrays.setAll(sides[stretch++], c -> scale * score[columns[c]]);
        }
        return factor.solveAll(sides);
    }
}
