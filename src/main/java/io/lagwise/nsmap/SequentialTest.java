package io.lagwise.nsmap;

/**
 * A Monte Carlo p-value that stops early (Besag and Clifford 1991). Once h surrogates have reached the observed
 * gain, it is h over the surrogates drawn. If all N are drawn first, it is (1 + those that reached it) / (1 + N).
 * h is so large that an early stop never changes the answer at the 5% level.
 */
final class SequentialTest {
    /** The level of both verdicts. */
    static final double LEVEL = 0.05;

    private final double observed;
    private final int most;
    private final int enough;
    private int drawn;
    private int reached;

    /** With {@code most} 0 there is no test. */
    SequentialTest(double observed, int most) {
        this.observed = observed;
        this.most = most;
        enough = Math.max(5, most / 20 + 1);
    }

    /** Whether it needs another surrogate. */
    boolean open() {
        return observed > 0 && drawn < most && reached < enough;
    }

    /** Counts a surrogate, unless the test has stopped. */
    void add(double gain) {
        if (open()) {
            drawn++;
            reached += gain >= observed ? 1 : 0;
        }
    }

    /** NaN where there is no test. */
    double pValue() {
        if (most == 0) {
            return Double.NaN;
        }
        if (observed <= 0) {
            return 1;
        }
        return reached == enough ? (double) enough / drawn : (1.0 + reached) / (1 + most);
    }

    /** Whether there were too few surrogates to reject, though none reached the observed gain. */
    boolean powerless() {
        return observed > 0 && reached == 0 && pValue() > LEVEL;
    }
}
