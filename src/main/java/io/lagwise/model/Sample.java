package io.lagwise.model;

import java.util.Arrays;

/** Values in order, without the gaps. */
record Sample(double[] sorted) {
    static Sample of(double[] values) {
        double[] sorted = new double[values.length];
        int size = 0;
        for (double value : values) {
            sorted[size] = value;
            size += Double.isNaN(value) ? 0 : 1;
        }
        Arrays.sort(sorted, 0, size);
        return new Sample(Arrays.copyOf(sorted, size));
    }

    int size() {
        return sorted.length;
    }

    /** Interpolated linearly; 0 for no values. */
    double quantile(double share) {
        if (sorted.length == 0) {
            return 0;
        }
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    double mean() {
        return Arrays.stream(sorted).average().orElse(0);
    }

    double deviation() {
        return Math.sqrt(moment(2));
    }

    double skewness() {
        return moment(3) / Math.pow(moment(2), 1.5);
    }

    private double moment(int power) {
        double mean = mean();
        return Arrays.stream(sorted)
                .map(value -> (value - mean) * (value - mean) * (power == 3 ? value - mean : 1))
                .average()
                .orElse(0);
    }

    /** The value at which the running total reaches half of the sum. */
    double halfOfTotal() {
        double left = mean() * sorted.length / 2;
        int i = 0;
        for (; i < sorted.length - 1 && left > sorted[i]; i++) {
            left -= sorted[i];
        }
        return sorted[i];
    }
}
