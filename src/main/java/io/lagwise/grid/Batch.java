package io.lagwise.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Rows of one station from one file, in the file's order, packed into arrays before any shuffle. */
public final class Batch implements Serializable {
    private static final long serialVersionUID = 1;

    private final String station;
    private final int source;
    private final long order;
    private final double[] times;
    private final double[][] values;

    /**
     * Takes the arrays without copying.
     *
     * @param source the file's position in the data set
     * @param order the batch's position in the file; any number that grows along it
     * @param times as {@link io.lagwise.series.TimeAxis} defines them
     * @param values one array for each column read, with NaN for a gap; an empty one for a column that has only gaps
     */
    public Batch(String station, int source, long order, double[] times, double[][] values) {
        this.station = station;
        this.source = source;
        this.order = order;
        this.times = times;
        this.values = values;
    }

    /** Files in the order given, and each from its top. */
    public static Comparator<Batch> readingOrder() {
        return Comparator.comparingInt(Batch::source).thenComparingLong(Batch::order);
    }

    public String station() {
        return station;
    }

    public int source() {
        return source;
    }

    public long order() {
        return order;
    }

    public int size() {
        return times.length;
    }

    public double[] times() {
        return times;
    }

    public double[][] values() {
        return values;
    }

    /** A cell, or NaN for a gap. */
    public double value(int column, int row) {
        return values[column].length == 0 ? Double.NaN : values[column][row];
    }

    /** The same rows with only these columns, in this order. */
    public Batch select(int... columns) {
        return new Batch(
                station,
                source,
                order,
                times,
                Arrays.stream(columns).mapToObj(c -> values[c]).toArray(double[][]::new));
    }

    /** The rows grouped by a key of their time, each group in its old order. */
    public Map<Long, Batch> splitBy(java.util.function.DoubleToLongFunction keyOfTime) {
        long[] keys = new long[times.length];
        Map<Long, int[]> sizes = new HashMap<>();
        for (int i = 0; i < keys.length; i++) {
            keys[i] = keyOfTime.applyAsLong(times[i]);
        }
        for (int i = 0, end; i < keys.length; i = end) {
            end = runEnd(keys, i);
            sizes.computeIfAbsent(keys[i], key -> new int[1])[0] += end - i;
        }
        if (sizes.size() == 1) {
            return Map.of(keys[0], this);
        }
        Map<Long, Batch> parts = new HashMap<>();
        sizes.forEach((key, size) -> parts.put(
                key,
                new Batch(
                        station,
                        source,
                        order,
                        new double[size[0]],
                        Arrays.stream(values)
                                .map(column -> new double[column.length == 0 ? 0 : size[0]])
                                .toArray(double[][]::new))));
        for (int i = 0, end; i < keys.length; i = end) {
            end = runEnd(keys, i);
            Batch part = Objects.requireNonNull(parts.get(keys[i]));
            int[] left = Objects.requireNonNull(sizes.get(keys[i]));
            int position = part.size() - left[0];
            System.arraycopy(times, i, part.times, position, end - i);
            for (int c = 0; c < values.length; c++) {
                if (values[c].length > 0) {
                    System.arraycopy(values[c], i, part.values[c], position, end - i);
                }
            }
            left[0] -= end - i;
        }
        return parts;
    }

    private static int runEnd(long[] keys, int start) {
        int end = start + 1;
        while (end < keys.length && keys[end] == keys[start]) {
            end++;
        }
        return end;
    }

    /** Even stamps travel as two numbers, which spares a shuffle or a spill one whole column. */
    private Object writeReplace() {
        double step = times.length < 2 || values.length == 0 ? Double.NaN : times[1] - times[0];
        for (int i = 0; i < times.length; i++) {
            if (times[i] != times[0] + i * step) {
                return this;
            }
        }
        return times.length == 0
                ? this
                : new Even(new Batch(station, source, order, new double[0], values), times.length, times[0], step);
    }

    /** The serial form of a batch with even stamps. */
    private record Even(Batch rest, int size, double first, double step) implements Serializable {
        private Object readResolve() {
            double[] times = new double[size];
            Arrays.setAll(times, i -> first + i * step);
            return new Batch(rest.station, rest.source, rest.order, times, rest.values);
        }
    }
}
