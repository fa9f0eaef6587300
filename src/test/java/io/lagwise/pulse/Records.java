package io.lagwise.pulse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Simulated records with a known filter. */
final class Records {
    static final Filter TWO_SIDED = Filter.of(-1, -0.2, 1, -0.3);
    static final Filter MIXED = Filter.of(-1, -0.3, 1, -0.2, -0.3);
    static final Filter DECAY = Filter.of(0, 1, -0.7);

    private Records() {}

    /** Amplitudes U^power (Gaussian for 0) through the filter's inverse, with noise. */
    static double[] of(Filter filter, int power, double noise, int rows, long seed) {
        return through(filter.invert(-400, 400), power, noise, rows, seed);
    }

    /** The same, through a pulse. */
    static double[] through(Filter pulse, int power, double noise, int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] amplitudes = DoubleStream.generate(
                        () -> power == 0 ? random.nextGaussian() : Math.pow(random.nextDouble(), power))
                .limit(rows + pulse.order())
                .toArray();
        Filter record = Filter.of(0, amplitudes).convolve(pulse);
        return IntStream.range(0, rows)
                .mapToDouble(n -> record.at(n + pulse.lastLag()) + noise * random.nextGaussian())
                .toArray();
    }

    /** With all but a random share of the values missing. */
    static double[] thinned(double[] values, double kept, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        return Arrays.stream(values)
                .map(value -> random.nextDouble() < kept ? value : Double.NaN)
                .toArray();
    }

    static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[values.length - 1 - i])
                .toArray();
    }

    static double[] steps(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    /** The median of a figure over the seeds 1 to {@code runs}. */
    static double median(int runs, LongToDoubleFunction figure) {
        return Ranking.median(
                LongStream.rangeClosed(1, runs).mapToDouble(figure).sorted().toArray());
    }
}
