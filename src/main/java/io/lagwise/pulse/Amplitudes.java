package io.lagwise.pulse;

import java.util.Arrays;

/**
 * The innovations of a fit, and their distribution.
 *
 * @param negativeShare the share below the median by both three robust deviations and half a standard deviation: the
 *     first allows for noise, and the second for the filter's own error where most innovations are equal
 */
@SuppressWarnings("ArrayRecordComponent")
record Amplitudes(double[] values, Moments moments, double median, double negativeShare) {
    /** The median absolute deviation of a standard normal. */
    private static final double NORMAL_DEVIATION = 0.6745;

    /** The 1% point of chi-squared with two degrees of freedom. */
    private static final double NORMALITY_LIMIT = 9.21;

    static Amplitudes of(double[] values) {
        Moments moments = Moments.of(values);
        Ranking ranking = new Ranking(values.length);
        double median = Ranking.median(ranking.sort(values));
        double[] distances =
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
        double robust = Ranking.median(ranking.sort(distances)) / NORMAL_DEVIATION;
        double limit = median - Math.max(3 * robust, moments.deviation() / 2);
        long negative = Arrays.stream(values).filter(value -> value < limit).count();
        return new Amplitudes(values, moments, median, (double) negative / values.length);
    }

    /** Whether the Jarque-Bera test finds no departure from a normal distribution, at the 1% level. */
    boolean lookGaussian() {
        double skewness = moments.skewness();
        double kurtosis = moments.kurtosis();
        return values.length * (skewness * skewness / 6 + kurtosis * kurtosis / 24) < NORMALITY_LIMIT;
    }
}
