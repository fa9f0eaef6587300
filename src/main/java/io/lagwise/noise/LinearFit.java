package io.lagwise.noise;

import io.lagwise.numeric.Kernels;
import java.util.ArrayList;
import java.util.List;

/** Least squares with an intercept (Pi and Peterson 1994, eq. 3), a predictor at a time by modified Gram-Schmidt. */
final class LinearFit {
    /** A predictor of which the earlier ones leave less than this share of the variance adds nothing. */
    private static final double DEPENDENT = 1e-20;

    private final List<double[]> basis = new ArrayList<>();
    private final double[] residuals;
    private double error = 1;

    /** Starts from a standardised output. */
    LinearFit(double[] output) {
        residuals = output.clone();
    }

    /** Adds a standardised predictor. */
    void add(double[] predictor) {
        double[] direction = predictor.clone();
        basis.forEach(earlier -> remove(earlier, direction));
        if (dot(direction, direction) > DEPENDENT * direction.length) {
            basis.add(direction);
            remove(direction, residuals);
            error = Math.sqrt(dot(residuals, residuals) / residuals.length);
        }
    }

    /** The residuals so far. The next predictor overwrites them. */
    double[] residuals() {
        return residuals;
    }

    /** Their root mean square. */
    double error() {
        return error;
    }

    private static void remove(double[] direction, double[] from) {
        Kernels.BEST.addScaled(-dot(direction, from) / dot(direction, direction), direction, 0, from, 0, from.length);
    }

    private static double dot(double[] a, double[] b) {
        return Kernels.BEST.dot(a, 0, b, 0, a.length);
    }
}
