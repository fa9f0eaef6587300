package io.lagwise.diagnose;

import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Kernels;
import java.util.List;
import org.apache.commons.math3.special.Beta;

/**
 * Tests that a few estimates are all 0, on a sandwich covariance.
 *
 * <p>A few large storms can carry most of that covariance, and a chi-squared test then rejects too often. So the
 * statistic is read as Hotelling's T^2 with as many degrees of freedom as equal stretches would need to be as
 * uneven: k (k + 2) / sum of the squared leverages, for k estimates.
 */
final class WaldTest {
    private WaldTest() {}

    /** The p-value, or NaN where the covariance, the sum of d d' over the deviations, is singular. */
    static double pValue(double[] estimates, List<double[]> deviations) {
        int count = estimates.length;
        double[][] lower = new double[count][count];
        for (double[] deviation : deviations) {
            for (int i = 0; i < count; i++) {
                Kernels.BEST.addScaled(deviation[i], deviation, 0, lower[i], 0, i + 1);
            }
        }
        try {
            Cholesky covariance = Cholesky.of(lower, count);
            double unevenness = deviations.stream()
                    .mapToDouble(deviation -> Math.pow(distance(covariance, deviation), 2))
                    .sum();
            double freedom = Math.min(deviations.size() - 1.0, count * (count + 2) / unevenness);
            return Beta.regularizedBeta(
                    freedom / (freedom + distance(covariance, estimates)), (freedom - count + 1) / 2, count / 2.0);
        } catch (Cholesky.Singular singular) {
            return Double.NaN;
        }
    }

    private static double distance(Cholesky covariance, double[] vector) {
        return Kernels.BEST.dot(vector, 0, covariance.solve(vector), 0, vector.length);
    }
}
