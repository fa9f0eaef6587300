package io.lagwise.pulse;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;

/**
 * The measures that turn each innovation into a few features, and sum the squares of {@code E[f(a) h(b)] - E[f] E[h]}
 * over all features f and h and all lags. None depends on the innovations' scale.
 */
record FeatureMeasure(LaggedPairs pairs, Function<double[], double[][]> features) implements Measure {
    private static final int BINS = 5;
    private static final int FREQUENCIES = 4;
    private static final double FREQUENCY_STEP = 0.5;

    /** Scargle 1981, eq. 99: the features are the shares of five bins. */
    static Measure histogram(LaggedPairs pairs) {
        return new FeatureMeasure(pairs, FeatureMeasure::bins);
    }

    /** Eq. 103, on a grid of frequencies under a Gaussian weight, without which the integral has no limit. */
    static Measure characteristic(LaggedPairs pairs) {
        return new FeatureMeasure(pairs, innovations -> {
            double[] scores = standardised(innovations);
            double[][] waves = new double[2 * FREQUENCIES][scores.length];
            for (int f = 0; f < FREQUENCIES; f++) {
                double frequency = (f + 1) * FREQUENCY_STEP;
                double weight = Math.exp(-frequency * frequency / 4);
                Arrays.setAll(waves[2 * f], i -> weight * Math.cos(frequency * scores[i]));
                Arrays.setAll(waves[2 * f + 1], i -> weight * Math.sin(frequency * scores[i]));
            }
            return waves;
        });
    }

    /** Eq. 109, for the powers 1 and 2, with the weights of the Taylor series. */
    static Measure moments(LaggedPairs pairs) {
        return new FeatureMeasure(pairs, innovations -> {
            double[] scores = standardised(innovations);
            return new double[][] {
                scores,
                Arrays.stream(scores).map(score -> (score * score - 1) / 2).toArray()
            };
        });
    }

    /** Eq. 111: the squared mean of the standardised innovation, given the bin of a later one, summed over the bins. */
    static double martingale(double[] innovations, LaggedPairs pairs) {
        double[] scores = standardised(innovations);
        double total = 0;
        for (double[] bin : bins(innovations)) {
            for (int lag = 1; lag <= pairs.lags(); lag++) {
                double[] later = later(bin, pairs.partners(lag));
                double mean = dot(scores, later) / Arrays.stream(later).sum();
                total += mean * mean;
            }
        }
        return total;
    }

    @Override
    public double of(double[] innovations) {
        double[][] values = features.apply(innovations);
        double[] means = Arrays.stream(values)
                .mapToDouble(feature -> Arrays.stream(feature).sum() / feature.length)
                .toArray();
        double total = 0;
        for (int lag = 1; lag <= pairs.lags(); lag++) {
            for (int h = 0; h < values.length; h++) {
                double[] later = later(values[h], pairs.partners(lag));
                for (int f = 0; f < values.length; f++) {
                    double excess = dot(values[f], later) / pairs.count(lag) - means[f] * means[h];
                    total += excess * excess;
                }
            }
        }
        return total;
    }

    private static double dot(double[] a, double[] b) {
        return Kernels.BEST.dot(a, 0, b, 0, a.length);
    }

    /** Each innovation's partner's feature, or 0 without a partner. */
    private static double[] later(double[] feature, int[] partners) {
        double[] later = new double[feature.length];
        Arrays.setAll(later, i -> partners[i] == LaggedPairs.NONE ? 0 : feature[partners[i]]);
        return later;
    }

    private static double[] standardised(double[] values) {
        Moments moments = Moments.of(values);
        double scale = moments.variance() > 0 ? 1 / moments.deviation() : 0;
        return Arrays.stream(values)
                .map(value -> (value - moments.mean()) * scale)
                .toArray();
    }

    /** Shares each value among equal bins over the values' range, by a Gaussian as wide as half a bin. */
    private static double[][] bins(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double scale = range.getMax() > range.getMin() ? BINS / (range.getMax() - range.getMin()) : 0;
        double[][] shares = new double[BINS][values.length];
        for (int i = 0; i < values.length; i++) {
            double sum = 0;
            for (int bin = 0; bin < BINS; bin++) {
                double distance = (values[i] - range.getMin()) * scale - (bin + 0.5);
                shares[bin][i] = Math.exp(-2 * distance * distance);
                sum += shares[bin][i];
            }
            for (double[] bin : shares) {
                bin[i] /= sum;
            }
        }
        return shares;
    }
}
