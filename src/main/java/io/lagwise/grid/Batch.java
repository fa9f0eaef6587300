package io.lagwise.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rows of one station from one file, in the file's order, packed into arrays before any shuffle. */
public final class Batch implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double[] EVEN = new double[0];

    private final String station;
    private final int source;
    private final long order;
    private final int size;

    /** Empty where the stamps are even, and so follow from the first and the step. That spares memory and shuffles a column. */
    private final double[] times;

    private final double first;
    private final double step;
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
        this.size = times.length;
        this.first = size == 0 ? 0 : times[0];
        this.step = size < 2 ? 0 : times[1] - times[0];
        int even = 0;
        while (even < size && times[even] == first + even * step) {
            even++;
        }
        this.times = even == size ? EVEN : times;
        this.values = values;
    }

    private Batch(Batch stamps, String station, double[][] values) {
        this.station = station;
        this.source = stamps.source;
        this.order = stamps.order;
        this.size = stamps.size;
        this.first = stamps.first;
        this.step = stamps.step;
        this.times = stamps.times;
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
        return size;
    }

    public double[] times() {
        if (times.length == size) {
            return times;
        }
        double[] even = new double[size];
        Arrays.setAll(even, this::time);
        return even;
    }

    double time(int row) {
        return times.length == 0 ? first + row * step : times[row];
    }

    /** The same stamps, with another station or other values. */
    public Batch with(String otherStation, double[][] otherValues) {
        return new Batch(this, otherStation, otherValues);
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
        return with(station, Arrays.stream(columns).mapToObj(c -> values[c]).toArray(double[][]::new));
    }

    /** The rows grouped by a key of their time, each group in its old order. */
    public Map<Long, Batch> splitBy(java.util.function.DoubleToLongFunction keyOfTime) {
        double[] stamps = times();
        long[] keys = Arrays.stream(stamps).mapToLong(keyOfTime).toArray();
        Map<Long, List<int[]>> runs = new HashMap<>();
        for (int i = 0, end; i < keys.length; i = end) {
            end = runEnd(keys, i);
            runs.computeIfAbsent(keys[i], key -> new ArrayList<>()).add(new int[] {i, end});
        }
        if (runs.size() == 1) {
            return Map.of(keys[0], this);
        }
        Map<Long, Batch> parts = new HashMap<>();
        runs.forEach((key, own) -> parts.put(
                key,
                new Batch(
                        station,
                        source,
                        order,
                        joined(stamps, own),
                        Arrays.stream(values)
                                .map(column -> column.length == 0 ? column : joined(column, own))
                                .toArray(double[][]::new))));
        return parts;
    }

    private static double[] joined(double[] column, List<int[]> runs) {
        double[] joined =
                new double[runs.stream().mapToInt(run -> run[1] - run[0]).sum()];
        int position = 0;
        for (int[] run : runs) {
            System.arraycopy(column, run[0], joined, position, run[1] - run[0]);
            position += run[1] - run[0];
        }
        return joined;
    }

    private static int runEnd(long[] keys, int start) {
        int end = start + 1;
        while (end < keys.length && keys[end] == keys[start]) {
            end++;
        }
        return end;
    }
}
