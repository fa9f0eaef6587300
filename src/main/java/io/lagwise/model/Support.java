package io.lagwise.model;

import io.lagwise.series.ColumnStats;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What a simulation needs of one input.
 *
 * @param weights how much of the simulation rests on each lag of the column, whose signal has a gap wherever a value is of no use. Those of all inputs add up to 1
 * @param lowest the least value that was fitted
 */
record Support(Filter weights, double lowest, double highest) implements Serializable {
    /** A value is wild if it lies so many times the fitted range outside that range. */
    private static final double RANGES = 3;

    private static final int MOST_LAGS = 20;

    /** Weights in proportion to the size of each response, times the spread of its input. */
    static List<Support> of(List<Filter> responses, Excerpt excerpt) {
        List<Filter> sizes = responses.stream()
                .map(response -> scaled(
                        response.sizes(MOST_LAGS),
                        excerpt.sample(response.signal()).deviation()))
                .toList();
        double total = sizes.stream()
                .flatMapToDouble(size -> Arrays.stream(size.curve()))
                .sum();
        return sizes.stream()
                .map(size -> {
                    ColumnStats range = excerpt.range(column(size));
                    return new Support(scaled(size, total > 0 ? 1 / total : 0), range.min(), range.max());
                })
                .toList();
    }

    private static Filter scaled(Filter filter, double factor) {
        return new Filter(
                filter.signal(),
                filter.lags(),
                Arrays.stream(filter.values()).map(value -> factor * value).toArray());
    }

    private static String column(Filter filter) {
        return filter.signal()
                .needs()
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("an input has no column"))
                .name();
    }

    Support {
        column(weights);
    }

    String column() {
        return column(weights);
    }

    boolean wild(double value) {
        double margin = RANGES * (highest - lowest);
        return value > highest + margin || value < lowest - margin;
    }
}
