package io.lagwise.diagnose;

import java.util.Arrays;

/**
 * A p-value from draws under the null hypothesis. Counting alone has a floor of one over the draws, which
 * Benjamini-Hochberg cannot pass in a large, mostly healthy network. So beyond all draws their tail is fitted.
 */
final class MonteCarlo {
    /** The tail is this share of the draws, and at least so many. */
    private static final double TAIL = 0.1;

    private static final int FEWEST_IN_TAIL = 15;

    private MonteCarlo() {}

    /**
     * For a gain in log-likelihood, whose tail is about exponential. The tail's scale is itself an estimate, which
     * makes the chance fall as a power of the excess (Lomax), and so more slowly.
     */
    static double pValue(double observed, double[] draws) {
        long reached = Arrays.stream(draws).filter(draw -> draw >= observed).count();
        double counted = (1.0 + reached) / (1 + draws.length);
        int size = Math.max(FEWEST_IN_TAIL, (int) (TAIL * draws.length));
        if (reached > 0 || draws.length <= size) {
            return counted;
        }
        double[] sorted = Arrays.stream(draws).sorted().toArray();
        double threshold = sorted[sorted.length - size - 1];
        double excess =
                Arrays.stream(sorted, sorted.length - size, sorted.length).sum() - size * threshold;
        return excess > 0
                ? Math.min(
                        counted,
                        (1.0 + size) / (1 + draws.length) * Math.pow(1 + (observed - threshold) / excess, -size))
                : counted;
    }
}
