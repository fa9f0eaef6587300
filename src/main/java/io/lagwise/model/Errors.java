package io.lagwise.model;

import io.lagwise.series.ColumnStats;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The errors of a simulation. A residual over the size that is usual at its level is called u.
 *
 * @param size the usual size of a residual at each level of the simulation
 * @param percentiles of u, by their share
 * @param surprises the same of what the earlier observations do not tell of u, scaled to u's variance
 * @param spread the standard deviation of the simulation, which is its error where the inputs are unknown
 */
record Errors(Curve size, Curve percentiles, Curve surprises, Persistence persistence, double spread)
        implements Serializable {
    private static final double[] SHARES = {
        0.0005, 0.005, 0.01, 0.025, 0.05, 0.1, 0.15, 0.25, 0.5, 0.75, 0.85, 0.9, 0.95, 0.975, 0.99, 0.995, 0.9995
    };
    private static final int BINS = 10;
    private static final int ROWS_A_BIN = 100;

    /** {@code simulated} has a value for each row of the excerpt. The factor widens every band. */
    static Errors of(Excerpt excerpt, double[] simulated, double factor) {
        int[] rows = excerpt.rows();
        double[] output = excerpt.output();
        double[] sizes = new double[rows.length];
        Arrays.setAll(sizes, i -> Math.abs(output[rows[i]] - simulated[i]));
        ColumnStats range = excerpt.range(excerpt.outputName());
        double least = 0.01 * Arrays.stream(sizes).average().orElse(0) + 1e-12 * (range.max() - range.min());
        Curve size = Curve.binned(simulated, sizes, Math.max(1, Math.min(BINS, rows.length / ROWS_A_BIN)), least);
        double[] u = new double[output.length];
        Arrays.fill(u, Double.NaN);
        for (int i = 0; i < rows.length; i++) {
            u[rows[i]] = (output[rows[i]] - simulated[i]) / size.rising(simulated[i]);
        }
        Persistence persistence = Persistence.of(u, rows);
        Kriging kriging = new Kriging(persistence, u);
        double[] surprises = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            kriging.forecast(rows[i], 1);
            surprises[i] = (u[rows[i]] - kriging.mean()) / Math.sqrt(kriging.variance());
        }
        double wider = widening(u, rows);
        return new Errors(
                size,
                percentiles(u, factor * wider),
                percentiles(surprises, factor * (1 + 3.0 / rows.length)),
                persistence,
                Sample.of(simulated).deviation());
    }

    /**
     * Percentiles from few independent residuals are too narrow. Student's factor for a 90% band is near 1 + 1.5 / n;
     * the rest allows for the choice of the model on the same rows.
     */
    private static double widening(double[] u, int[] rows) {
        int stretches = 10;
        double squares = Arrays.stream(rows)
                .mapToDouble(row -> u[row] * u[row])
                .average()
                .orElse(0);
        double between = 0;
        for (int s = 0; s < stretches; s++) {
            double mean = Arrays.stream(rows, s * rows.length / stretches, (s + 1) * rows.length / stretches)
                    .mapToDouble(row -> u[row])
                    .average()
                    .orElse(0);
            between += mean * mean / stretches;
        }
        return squares > 0 ? 1 + 5 * between / squares / stretches : 1;
    }

    private static Curve percentiles(double[] values, double factor) {
        Sample sample = Sample.of(values);
        return new Curve(
                SHARES,
                Arrays.stream(SHARES)
                        .map(share -> factor * sample.quantile(share))
                        .toArray());
    }

    /** The size of an error at a level, where this share of the simulation rests on inputs that are unknown. */
    double scale(double simulated, double unknown) {
        double usual = size.rising(simulated);
        return unknown > 0 ? Math.sqrt(usual * usual + unknown * spread * spread) : usual;
    }

    /** The percentile of what is not known of u, where that is this share of its variance. */
    double percentile(double share, double variance) {
        return Math.sqrt(variance) * (variance * percentiles.at(share) + (1 - variance) * surprises.at(share));
    }
}
