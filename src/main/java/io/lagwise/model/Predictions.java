package io.lagwise.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A model's estimates for consecutive steps. An estimate is NaN where the inputs do not support one.
 *
 * @param simulation from the inputs alone
 * @param forecast from those, and the output up to the horizon
 * @param filled the observation where there is one, and else the best estimate from both sides
 */
public record Predictions(double[] observed, Band simulation, Band forecast, Band filled) implements Serializable {
    /** Estimates with their lower and upper bounds. */
    public record Band(double[] values, double[] lower, double[] upper) implements Serializable {
        static Band empty(int steps) {
            return new Band(gaps(steps), gaps(steps), gaps(steps));
        }

        void set(int step, double value, double below, double above, double floor) {
            values[step] = Math.max(floor, value);
            lower[step] = Math.max(floor, value + Math.min(0, below));
            upper[step] = Math.max(floor, value + Math.max(0, above));
        }
    }

    static Predictions empty(int steps) {
        return new Predictions(gaps(steps), Band.empty(steps), Band.empty(steps), Band.empty(steps));
    }

    static double[] gaps(int steps) {
        double[] values = new double[steps];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public double[] simulated() {
        return simulation.values();
    }

    /** The simulation's, where there are observations. */
    public Skill skill() {
        Skill skill = new Skill();
        for (int i = 0; i < observed.length; i++) {
            if (!Double.isNaN(observed[i] + simulated()[i])) {
                skill.add(
                        observed[i],
                        simulated()[i],
                        simulation.lower()[i] <= observed[i]
                                && observed[i] <= simulation.upper()[i]);
            }
        }
        return skill;
    }

    /** The ten columns, in the order of the table {@code predictions}. */
    List<double[]> columns() {
        List<double[]> columns = new ArrayList<>(List.of(observed));
        Stream.of(simulation, forecast, filled)
                .forEach(band -> Collections.addAll(columns, band.values(), band.lower(), band.upper()));
        return columns;
    }
}
