package io.lagwise.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A broken line through points whose {@code x} rises. It is level beyond its ends. */
record Curve(double[] x, double[] y) implements Serializable {
    /** The mean of the sizes in bins of the levels, with equal numbers in each. No mean is below {@code least}. */
    static Curve binned(double[] levels, double[] sizes, int bins, double least) {
        Sample sample = Sample.of(levels);
        double[] bounds = IntStream.range(1, bins)
                .mapToDouble(b -> sample.quantile((double) b / bins))
                .distinct()
                .toArray();
        double[][] sums = new double[bounds.length + 1][3];
        for (int i = 0; i < levels.length; i++) {
            int found = Arrays.binarySearch(bounds, levels[i]);
            double[] bin = sums[found >= 0 ? found : -found - 1];
            bin[0]++;
            bin[1] += levels[i];
            bin[2] += sizes[i];
        }
        List<double[]> filled = Arrays.stream(sums).filter(bin -> bin[0] > 0).toList();
        return new Curve(
                filled.stream().mapToDouble(bin -> bin[1] / bin[0]).toArray(),
                filled.stream()
                        .mapToDouble(bin -> Math.max(least, bin[2] / bin[0]))
                        .toArray());
    }

    double at(double value) {
        int found = Arrays.binarySearch(x, value);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == x.length) {
            return y[above == 0 ? 0 : above - 1];
        }
        return y[above - 1] + (y[above] - y[above - 1]) * (value - x[above - 1]) / (x[above] - x[above - 1]);
    }

    /** The same, but past the last point it keeps rising as it did over the upper half of the points. */
    double rising(double value) {
        int last = x.length - 1;
        return last == 0 || !(value > x[last])
                ? at(value)
                : y[last] + Math.max(0, (y[last] - y[last / 2]) / (x[last] - x[last / 2])) * (value - x[last]);
    }
}
