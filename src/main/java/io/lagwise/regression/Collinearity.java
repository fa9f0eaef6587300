package io.lagwise.regression;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Cholesky;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;

/** Says in words why a system of normal equations has no single solution. */
public final class Collinearity {
    /** A term counts as a cause when it gives this much of the dependent column, in units of that column's size. */
    private static final double NOTICEABLE = 1e-3;

    private Collinearity() {}

    /**
     * The failure of a station.
     *
     * @param lower the triangle that would not factor
     * @param columns the design's column for each of its rows
     */
    public static StationException explain(Design design, double[][] lower, int[] columns, Cholesky.Singular singular) {
        int at = singular.column();
        if (at == 0 || !Double.isFinite(lower[at][at])) {
            return new StationException(
                    "the values or weights are too large or too small to be squared and summed: rescale them");
        }
        Term term = design.terms().get(design.termOf(columns[at]));
        Set<String> causes = new LinkedHashSet<>();
        try {
            double[] shares = Cholesky.of(lower, at).solve(Arrays.copyOf(lower[at], at));
            for (int c = 0; c < at; c++) {
                if (columns[c] > 0
                        && lower[at][at] > 0
                        && Math.abs(shares[c]) * Math.sqrt(lower[c][c] / lower[at][at]) > NOTICEABLE) {
                    causes.add(design.terms().get(design.termOf(columns[c])).name());
                }
            }
        } catch (Cholesky.Singular earlier) {
            return explain(design, lower, columns, earlier);
        }
        if (causes.isEmpty()) {
            return new StationException(term.name() + " is constant on the rows that can be used");
        }
        if (term.equals(design.output())) {
            return new StationException(term.name()
                    + " has no noise, so its own lags are collinear with the other terms: use a lower AR order");
        }
        causes.remove(term.name());
        return new StationException(
                causes.isEmpty()
                        ? term.name() + " is collinear with its own lags, as a pure trend or cycle is: use fewer lags"
                        : term.name() + " is collinear with " + String.join(" and ", causes)
                                + ": leave one of them out");
    }
}
