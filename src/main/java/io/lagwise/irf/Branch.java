package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Numbers;
import io.lagwise.series.OrderStatistics;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One input within one class. Without knots it is one series of the regression; with them, one for each segment:
 * the part of the input that lies between two knots (Kirchner 2022, eq. 42).
 *
 * @param name as messages name it
 * @param column the input's place in the station's blocks
 * @param classIndex from 0
 * @param knots rising from the lowest level to the largest value, or none
 */
record Branch(String input, String name, int column, int classIndex, List<Double> knots) implements Serializable {
    /** The same branch with knots at these cuts. {@code range} is that of its values. */
    Branch cutAt(List<Cut> cuts, ColumnStats range, Blocks blocks, Classes classes) {
        OrderStatistics positive = new OrderStatistics(blocks, block -> {
            double[] values = inClass(block, classes.of(block), Double.NaN);
            return Arrays.stream(values, block.from(), block.to())
                    .filter(value -> value > 0)
                    .toArray();
        });
        List<Double> levels = new ArrayList<>(List.of(Math.min(0, range.min())));
        for (Cut cut : cuts) {
            double level = cut.among(positive);
            String knot = "the input knot " + cut
                    + (cut.kind() == Cut.Kind.VALUE ? "" : " (" + Numbers.rounded(level, 6) + ")") + " of " + name;
            if (Double.isNaN(level)) {
                throw new StationException(
                        name + " has no positive values for the input knot " + cut + ": give the knots as values");
            }
            if (level >= range.max() || level <= range.min()) {
                throw new StationException(knot + " lies at or beyond the end of the data, which run from "
                        + Numbers.rounded(range.min(), 6) + " to " + Numbers.rounded(range.max(), 6)
                        + ": move it inside, or leave it out");
            }
            if (level <= levels.get(levels.size() - 1)) {
                throw new StationException(
                        knot
                                + " coincides with the knot before it, or lies below it: use fewer knots, or space them further");
            }
            levels.add(level);
        }
        levels.add(range.max());
        return new Branch(input, name, column, classIndex, List.copyOf(levels));
    }

    int segments() {
        return Math.max(1, knots.size() - 1);
    }

    double width(int segment) {
        return knots.get(segment + 1) - knots.get(segment);
    }

    /** The input inside the class, {@code outside} in the other classes, and NaN where it or the class is missing. */
    double[] inClass(Block block, int[] classes, double outside) {
        double[] values = block.column(column).clone();
        for (int j = 0; j < values.length; j++) {
            if (classes[j] != classIndex && !Double.isNaN(values[j])) {
                values[j] = classes[j] < 0 ? Double.NaN : outside;
            }
        }
        return values;
    }

    /** The series of each segment. */
    List<double[]> series(Block block, int[] classes) {
        if (knots.isEmpty()) {
            return List.of(inClass(block, classes, 0));
        }
        double[] values = inClass(block, classes, knots.get(0));
        List<double[]> series = new ArrayList<>();
        for (int segment = 0; segment < segments(); segment++) {
            double low = knots.get(segment);
            double width = width(segment);
            double[] increments = new double[values.length];
            for (int j = 0; j < values.length; j++) {
                increments[j] = Math.max(0, Math.min(values[j] - low, width));
            }
            series.add(increments);
        }
        return series;
    }

    /** For each segment, the sum of its increments; then for each, the sum of its shares of the input. */
    double[] totals(Block block, int[] classes) {
        List<double[]> series = series(block, classes);
        double[] input = block.column(column);
        double lowest = knots.get(0);
        double[] totals = new double[2 * series.size()];
        for (int segment = 0; segment < series.size(); segment++) {
            double[] increments = series.get(segment);
            for (int j = block.from(); j < block.to(); j++) {
                if (increments[j] > 0) {
                    totals[segment] += increments[j];
                    totals[series.size() + segment] += increments[j] / (input[j] - lowest);
                }
            }
        }
        return totals;
    }
}
