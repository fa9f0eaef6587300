package io.lagwise.pulse;

import java.util.Arrays;

/** The first four moments of some values. The skewness and the excess kurtosis of equal values are 0. */
record Moments(double mean, double variance, double skewness, double kurtosis) {
    static Moments of(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        double variance = 0;
        for (double value : values) {
            variance += (value - mean) * (value - mean) / values.length;
        }
        if (variance == 0) {
            return new Moments(mean, 0, 0, 0);
        }
        double scale = 1 / Math.sqrt(variance);
        double third = 0;
        double fourth = 0;
        for (double value : values) {
            double score = (value - mean) * scale;
            third += score * score * score;
            fourth += score * score * score * score;
        }
        return new Moments(mean, variance, third / values.length, fourth / values.length - 3);
    }

    double deviation() {
        return Math.sqrt(variance);
    }
}
