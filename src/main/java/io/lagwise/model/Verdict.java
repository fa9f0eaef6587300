package io.lagwise.model;

import io.lagwise.numeric.Convolution;
import io.lagwise.numeric.Kernels;
import io.lagwise.series.Block;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Numbers;
import java.util.Arrays;
import java.util.Optional;

/** The reasons to distrust a fit. */
final class Verdict {
    /** The share of the error of the mean, or of the cycles of the calendar, that a model must take away. */
    private static final double LEAST_SKILL = 0.05;

    /** This much needs no other evidence, which a smooth input could not give. */
    private static final double SURE_SKILL = 0.8;

    /** In standard errors. It is high, since the model was chosen among many. */
    private static final double LEAST_EVIDENCE = 3.5;

    /** Among so many rows, no lone value is expected to carry half of a column's variance. */
    private static final int MANY_ROWS = 200;

    private Verdict() {}

    /** Present if the model has no skill, with words that qualify that. */
    static Optional<String> lackOfSkill(Fitted fitted) {
        double cycles = Math.max(0, fitted.seasonNse());
        if (!(fitted.skill().nse() > cycles + LEAST_SKILL * (1 - cycles))) {
            return Optional.of(cycles > LEAST_SKILL ? " beyond the cycles of the calendar" : "");
        }
        return fitted.skill().nse() > cycles + SURE_SKILL * (1 - cycles) || evidence(fitted.heldOut()) > LEAST_EVIDENCE
                ? Optional.empty()
                : Optional.of(" beyond slow swings that chance could match");
    }

    /**
     * A record holds few slow swings, and a choice among many models can match them by chance. So both series go twice
     * through the filter that takes the output's own persistence out, and this is Fisher's z of what is left.
     */
    private static double evidence(Fitted.HeldOut heldOut) {
        double[] observed = heldOut.observed();
        double[] simulated = heldOut.simulated();
        for (int pass = 0; pass < 2; pass++) {
            double persistence = correlation(observed, observed, 1);
            observed = whitened(observed, persistence);
            simulated = whitened(simulated, persistence);
        }
        double correlation = Math.min(1, correlation(observed, simulated, 0));
        return Math.log((1 + correlation) / (1 - correlation)) / 2 * Math.sqrt(observed.length - 3.0);
    }

    private static double[] whitened(double[] values, double persistence) {
        return Arrays.copyOfRange(Convolution.whitened(values, new double[] {persistence}, 0), 1, values.length);
    }

    private static double correlation(double[] first, double[] second, int lag) {
        double[] a = centred(first);
        double[] b = centred(second);
        return Kernels.BEST.dot(a, lag, b, 0, a.length - lag)
                / Math.sqrt(Kernels.BEST.dot(a, 0, a, 0, a.length) * Kernels.BEST.dot(b, 0, b, 0, b.length));
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    /** Of a column that is left out, or that one value far from all others rules, as a code for a gap would. */
    static Optional<String> warning(Excerpt excerpt, String column) {
        ColumnStats range = excerpt.range(column);
        if (!(range.min() < range.max())) {
            return Optional.of("'" + column + "' is empty or constant in the rows that were fitted, and is left out");
        }
        Block block = excerpt.block();
        double[] values = block.column(excerpt.layout().column(column));
        double mean = range.mean();
        double extreme = range.max() - mean > mean - range.min() ? range.max() : range.min();
        double own = 0;
        double others = 0;
        double nearest = Double.POSITIVE_INFINITY;
        int first = -1;
        for (int j = block.from(); j < block.to(); j++) {
            if (values[j] == extreme) {
                own += (extreme - mean) * (extreme - mean);
                first = first < 0 ? j : first;
            } else if (!Double.isNaN(values[j])) {
                others += (values[j] - mean) * (values[j] - mean);
                nearest = Math.min(nearest, Math.abs(values[j] - extreme));
            }
        }
        double rest = range.max() - range.min() - nearest;
        return range.present() >= MANY_ROWS && own > others && rest > 0 && nearest > 3 * rest
                ? Optional.of("the value " + Numbers.plain(extreme) + " of '" + column + "', first at "
                        + excerpt.layout().axis().describe(block.indexAt(first))
                        + ", lies far from all others and rules the fit: if it is an error, add --missing "
                        + Numbers.plain(extreme))
                : Optional.empty();
    }
}
