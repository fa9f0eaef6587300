package io.lagwise.regression;

/**
 * How many sandwich errors a 95% band reaches to each side. It is more than 1.96 where a few stretches carry the
 * variance, which is then itself unsure, and where the fit has absorbed a share of the noise.
 */
public final class Reach {
    /** The reach in a long record. */
    static final double NORMAL = 1.959964;

    private Reach() {}

    /**
     * Student's quantile at Satterthwaite's 3 (sum d^2)^2 / sum d^4 degrees of freedom, over sqrt(1 - leverage).
     *
     * @param squares the sum of d^2 over the deviations of one estimate
     * @param fourths their sum of d^4
     * @param leverage the fit's coefficients over its rows
     */
    public static double of(double squares, double fourths, double leverage) {
        double share = fourths > 0 ? fourths / squares / squares / 3 : 0;
        // Fisher's series for the quantile in 1 / freedom, which is within 0.2% from 3 degrees on.
        double student = NORMAL + share * (2.372271 + share * (2.822499 + share * (2.555850 + share * 1.589534)));
        return student / Math.sqrt(1 - leverage);
    }
}
