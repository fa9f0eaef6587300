package io.lagwise.arx;

import org.apache.commons.math3.special.Beta;

/**
 * Scores and chooses among models that are nested in one maximal model.
 *
 * @param maximalRss the maximal model's residual sum of squares
 */
record ModelSelector(ArxOptions options, long rows, int maximalParameters, double maximalRss) {
    /** The criterion of a model whose residual sum of squares exceeds the maximal model's by {@code loss}. */
    double score(int parameters, double loss) {
        if (options.criterion() != Criterion.F_TEST) {
            return cost(parameters, loss);
        }
        int dropped = maximalParameters - parameters;
        return dropped == 0 || loss == 0
                ? 1
                : Beta.regularizedBeta(
                        maximalRss / (maximalRss + loss), (rows - maximalParameters) / 2.0, dropped / 2.0);
    }

    /** The AIC where that was asked for, and else the MDL. Unlike a p-value, it compares models of two searches. */
    double cost(int parameters, double loss) {
        double price = options.criterion() == Criterion.AIC ? 2 : Math.log((double) rows);
        return (1 + parameters * price / rows) * (maximalRss + loss) / rows;
    }

    /** The winner among scores that run from the smallest model to the largest. A tie goes to the smaller. */
    int choose(double[] scores) {
        int best = scores.length - 1;
        if (options.keepAll()) {
            return best;
        }
        if (options.criterion() == Criterion.F_TEST) {
            while (best > 0 && scores[best - 1] >= options.significance()) {
                best--;
            }
            return best;
        }
        for (int i = best - 1; i >= 0; i--) {
            best = scores[i] <= scores[best] ? i : best;
        }
        return best;
    }

    /** The variance of the noise, from the maximal model (eq. 43). */
    double variance() {
        return maximalRss / (rows - maximalParameters);
    }
}
