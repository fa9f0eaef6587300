package io.lagwise.report;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Chooses the rows of a long table that keep the look of its plot: peaks and troughs always stay. */
final class Thinning {
    /** The extremes of so many columns of a record are kept. */
    private static final int WATCHED = 3;

    private static final int SHORTEST_CURVE = 24;
    private static final Set<String> AXES = Set.of("lag", "frequency");
    private static final Set<String> RESTATED_AXES = Set.of("lag_time", "period");

    private Thinning() {}

    /** Whether a table runs through time, step by step. */
    static boolean isRecord(Table table) {
        return table.fields().get(0).equals(Field.time("time"));
    }

    /**
     * The shortest stretch of time that thins a record to the limit. It is a power of two, so that stretches nest and
     * thinning twice gives what thinning once would.
     */
    static double stretch(Table table, Rows rows, int limit, double least) {
        int allowed = Math.max(2, limit / (rowsOfFirstStep(rows, 0) + 2 * watched(table).length));
        double stretch = least > 0 ? least : Math.scalb(1.0, Math.getExponent(shortestGap(rows)));
        while (starts(rows, stretch, allowed + 1).length > allowed) {
            stretch *= 2;
        }
        return stretch;
    }

    private static double shortestGap(Rows rows) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int row = 1; row < rows.size(); row++) {
            double gap = rows.number(row, 0) - rows.number(row - 1, 0);
            shortest = gap > 0 && gap < shortest ? gap : shortest;
        }
        return Double.isInfinite(shortest) ? 1 : shortest;
    }

    /**
     * The first numbers, and a text that tells a step's state, so that a short gap that was filled stays in sight. None
     * where a step has several rows, told apart by a label after the time: their extremes would mix the labels.
     */
    private static int[] watched(Table table) {
        if (table.fields().size() > 1 && table.fields().get(1).kind() == Field.Kind.TEXT) {
            return new int[0];
        }
        IntStream states = IntStream.range(1, table.fields().size())
                .filter(column -> table.fields().get(column).kind() == Field.Kind.TEXT)
                .limit(1);
        return IntStream.concat(values(table, 1).limit(WATCHED), states).toArray();
    }

    private static int rowsOfFirstStep(Rows rows, int from) {
        int to = from + 1;
        while (to < rows.size() && !(rows.number(to, 0) > rows.number(from, 0))) {
            to++;
        }
        return to - from;
    }

    /** The first row of each stretch, of at most so many. */
    private static int[] starts(Rows rows, double stretch, int most) {
        int[] starts = new int[Math.min(most, rows.size())];
        int count = 0;
        double end = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rows.size() && count < starts.length; row++) {
            if (rows.number(row, 0) >= end) {
                starts[count++] = row;
                end = (Math.floor(rows.number(row, 0) / stretch) + 1) * stretch;
            }
        }
        return Arrays.copyOf(starts, count);
    }

    /** Of each stretch its first step, which makes an even sample, and its extremes. */
    static IntStream ofRecord(Table table, Rows rows, double stretch) {
        int[] watched = watched(table);
        int[] edges = IntStream.concat(Arrays.stream(starts(rows, stretch, rows.size())), IntStream.of(rows.size()))
                .toArray();
        BitSet kept = new BitSet();
        for (int i = 0; i + 1 < edges.length; i++) {
            kept.set(edges[i], edges[i] + rowsOfFirstStep(rows, edges[i]));
            for (int column : watched) {
                if (table.fields().get(column).kind() == Field.Kind.TEXT) {
                    keepFirstAndLastWord(rows, column, edges[i], edges[i + 1], kept);
                } else {
                    keepExtremes(rows, column, edges[i], edges[i + 1], kept);
                }
            }
        }
        return kept.stream();
    }

    /** Thins each curve of a table along its lag or frequency. A table without such an axis is cut short. */
    static IntStream ofCurves(Table table, Rows rows, int limit) {
        int axis = IntStream.range(0, table.fields().size())
                .filter(column -> AXES.contains(table.fields().get(column).name()))
                .findFirst()
                .orElse(-1);
        int value = values(table, axis + 1).findFirst().orElse(-1);
        if (axis < 0 || value < 0) {
            return IntStream.range(0, Math.min(limit, rows.size()));
        }
        int[] edges = IntStream.rangeClosed(0, rows.size())
                .filter(row -> row == 0 || row == rows.size() || rows.number(row, axis) <= rows.number(row - 1, axis))
                .toArray();
        int each = Math.max(SHORTEST_CURVE, limit / (edges.length - 1));
        BitSet kept = new BitSet();
        for (int i = 0; i + 1 < edges.length; i++) {
            // Detail lies near 0, so a curve that starts there is thinned least at its start.
            double crowding = rows.number(edges[i], axis) < 0 ? 1 : 2;
            keepCurve(rows, value, edges[i], edges[i + 1], each, crowding, kept);
        }
        return kept.stream().limit(limit);
    }

    private static void keepCurve(Rows rows, int value, int from, int to, int limit, double crowding, BitSet kept) {
        if (to - from <= limit) {
            kept.set(from, to);
            return;
        }
        kept.set(from);
        kept.set(to - 1);
        int pieces = limit / 2 - 1;
        IntUnaryOperator edge = piece -> from + (int) ((to - from) * Math.pow((double) piece / pieces, crowding));
        for (int piece = 0; piece < pieces; piece++) {
            keepExtremes(rows, value, edge.applyAsInt(piece), edge.applyAsInt(piece + 1), kept);
        }
    }

    private static IntStream values(Table table, int from) {
        return IntStream.range(from, table.fields().size()).filter(column -> {
            Field field = table.fields().get(column);
            return field.kind() == Field.Kind.REAL && !RESTATED_AXES.contains(field.name());
        });
    }

    private static void keepFirstAndLastWord(Rows rows, int column, int from, int to, BitSet kept) {
        Comparator<Integer> order = Comparator.comparing(row -> String.valueOf(rows.text(row, column)));
        int first = from;
        int last = from;
        for (int row = from + 1; row < to; row++) {
            first = order.compare(row, first) < 0 ? row : first;
            last = order.compare(row, last) > 0 ? row : last;
        }
        kept.set(first);
        kept.set(last);
    }

    private static void keepExtremes(Rows rows, int column, int from, int to, BitSet kept) {
        int lowest = -1;
        int highest = -1;
        for (int row = from; row < to; row++) {
            double value = rows.number(row, column);
            if (!Double.isNaN(value)) {
                lowest = lowest < 0 || value < rows.number(lowest, column) ? row : lowest;
                highest = highest < 0 || value > rows.number(highest, column) ? row : highest;
            }
        }
        if (lowest >= 0) {
            kept.set(lowest);
            kept.set(highest);
        }
    }
}
