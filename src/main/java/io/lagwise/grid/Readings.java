package io.lagwise.grid;

import io.lagwise.series.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of some batches under one numbering, in reading order. The values stay in their batches. */
final class Readings {
    private final Batch[] batches;
    private final int[] starts;
    private final int[] batchOf;
    private final double[] times;

    private Readings(Batch[] batches) {
        this.batches = batches;
        starts = new int[batches.length];
        times = new double[Arrays.stream(batches).mapToInt(Batch::size).reduce(0, Math::addExact)];
        batchOf = new int[times.length];
        for (int b = 0, position = 0; b < batches.length; position += batches[b++].size()) {
            starts[b] = position;
            System.arraycopy(batches[b].times(), 0, times, position, batches[b].size());
            Arrays.fill(batchOf, position, position + batches[b].size(), b);
        }
    }

    /** The rows in a period. */
    static Readings of(List<Batch> batches, Period period) {
        return new Readings(batches.stream()
                .map(batch -> period.bounded()
                        ? batch.splitBy(time -> period.contains(time) ? 1 : 0).get(1L)
                        : batch)
                .filter(Objects::nonNull)
                .sorted(Batch.readingOrder())
                .toArray(Batch[]::new));
    }

    int size() {
        return times.length;
    }

    double time(int row) {
        return times[row];
    }

    int source(int row) {
        return batches[batchOf[row]].source();
    }

    double value(int row, int column) {
        return batches[batchOf[row]].value(column, row - starts[batchOf[row]]);
    }

    boolean hasValue(int row) {
        for (double[] column : batches[batchOf[row]].values()) {
            if (column.length > 0 && !Double.isNaN(column[row - starts[batchOf[row]]])) {
                return true;
            }
        }
        return false;
    }

    /** A row as a line of text: its stamp and its first few values. */
    String describe(int row, Rules rules) {
        return rules.describe(times[row])
                + IntStream.range(0, rules.width())
                        .filter(c -> !Double.isNaN(value(row, c))
                                && !rules.origin().columns().get(c).category())
                        .limit(3)
                        .mapToObj(c -> ", " + rules.name(c) + " " + Numbers.plain(value(row, c)))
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
