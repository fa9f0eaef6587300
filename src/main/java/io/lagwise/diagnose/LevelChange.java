package io.lagwise.diagnose;

import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The likeliest lasting change in the level of an output, held against its simulation.
 *
 * @param start its first step
 * @param factor the ratio of output to simulation from then on, over that before; NaN where the zero is arbitrary
 * @param shift the same as a difference, in the output's units
 * @param spread the output's standard deviation
 * @param gradual whether a straight line follows the stretches better than a step does
 */
record LevelChange(double pValue, long start, double factor, double shift, double spread, boolean gradual) {
    private static final int FEWEST_STRETCHES = 8;

    /** A change has at least so many stretches on each side, since one odd stretch is no drift. */
    private static final int EDGE = 2;

    private static final int FIRST_DRAWS = 199;
    private static final int MORE_DRAWS = 3999;

    /** A first p-value below this earns more draws. */
    private static final double SUSPECT = 0.1;

    /** A shift of so many standard deviations of the output counts as much as a doubling. */
    private static final double SPREADS = 2.5;

    /** Empty where too few stretches have rows. {@code spread} is the output's standard deviation. */
    static Optional<LevelChange> find(Balance balance, double spread, long seed) {
        Balance.Stretches stretches = balance.stretches();
        int[] edges = stretches.edges();
        int count = edges.length - 1;
        if (count < FEWEST_STRETCHES) {
            return Optional.empty();
        }
        double[] levels = new double[count];
        Arrays.setAll(levels, s -> balance.level(edges[s], edges[s + 1]));
        standardise(levels);
        double[] shares = explained(levels);
        int cut = IntStream.range(0, count)
                .reduce((a, b) -> shares[b] > shares[a] ? b : a)
                .orElseThrow();
        if (!(shares[cut] > 0)) {
            return Optional.empty();
        }
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, count).forEach(s -> line.addData(s, levels[s]));
        boolean gradual = line.getRSquare() > shares[cut];
        double before = Arrays.stream(levels, 0, cut).average().orElseThrow();
        double[] scatter = new double[count];
        Arrays.setAll(
                scatter,
                s -> levels[s] - (gradual ? line.predict(s) : s < cut ? before : -before * cut / (count - cut)));
        double persistence = stretches.years() ? 0 : persistence(levels, scatter);
        SplittableRandom random = new SplittableRandom(seed);
        double pValue = pValue(levels, persistence, FIRST_DRAWS, random);
        if (pValue < SUSPECT) {
            pValue = pValue(levels, persistence, MORE_DRAWS, random);
        }
        int bin = balance.sharpest((edges[cut - 1] + edges[cut]) / 2, edges[cut], (edges[cut] + edges[cut + 1]) / 2);
        return Optional.of(
                new LevelChange(pValue, balance.step(bin), balance.factor(bin), balance.shift(bin), spread, gradual));
    }

    /** 0.1 for a factor of 1.1 or its inverse, or for a shift that is as notable. */
    double size() {
        return Double.isNaN(factor) ? Math.abs(shift) / (SPREADS * spread) : Math.max(factor, 1 / factor) - 1;
    }

    /** The series as it would be without this change. */
    Series undone(Series series, String output) {
        return new Undone(series, series.layout().column(output), this);
    }

    /** The same change, with its size from another simulation of the same output. */
    LevelChange measuredOn(Balance balance) {
        int bin = balance.bin(start);
        return new LevelChange(pValue, start, balance.factor(bin), balance.shift(bin), spread, gradual);
    }

    private record Undone(Series series, int column, LevelChange change) implements Series {
        @Override
        public Layout layout() {
            return series.layout();
        }

        @Override
        public Blocks blocks(Overlap overlap) {
            int output = column;
            long start = change.start();
            double factor = change.factor() > 0 ? change.factor() : 1;
            double shift = change.factor() > 0 ? 0 : change.shift();
            return series.blocks(overlap).map(block -> {
                double[] values = block.column(output).clone();
                Arrays.setAll(values, j -> block.indexAt(j) < start ? values[j] : values[j] / factor - shift);
                return block.withColumn(output, values);
            });
        }

        @Override
        public Series slice(long from, long to) {
            return new Undone(series.slice(from, to), column, change);
        }

        @Override
        public Workers workers() {
            return series.workers();
        }
    }

    /** To a mean of 0, and squares that add up to 1. */
    private static void standardise(double[] values) {
        double mean = 0;
        for (double value : values) {
            mean += value / values.length;
        }
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        for (int s = 0; s < values.length; s++) {
            values[s] = (values[s] - mean) / Math.sqrt(squares);
        }
    }

    /** The share of standardised levels' variance that a step before each stretch explains: the squared CUSUM. */
    private static double[] explained(double[] levels) {
        int count = levels.length;
        double[] shares = new double[count];
        double sum = 0;
        for (int cut = 1; cut <= count - EDGE; cut++) {
            sum += levels[cut - 1];
            shares[cut] = cut < EDGE ? 0 : Math.min(1 - 1e-6, sum * sum * count / (cut * (count - cut)));
        }
        return shares;
    }

    /** The log of the root likelihood ratio of a step, summed over its dates. That finds more than the largest does. */
    private static double evidence(double[] levels) {
        double[] shares = explained(levels);
        double best = Arrays.stream(shares).max().orElseThrow();
        double power = (levels.length - 1) / 4.0;
        double sum = 0;
        for (int cut = EDGE; cut <= levels.length - EDGE; cut++) {
            sum += Math.pow((1 - best) / (1 - shares[cut]), power);
        }
        return Math.log(sum) - power * Math.log(1 - best);
    }

    /**
     * The correlation of neighbouring stretches. A true change inflates that of the levels, and fitting a false one
     * takes it out of the scatter, so it is the mean of both, with Kendall's correction for so few values.
     */
    private static double persistence(double[] levels, double[] scatter) {
        double measured = (correlation(levels) + correlation(scatter)) / 2;
        return Math.max(0, Math.min(0.9, measured + (1 + 3 * measured) / levels.length));
    }

    private static double correlation(double[] centred) {
        double products = IntStream.range(1, centred.length)
                .mapToDouble(s -> centred[s] * centred[s - 1])
                .sum();
        return products / (Arrays.stream(centred).map(e -> e * e).sum() + Double.MIN_NORMAL);
    }

    /** Against the same levels in random orders, each made as persistent as the stretches are. */
    private static double pValue(double[] levels, double persistence, int count, SplittableRandom random) {
        double[] shuffled = levels.clone();
        double[] drawn = new double[levels.length];
        double[] draws = new double[count];
        for (int draw = 0; draw < count; draw++) {
            for (int s = 0; s < shuffled.length; s++) {
                int other = random.nextInt(s, shuffled.length);
                double value = shuffled[other];
                shuffled[other] = shuffled[s];
                shuffled[s] = value;
                drawn[s] =
                        s == 0 ? value / Math.sqrt(1 - persistence * persistence) : value + persistence * drawn[s - 1];
            }
            standardise(drawn);
            draws[draw] = evidence(drawn);
        }
        return MonteCarlo.pValue(evidence(levels), draws);
    }
}
