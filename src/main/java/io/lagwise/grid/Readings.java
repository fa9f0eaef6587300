package io.lagwise.grid;

import io.lagwise.series.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of some batches in one set of arrays, in reading order. */
final class Readings {
    private final double[] times;
    private final int[] sources;
    private final double[][] values;

    private Readings(int size, int width) {
        times = new double[size];
        sources = new int[size];
        values = new double[width][size];
    }

    /** The rows in a period. */
    static Readings of(List<Batch> batches, int width, Period period) {
        List<Batch> ordered = batches.stream()
                .map(batch -> period.bounded()
                        ? batch.splitBy(time -> period.contains(time) ? 1 : 0).get(1L)
                        : batch)
                .filter(Objects::nonNull)
                .sorted(Batch.readingOrder())
                .toList();
        Readings rows = new Readings(ordered.stream().mapToInt(Batch::size).reduce(0, Math::addExact), width);
        int position = 0;
        for (Batch batch : ordered) {
            System.arraycopy(batch.times(), 0, rows.times, position, batch.size());
            Arrays.fill(rows.sources, position, position + batch.size(), batch.source());
            for (int c = 0; c < width; c++) {
                System.arraycopy(batch.values()[c], 0, rows.values[c], position, batch.size());
            }
            position += batch.size();
        }
        return rows;
    }

    int size() {
        return times.length;
    }

    double time(int row) {
        return times[row];
    }

    int source(int row) {
        return sources[row];
    }

    double value(int row, int column) {
        return values[column][row];
    }

    boolean hasValue(int row) {
        for (double[] column : values) {
            if (!Double.isNaN(column[row])) {
                return true;
            }
        }
        return false;
    }

    /** A row as a line of text: its stamp and its first few values. */
    String describe(int row, Rules rules) {
        return rules.describe(times[row])
                + IntStream.range(0, values.length)
                        .filter(c -> !Double.isNaN(values[c][row])
                                && !rules.origin().columns().get(c).category())
                        .limit(3)
                        .mapToObj(c -> ", " + rules.name(c) + " " + Numbers.plain(values[c][row]))
                        .collect(Collectors.joining());
    }

    /** All rows, from the earliest. */
    int[] inTimeOrder() {
        int[] rows = new int[size()];
        Arrays.setAll(rows, row -> row);
        return sorted(rows, times);
    }

    /** The rows in the order of their keys; equal ones stay as they were. */
    static int[] sorted(int[] rows, double[] keys) {
        int rising = 1;
        while (rising < rows.length && keys[rows[rising - 1]] <= keys[rows[rising]]) {
            rising++;
        }
        if (rising >= rows.length) {
            return rows;
        }
        // The JDK sorts no primitives by a key, so each row looks up its rank among the sorted keys.
        double[] ranked =
                Arrays.stream(rows).mapToDouble(row -> keys[row] + 0.0).sorted().toArray();
        int[] next = new int[rows.length];
        int distinct = 0;
        for (int i = 0; i < ranked.length; i++) {
            if (distinct == 0 || ranked[i] != ranked[distinct - 1]) {
                ranked[distinct] = ranked[i];
                next[distinct++] = i;
            }
        }
        int[] order = new int[rows.length];
        for (int row : rows) {
            order[next[Arrays.binarySearch(ranked, 0, distinct, keys[row] + 0.0)]++] = row;
        }
        return order;
    }
}
