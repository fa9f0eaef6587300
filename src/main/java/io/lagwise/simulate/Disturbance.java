package io.lagwise.simulate;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Autoregressive noise on an output.
 *
 * @param moving whether it has the moving-average terms -0.2 and +0.2 too
 * @param integrated whether it is summed, so that it wanders
 * @param signalToNoise a ratio of variances; for integrated noise, over 10,000 rows
 */
record Disturbance(double persistence, boolean moving, boolean integrated, double signalToNoise)
        implements Serializable {
    private static final double WEIGHT = 0.2;

    static Disturbance ar(double persistence, double signalToNoise) {
        return new Disturbance(persistence, false, false, signalToNoise);
    }

    static Disturbance arma(double persistence, double signalToNoise) {
        return new Disturbance(persistence, true, false, signalToNoise);
    }

    /** The noise for a signal of this variance, step by step. */
    DoubleSupplier start(double signalVariance, SplittableRandom random) {
        double scale = Math.sqrt(signalVariance / signalToNoise / unitVariance());
        double weight = moving ? WEIGHT : 0;
        double[] state = new double[4];
        return () -> {
            double shock = random.nextGaussian();
            state[0] = persistence * state[0] + shock - weight * state[1] + weight * state[2];
            state[2] = state[1];
            state[1] = shock;
            state[3] += state[0];
            return scale * (integrated ? state[3] : state[0]);
        };
    }

    private double unitVariance() {
        if (integrated) {
            return 10_000 / 6.0 / Math.pow(1 - persistence, 2);
        }
        double weight = moving ? WEIGHT : 0;
        double first = persistence - weight;
        double second = persistence * first + weight;
        return 1 + first * first + second * second / (1 - persistence * persistence);
    }
}
