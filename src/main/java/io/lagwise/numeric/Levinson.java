package io.lagwise.numeric;

import java.util.Arrays;

/** Levinson's recursion, which takes an autoregression from one order to the next. */
public final class Levinson {
    private Levinson() {}

    /** The coefficients of lags 1 to p + 1, from those of lags 1 to p and the partial correlation at lag p + 1. */
    public static double[] extend(double[] phi, double reflection) {
        double[] next = new double[phi.length + 1];
        Arrays.setAll(next, i -> i == phi.length ? reflection : phi[i] - reflection * phi[phi.length - 1 - i]);
        return next;
    }
}
