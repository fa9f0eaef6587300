package io.lagwise.noise;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Simulated regressions whose noise is known. */
enum Known {
    /** The output owes nothing to the predictors. */
    PURE,
    /** A curved function of two Gaussian predictors. */
    SMOOTH,
    /** A curved function of two predictors that are 0 four times in five, like rain. */
    TIED;

    static final double NOISE = 0.3;
    static final List<String> PREDICTORS = List.of("a", "b");

    Map<String, double[]> sample(int rows, boolean uniform, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] a = new double[rows];
        double[] b = new double[rows];
        double[] y = new double[rows];
        for (int row = 0; row < rows; row++) {
            a[row] = predictor(random);
            b[row] = predictor(random);
            double noise = uniform ? Math.sqrt(3) * random.nextDouble(-1, 1) : random.nextGaussian();
            y[row] = (this == PURE ? 0 : Math.sin(2 * a[row]) + 0.5 * b[row] * b[row]) + NOISE * noise;
        }
        return Map.of("a", a, "b", b, "y", y);
    }

    NoiseFloor floor(int rows, boolean uniform, long seed) {
        return Noise.fit(
                        sample(rows, uniform, seed),
                        "y",
                        PREDICTORS,
                        NoiseOptions.defaults().withSubsets(false))
                .floor();
    }

    private double predictor(SplittableRandom random) {
        if (this != TIED) {
            return random.nextGaussian();
        }
        return random.nextDouble() < 0.8 ? 0 : random.nextExponential();
    }
}
