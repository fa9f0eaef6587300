package io.lagwise.irf;

import io.lagwise.regression.Residuals;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The correlations of residuals at lags 1, 2 and on, and the two tests of Kirchner 2022, section 2.4. */
record Whiteness(double[] acf, double[] pacf) {
    private static final double CHANCE = 0.05;

    static Whiteness of(double[] acf) {
        return new Whiteness(acf, Residuals.partial(acf));
    }

    /** Whether the correlations are too small to matter, or no larger than chance would make them. */
    boolean passes(double effectiveRows, IrfOptions options) {
        double bound = 1.96 / Math.sqrt(effectiveRows);
        return DoubleStream.concat(Arrays.stream(acf), Arrays.stream(pacf))
                        .allMatch(value -> Math.abs(value) < options.arLimit())
                || (byChance(acf, bound, options.arProbability()) && byChance(pacf, bound, options.arProbability()));
    }

    private static boolean byChance(double[] correlations, double bound, double probability) {
        int exceeding = 0;
        for (int i = 0; i < correlations.length; i++) {
            if (Math.abs(correlations[i]) > bound && atLeast(++exceeding, i + 1) <= probability * (1 + 1e-12)) {
                return false;
            }
        }
        return true;
    }

    /** The chance that so many of the correlations, or more, pass the bound: a binomial tail. */
    private static double atLeast(int count, int of) {
        double logTerm = of * Math.log1p(-CHANCE);
        double tail = 0;
        for (int k = 1; k <= of; k++) {
            logTerm += Math.log((of - k + 1.0) / k * CHANCE / (1 - CHANCE));
            tail += k < count ? 0 : Math.exp(logTerm);
        }
        return tail;
    }
}
