package io.lagwise.ingest.time;

import io.lagwise.ingest.text.Gaps;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The first cells of a column, and the questions that detection asks of them. */
public final class SampleColumn {
    /** The share of cells that must agree on an answer, so that a footer or a garbled row does not change it. */
    private static final double MOST = 0.9;

    public final int index;
    final String name;
    final List<String> cells;

    private final List<String> stations;
    private double @Nullable [] numbers;
    private @Nullable CellKind kind;

    /** {@code stations} has the station of each cell. */
    public SampleColumn(int index, String name, List<String> cells, List<String> stations) {
        this.index = index;
        this.name = name;
        this.cells = cells;
        this.stations = stations;
    }

    /** The commonest kind among the first cells that are no gaps. */
    CellKind kind() {
        if (kind == null) {
            int[] counts = new int[CellKind.values().length];
            cells.stream()
                    .filter(cell -> !Gaps.isUsualWord(cell))
                    .limit(25)
                    .forEach(cell -> counts[CellKind.of(cell).ordinal()]++);
            kind = Collections.max(List.of(CellKind.values()), Comparator.comparingInt(each -> counts[each.ordinal()]));
        }
        return kind;
    }

    /** The value of each cell, or NaN. */
    double[] numbers() {
        if (numbers == null) {
            numbers = cells.stream().mapToDouble(CellKind::number).toArray();
        }
        return numbers;
    }

    /** Whether nearly all of the cells that are no gaps pass. */
    boolean mostly(Predicate<String> test) {
        int present = 0;
        int failures = 0;
        for (int row = 0; row < cells.size() && failures <= cells.size() / 10; row++) {
            if (!Gaps.isUsualWord(cells.get(row))) {
                present++;
                failures += test.test(cells.get(row)) ? 0 : 1;
            }
        }
        return present > 0 && present - failures >= MOST * present;
    }

    /** Whether the column holds numbers, and nearly all of them pass. */
    boolean mostlyNumbers(DoublePredicate test) {
        return kind() == CellKind.NUMBER
                && Arrays.stream(numbers())
                                .filter(value -> !Double.isNaN(value) && !test.test(value))
                                .count()
                        <= (1 - MOST) * present();
    }

    boolean wholeWithin(double low, double high) {
        return mostlyNumbers(value -> value >= low && value <= high && value == Math.rint(value));
    }

    private double present() {
        return (double)
                Arrays.stream(numbers()).filter(value -> !Double.isNaN(value)).count();
    }

    double largest() {
        return Arrays.stream(numbers()).filter(Double::isFinite).max().orElse(Double.NaN);
    }

    boolean varies() {
        return cells.stream().distinct().limit(2).count() > 1;
    }

    /** Whether each station's values move in one direction nearly throughout. */
    boolean steady() {
        Map<String, Double> last = new HashMap<>();
        int rises = 0;
        int falls = 0;
        for (int row = 0; row < cells.size() && kind() == CellKind.NUMBER; row++) {
            double value = numbers()[row];
            Double before = Double.isNaN(value) ? null : last.put(stations.get(row), value);
            rises += before != null && value > before ? 1 : 0;
            falls += before != null && value < before ? 1 : 0;
        }
        int pairs = cells.size() - last.size();
        return kind() == CellKind.NUMBER && pairs > 0 && Math.max(rises, falls) >= MOST * pairs;
    }

    /** The number of different pairs of a station and the cells of these columns. */
    static long distinct(List<SampleColumn> columns) {
        List<String> stations = columns.get(0).stations;
        Set<String> keys = new HashSet<>();
        for (int row = 0; row < stations.size(); row++) {
            StringBuilder key = new StringBuilder(stations.get(row));
            for (SampleColumn column : columns) {
                key.append('\0').append(column.cells.get(row));
            }
            keys.add(key.toString());
        }
        return keys.size();
    }

    /** For fractions of a day: the longest round interval of which all are multiples, to the digits written. */
    long dayQuantum() {
        int decimals = cells.stream()
                .mapToInt(cell -> cell.matches("\\d*[.,]\\d+")
                        ? cell.replaceFirst(".*[.,]", "").length()
                        : 0)
                .max()
                .orElse(0);
        double tolerance = Math.max(2000, 0.51 * Math.pow(10, -decimals) * (double) Stamp.DAY);
        for (long quantum : new long[] {Stamp.HOUR, 15 * Stamp.MINUTE, 5 * Stamp.MINUTE, Stamp.MINUTE, Stamp.SECOND}) {
            // Where the digits are so few that a later row could be off a long interval, only the minute is safe.
            boolean coarseDigits = tolerance > (double) Stamp.MINUTE / 2 && decimals > 1;
            if ((quantum <= Stamp.SECOND
                            || (quantum == Stamp.MINUTE && tolerance > (double) Stamp.SECOND / 2 && decimals > 1)
                            || coarseDigits)
                    && mostlyNumbers(days ->
                            Math.abs(Math.IEEEremainder(days * (double) Stamp.DAY, (double) quantum)) <= tolerance)) {
                return quantum;
            }
        }
        return 1000;
    }
}
