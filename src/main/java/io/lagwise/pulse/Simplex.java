package io.lagwise.pulse;

import io.lagwise.series.Cancellation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;

/**
 * A Nelder-Mead search, with restarts against a simplex that has collapsed (Scargle 1981, section V.e).
 *
 * @param step the size of the first simplex, and of each restart's
 * @param tolerance the size at which a simplex has converged
 * @param restarts the most restarts; with none, convergence alone counts as settled
 */
record Simplex(double step, double tolerance, int restarts) implements Serializable {
    private static final int ITERATIONS_PER_COEFFICIENT = 250;
    private static final Comparator<PointValuePair> LOWEST = Comparator.comparingDouble(PointValuePair::getValue);

    /** A restart that gains less than this share of the value has found nothing new. */
    private static final double GAIN = 1e-3;

    /** Where a search ended, and whether it had come to rest. */
    @SuppressWarnings("ArrayRecordComponent")
    record End(double[] point, double value, boolean settled) {}

    End minimise(MultivariateFunction function, double[] start) {
        if (start.length == 0) {
            return new End(start, function.value(start), true);
        }
        End end = descend(function, start, step);
        for (int restart = 1; restart <= restarts; restart++) {
            End next = descend(function, end.point, restart % 2 == 0 ? step : -step);
            if (next.settled
                    && (next.value >= (1 - GAIN) * end.value || distance(next.point, end.point) < 10 * tolerance)) {
                return next;
            }
            end = new End(next.point, next.value, false);
        }
        return end;
    }

    private End descend(MultivariateFunction function, double[] start, double size) {
        double[][] corners = new double[start.length + 1][start.length];
        for (int k = 0; k < start.length; k++) {
            corners[k + 1][k] = size;
        }
        NelderMeadSimplex simplex = new NelderMeadSimplex(corners);
        simplex.build(start);
        simplex.evaluate(function, LOWEST);
        boolean converged = false;
        for (int i = 0; i < ITERATIONS_PER_COEFFICIENT * start.length && !converged; i++) {
            Cancellation.check();
            simplex.iterate(function, LOWEST);
            double[] best = simplex.getPoint(0).getPointRef();
            converged = Arrays.stream(simplex.getPoints())
                    .allMatch(corner -> distance(corner.getPointRef(), best) < tolerance);
        }
        return new End(simplex.getPoint(0).getPoint(), simplex.getPoint(0).getValue(), converged);
    }

    static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int k = 0; k < a.length; k++) {
            largest = Math.max(largest, Math.abs(a[k] - b[k]));
        }
        return largest;
    }
}
