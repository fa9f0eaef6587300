package io.lagwise.arx;

import io.lagwise.regression.Design;
import io.lagwise.regression.Gram;
import io.lagwise.regression.Term;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The maximal model's cross-products, which hold all that any search needs.
 *
 * @param inputs the name of each of the design's inputs
 */
record Maximal(Design design, List<String> inputs, Gram gram, long rows) {
    /** Cross-products cannot tell residuals below this share of the output's sum of squares from rounding. */
    private static final double ROUNDING = 1e-12;

    /** The output's sum of squares about its mean on the rows used. */
    double variation() {
        int target = design.target();
        double sum = gram.get(target, 0);
        return gram.get(target, target) - sum / rows * sum;
    }

    /** The least residual sum of squares that counts. All exact fits tie at it, so that the smallest wins. */
    double floor() {
        return ROUNDING * gram.get(design.target(), design.target());
    }

    /** The lag of a column other than the constant. */
    int lag(int column) {
        int term = design.termOf(column);
        return design.terms().get(term).first() + column - design.offset(term);
    }

    /** The last lag of each input. */
    int[] lastLags() {
        return design.inputs().stream().mapToInt(Term::last).toArray();
    }

    /** The columns of the inputs, up to these lags. */
    int[] inputColumns(int[] lastLags) {
        return IntStream.range(1, design.target())
                .filter(column -> lag(column) <= lastLags[design.termOf(column)])
                .toArray();
    }
}
