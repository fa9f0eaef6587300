package io.lagwise.irf;

import io.lagwise.regression.Design;
import io.lagwise.regression.Term;
import java.util.Arrays;

/**
 * The linear map from fitted coefficients to responses. Estimates and their deviations go through the same map.
 *
 * @param phi the noise filter still to undo
 * @param lags how many are reported
 * @param cumulative whether the output was differenced
 */
record ResponseMap(Design design, double[] phi, int lags, boolean cumulative) {
    /** The response to each input series of the design, at every lag. */
    double[][] apply(double[] coefficients) {
        double[][] responses = new double[design.inputs().size()][];
        for (int t = 0, offset = 1; t < responses.length; t++) {
            Term term = design.terms().get(t);
            responses[t] = unfilter(Arrays.copyOf(term.expand(coefficients, offset), lags));
            offset += term.width();
        }
        return responses;
    }

    /** Undoes the noise filter, beta[k] = b[k] + sum phi[i] beta[k - i], and differencing (Kirchner 2022, eq. 22, 32). */
    private double[] unfilter(double[] b) {
        for (int k = 1; k < b.length; k++) {
            for (int i = Math.min(k, phi.length); i > 0; i--) {
                b[k] += phi[i - 1] * b[k - i];
            }
        }
        for (int k = 1; cumulative && k < b.length; k++) {
            b[k] += b[k - 1];
        }
        return b;
    }
}
