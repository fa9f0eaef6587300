package io.lagwise.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Values without the gaps. They are sorted only when their order is asked for. */
final class Sample {
    private final double[] values;
    private double @Nullable [] inOrder;

    private Sample(double[] values) {
        this.values = values;
    }

    static Sample of(double[] values) {
        double[] present = new double[values.length];
        int size = 0;
        for (double value : values) {
            present[size] = value;
            size += Double.isNaN(value) ? 0 : 1;
        }
        return new Sample(Arrays.copyOf(present, size));
    }

    int size() {
        return values.length;
    }

    double[] sorted() {
        if (inOrder == null) {
            inOrder = values.clone();
            Arrays.sort(inOrder);
        }
        return inOrder;
    }

    /** Interpolated linearly; 0 for no values. */
    double quantile(double share) {
        double[] sorted = sorted();
        if (sorted.length == 0) {
            return 0;
        }
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    double mean() {
        return Arrays.stream(values).average().orElse(0);
    }

    double deviation() {
        return Math.sqrt(moment(2));
    }

    double skewness() {
        return moment(3) / Math.pow(moment(2), 1.5);
    }

    private double moment(int power) {
        double mean = mean();
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean) * (power == 3 ? value - mean : 1))
                .average()
                .orElse(0);
    }

    /** The value at which the running total reaches half of the sum. */
    double halfOfTotal() {
        double[] sorted = sorted();
        double left = mean() * sorted.length / 2;
        int i = 0;
        for (; i < sorted.length - 1 && left > sorted[i]; i++) {
            left -= sorted[i];
        }
        return sorted[i];
    }
}
