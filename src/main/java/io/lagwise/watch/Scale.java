package io.lagwise.watch;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How an output is held against its simulation: by ratios where it is an amount, and by differences where its zero is
 * arbitrary, as that of a head or a temperature is.
 *
 * @param offset added before a logarithm is taken, so that a trickle makes no huge ratio; 0 for differences
 * @param mean of the output
 */
record Scale(double offset, double mean) implements Serializable {
    private static final double OFFSET = 0.05;

    /** An amount is never negative, and comes nearer to 0 than half its mean. */
    static Scale of(double[] output) {
        double mean = Arrays.stream(output).average().orElse(0);
        double least = Arrays.stream(output).min().orElse(0);
        return new Scale(least >= 0 && least < mean / 2 ? OFFSET * mean : 0, mean);
    }

    /** The standard deviation of the levels of these values. */
    double spread(double[] values) {
        double[] levels = Arrays.stream(values).map(this::level).toArray();
        double centre = Arrays.stream(levels).average().orElse(0);
        double variance = Arrays.stream(levels)
                .map(level -> (level - centre) * (level - centre))
                .average()
                .orElse(0);
        return Math.sqrt(variance);
    }

    boolean ratios() {
        return offset > 0;
    }

    /** Below 0 the logarithm is mirrored, so that a code such as -999 stands out. */
    double level(double value) {
        return ratios() ? Math.copySign(Math.log1p(Math.abs(value) / offset), value) : value;
    }

    /** The slope of the level, as a share of that at 0; 0 for differences. */
    double slope(double value) {
        return ratios() ? offset / (offset + Math.abs(value)) : 0;
    }

    /** How much a residual counts at this simulation. Ratios are least sure where the amount is small. */
    double weight(double simulated) {
        return ratios() ? Math.sqrt(Math.min(1, OFFSET / slope(simulated))) : 1;
    }

    /** The size of an event. */
    double compare(double observed, double expected) {
        return ratios() ? observed / (expected > 0 ? expected : offset) : observed - expected;
    }
}
