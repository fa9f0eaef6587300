package io.lagwise.model;

import io.lagwise.series.ColumnStats;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a simulation needs of one input.
 *
 * @param weights how much of the simulation rests on each lag of the column. Those of all inputs add up to 1
 * @param lowest the least value that was fitted
 */
record Support(Filter weights, double lowest, double highest) implements Serializable {
    /** A value is wild if it lies so many times the fitted range outside that range. */
    private static final double RANGES = 3;

    /** Weights in proportion to the size of each response, times the spread of its input. */
    static List<Support> of(List<Filter> responses, Excerpt excerpt) {
        List<double[]> sizes = new ArrayList<>();
        double total = 0;
        for (Filter response : responses) {
            double spread = Sample.of(excerpt.fitted(excerpt.signals().of(response.signal())))
                    .deviation();
            double[] size = Arrays.stream(response.values())
                    .map(value -> spread * Math.abs(value) + Double.MIN_NORMAL)
                    .toArray();
            sizes.add(size);
            total += Arrays.stream(new Filter(response.signal(), response.lags(), size).curve())
                    .sum();
        }
        List<Support> supports = new ArrayList<>();
        for (Filter response : responses) {
            double sum = total;
            double[] weights = Arrays.stream(sizes.get(supports.size()))
                    .map(size -> size / sum)
                    .toArray();
            ColumnStats range = excerpt.range(response.signal().column());
            supports.add(
                    new Support(new Filter(response.signal(), response.lags(), weights), range.min(), range.max()));
        }
        return supports;
    }

    String column() {
        return weights.signal().column();
    }

    boolean wild(double value) {
        double margin = RANGES * (highest - lowest);
        return value > highest + margin || value < lowest - margin;
    }
}
