package io.lagwise.nsmap;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Where a row's predictors lie. Column 0 is the target and the others are covariates. A row's terms are the
 * intercept, the covariates and then the lags, so that a smaller embedding uses the leading terms of a larger one.
 */
record Lags(int embedding, int tau, int horizon, int covariates) implements Serializable {
    /** The coefficients of a local fit. */
    int terms() {
        return 1 + covariates + embedding;
    }

    Lags withEmbedding(int other) {
        return new Lags(other, tau, horizon, covariates);
    }

    /** The column of any term but the intercept. */
    int column(int term) {
        return term <= covariates ? term : 0;
    }

    /** How many steps before the target any term but the intercept lies. */
    int lag(int term) {
        return horizon + tau * Math.max(0, term - covariates - 1);
    }

    /** The longest lag. */
    int reach() {
        return lag(terms() - 1);
    }

    /** Whether a position has all its predictors. It may lie up to a horizon past the end of the arrays. */
    boolean predictable(double[][] columns, int position) {
        if (position < reach()) {
            return false;
        }
        for (int term = 1; term < terms(); term++) {
            if (Double.isNaN(columns[column(term)][position - lag(term)])) {
                return false;
            }
        }
        return true;
    }

    /** The positions in {@code [from, to)} that have a target and all its predictors. */
    int[] completeRows(double[][] columns, int from, int to) {
        return IntStream.range(from, to)
                .filter(position -> !Double.isNaN(columns[0][position]) && predictable(columns, position))
                .toArray();
    }
}
