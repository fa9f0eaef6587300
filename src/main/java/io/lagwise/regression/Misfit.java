package io.lagwise.regression;

import java.io.Serializable;

/** Sums over the steps that have both an observed and a simulated value, about a centre near the observed mean. */
public record Misfit(long count, double sum, double squares, double errors, double squaredErrors)
        implements Serializable {
    /** Of positions {@code [from, to)}. The simulation is given less the centre. */
    public static Misfit of(double[] observed, double centre, double[] simulated, int from, int to) {
        long count = 0;
        double sum = 0;
        double squares = 0;
        double errors = 0;
        double squaredErrors = 0;
        for (int j = from; j < to; j++) {
            double value = observed[j] - centre;
            double error = value - simulated[j];
            if (!Double.isNaN(error)) {
                count++;
                sum += value;
                squares += value * value;
                errors += error;
                squaredErrors += error * error;
            }
        }
        return new Misfit(count, sum, squares, errors, squaredErrors);
    }

    public Misfit plus(Misfit other) {
        return new Misfit(
                count + other.count,
                sum + other.sum,
                squares + other.squares,
                errors + other.errors,
                squaredErrors + other.squaredErrors);
    }

    /** Observed less simulated. */
    public double meanError() {
        return errors / count;
    }

    /** The share of the observed variance that the simulation explains; NaN if it overflowed, or there is none. */
    public double r2() {
        double share = 1 - squaredErrors / variation();
        return Double.isFinite(share) ? share : Double.NaN;
    }

    /** The same share once the mean error is added to the simulation. */
    public double centredR2() {
        return 1 - (squaredErrors - errors * errors / count) / variation();
    }

    private double variation() {
        return squares - sum * sum / count;
    }
}
