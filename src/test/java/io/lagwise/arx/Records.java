package io.lagwise.arx;

import io.lagwise.simulate.Systems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Simulated records for the tests of arx. */
final class Records {
    /** The terms of the paper's system, as {@link #names} gives them. */
    static final List<String> PAPER_TERMS = List.of("y@1", "y@2", "x1@3", "x2@1", "x2@4");

    private Records() {}

    static Map<String, double[]> paper(String system, int rows, long seed) {
        return Systems.named(system).sample(rows, seed);
    }

    static double[] white(int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    }

    /** y[n] = sum of phi[i] y[n - 1 - i] + drive(n), from rest. */
    static double[] recursion(int rows, IntToDoubleFunction drive, double... phi) {
        double[] y = new double[rows];
        for (int n = 0; n < rows; n++) {
            y[n] = drive.applyAsDouble(n);
            for (int i = 0; i < Math.min(n, phi.length); i++) {
                y[n] += phi[i] * y[n - 1 - i];
            }
        }
        return y;
    }

    /** A value, and 0 outside the record. */
    static double at(double[] values, int step) {
        return step < 0 || step >= values.length ? 0 : values[step];
    }

    /** Fits the column y on all others. */
    static ArxResult fit(Map<String, double[]> data, ArxOptions options) {
        Map<String, double[]> inputs = new LinkedHashMap<>(data);
        return Arx.fit(inputs.remove("y"), inputs, options);
    }

    static List<String> names(ArxResult fit) {
        return fit.terms().stream()
                .map(term -> term.column() + "@" + term.lag())
                .toList();
    }
}
