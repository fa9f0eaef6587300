package io.lagwise.model;

import io.lagwise.regression.Term;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The columns of one regression: the knots of each part's lags, after the constant. */
record Columns(int memory, List<Part> parts) implements Serializable {
    /** The steps whose columns are made at once. */
    private static final int TILE = 1024;

    /**
     * The lags of one signal. Its last knot has no column, so that its response ends at 0.
     *
     * @param state what makes it nonlinear; null for a linear part
     */
    record Part(
            Signal signal,
            List<Integer> knots,
            boolean seasonal,
            @Nullable State state) implements Serializable {
        int width() {
            return knots.size() - 1;
        }

        int last() {
            return knots.get(width());
        }
    }

    /**
     * What a response may depend on.
     *
     * @param high when the state is high, in words
     * @param mean of a state that varies the response from 0 to 1; NaN for any other
     */
    record State(String high, String low, double mean) implements Serializable {}

    /** Takes the columns of rows {@code [first, first + count)}, which start each array. */
    interface Visitor {
        void visit(double[][] tile, int first, int count);
    }

    /** With the constant. */
    int width() {
        return 1 + parts.stream().mapToInt(Part::width).sum();
    }

    int reach() {
        return parts.stream()
                .mapToInt(part -> part.last() + part.signal().reach() + 2)
                .reduce(0, Math::max);
    }

    Columns only(Predicate<Part> kept) {
        return new Columns(memory, parts.stream().filter(kept).toList());
    }

    /** A value for each column, from its part. The constant has 0. */
    double[] each(ToDoubleFunction<Part> value) {
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        parts.stream()
                                .flatMapToDouble(part -> DoubleStream.generate(() -> value.applyAsDouble(part))
                                        .limit(part.width())))
                .toArray();
    }

    /** Makes the columns at the positions {@code rows[from, to)}, a tile at a time. A tile has spare arrays at its end. */
    void visit(Signals signals, int[] rows, int from, int to, int spare, Visitor visitor) {
        if (from == to) {
            return;
        }
        int width = width();
        int capacity = Math.min(Math.max(TILE, memory / 8), rows[to - 1] - rows[from] + 1);
        double[][] tile = new double[width + Math.max(1, spare)][capacity];
        Arrays.fill(tile[0], 1);
        for (int first = from, end = from; first < to; first = end) {
            while (end < to && rows[end] - rows[first] < capacity) {
                end++;
            }
            int steps = rows[end - 1] - rows[first] + 1;
            int offset = 1;
            for (Part part : parts) {
                new Term("", 0, 0, part.last(), part.knots())
                        .fill(signals.of(part.signal()), rows[first], steps, tile, offset);
                offset += part.width();
            }
            for (int c = 1; c < width && steps > end - first; c++) {
                for (int i = first; i < end; i++) {
                    tile[c][i - first] = tile[c][rows[i] - rows[first]];
                }
            }
            visitor.visit(tile, first, end - first);
        }
    }

    /** The responses that these coefficients stand for, without those that are 0 throughout. */
    List<Filter> filters(double[] coefficients) {
        List<Filter> filters = new ArrayList<>();
        int offset = 1;
        for (Part part : parts) {
            double[] values = new double[part.knots().size()];
            System.arraycopy(coefficients, offset, values, 0, part.width());
            filters.add(new Filter(part.signal(), part.knots(), values));
            offset += part.width();
        }
        return filters;
    }
}
