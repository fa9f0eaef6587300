package io.lagwise.regression;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A curve drawn again and again from its own covariance. The top of a nearly flat curve can jump to another lag, and
 * so can the place where it falls to half height, which no first-order error allows for.
 */
final class Redraws {
    /** Each is both added to the curve and taken from it. */
    private static final int DRAWS = 32;

    /** A longer curve is not drawn again, for the memory and the time. */
    private static final int MOST_LAGS = 10_000;

    private final double[] curve;
    private final double[][] changes;
    private final SplittableRandom random = new SplittableRandom(1);

    Redraws(double[] curve) {
        this.curve = curve;
        changes = new double[curve.length <= MOST_LAGS ? DRAWS : 0][curve.length];
    }

    void add(double[] deviation) {
        for (double[] change : changes) {
            Kernels.BEST.addScaled(random.nextGaussian(), deviation, 0, change, 0, curve.length);
        }
    }

    /** For each feature, by how much its mean squared change over the draws exceeds that to first order; or 0. */
    double[] excess(Shape shape, int first) {
        Response.Feature[] features = Response.Feature.values();
        double[] sums = new double[features.length];
        int[] counts = new int[features.length];
        for (double[] change : changes) {
            double[] linear = shape.changes(change);
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = curve.clone();
                Kernels.BEST.addScaled(sign, change, 0, moved, 0, moved.length);
                Shape drawn = new Shape(moved, first);
                for (int f = 0; f < features.length; f++) {
                    double actual = drawn.value(features[f]) - shape.value(features[f]);
                    if (!Double.isNaN(actual)) {
                        sums[f] += actual * actual - linear[f] * linear[f];
                        counts[f]++;
                    }
                }
            }
        }
        Arrays.setAll(sums, f -> counts[f] == 0 ? 0 : Math.max(0, sums[f] / counts[f]));
        return sums;
    }
}
