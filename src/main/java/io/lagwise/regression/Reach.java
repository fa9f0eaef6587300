package io.lagwise.regression;

import io.lagwise.numeric.Student;

/**
 * How many sandwich errors a 95% band reaches to each side. It is more than 1.96 where a few stretches carry the
 * variance, which is then itself unsure, and where the fit has absorbed a share of the noise.
 */
public final class Reach {
    private Reach() {}

    /**
     * Student's quantile at Satterthwaite's 3 (sum d^2)^2 / sum d^4 degrees of freedom, over sqrt(1 - leverage).
     *
     * @param squares the sum of d^2 over the deviations of one estimate
     * @param fourths their sum of d^4
     * @param leverage the fit's coefficients over its rows
     */
    public static double of(double squares, double fourths, double leverage) {
        double freedom = fourths > 0 ? 3 * squares * squares / fourths : Double.POSITIVE_INFINITY;
        return Student.quantile(freedom) / Math.sqrt(1 - leverage);
    }
}
