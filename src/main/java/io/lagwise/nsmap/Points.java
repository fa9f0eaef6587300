package io.lagwise.nsmap;

import java.io.Serializable;
import java.util.Arrays;

/** Rows in scaled units: each one's step, target and terms. */
final class Points implements Serializable {
    private static final long serialVersionUID = 1;

    final Lags lags;

    /** The scale of the target, then that of each term after the intercept. */
    final Scale[] scales;

    /** Grid indexes, ascending. */
    final double[] steps;

    /** NaN past the end of the record. */
    final double[] targets;

    /** Row after row, {@code lags.terms()} each. */
    final double[] terms;

    private Points(Lags lags, Scale[] scales, double[][] columns, int[] positions, double[] steps) {
        this.lags = lags;
        this.scales = scales;
        this.steps = steps;
        int width = lags.terms();
        targets = new double[positions.length];
        terms = new double[positions.length * width];
        for (int row = 0; row < positions.length; row++) {
            int position = positions[row];
            targets[row] = position < columns[0].length ? scales[0].apply(columns[0][position]) : Double.NaN;
            terms[row * width] = 1;
            for (int term = 1; term < width; term++) {
                terms[row * width + term] = scales[term].apply(columns[lags.column(term)][position - lags.lag(term)]);
            }
        }
    }

    /** Complete rows on scales of their own: the target's for every lag, or one a predictor with covariates. */
    static Points of(Lags lags, double[][] columns, int[] positions, double[] steps) {
        Scale[] scales = new Scale[lags.terms()];
        scales[0] = scaleOf(columns[0], positions, 0);
        for (int term = 1; term < scales.length; term++) {
            scales[term] =
                    lags.covariates() == 0 ? scales[0] : scaleOf(columns[lags.column(term)], positions, lags.lag(term));
        }
        return new Points(lags, scales, columns, positions, steps);
    }

    private static Scale scaleOf(double[] column, int[] positions, int lag) {
        double[] values = new double[positions.length];
        Arrays.setAll(values, row -> column[positions[row] - lag]);
        return Scale.of(values);
    }

    /** Other rows on the scales of these, with the same embedding or a smaller one. */
    Points others(Lags leading, double[][] columns, int[] positions, double[] theirSteps) {
        return new Points(leading, scales, columns, positions, theirSteps);
    }

    int size() {
        return steps.length;
    }
}
