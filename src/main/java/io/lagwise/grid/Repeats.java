package io.lagwise.grid;

import io.lagwise.series.Numbers;
import java.util.Arrays;

/** Makes one value of the rows that share a time, as {@code --duplicates} says. Exact repeats count once. */
record Repeats(Readings readings, Rules rules, Coverage coverage) {
    /** The value of {@code rows[from]} up to {@code rows[to]} in a column; NaN if none has one. */
    double settle(int[] rows, int from, int to, int column) {
        double held = readings.value(rows[from], column);
        for (int i = from + 1; i < to; i++) {
            double value = readings.value(rows[i], column);
            if (Double.isNaN(held)) {
                held = value;
            } else if (value != held && !Double.isNaN(value)) {
                return conflict(
                        Arrays.stream(rows, from, to)
                                .filter(row -> !Double.isNaN(readings.value(row, column)))
                                .sorted()
                                .toArray(),
                        column);
            }
        }
        return held;
    }

    /** The rows are in reading order, and do not all agree. */
    private double conflict(int[] rows, int column) {
        double first = readings.value(rows[0], column);
        int other = Arrays.stream(rows)
                .filter(row -> readings.value(row, column) != first)
                .findFirst()
                .orElseThrow();
        boolean labels = rules.origin().columns().get(column).category();
        if (rules.duplicates() == GridOptions.Duplicates.FAIL) {
            coverage.conflict(
                    readings.time(rows[0]),
                    () -> "'" + rules.name(column) + "' has two values at "
                            + rules.describe(readings.time(rows[0]))
                            + (labels
                                    ? ""
                                    : " (" + told(rows[0], other, column) + " and " + told(other, rows[0], column)
                                            + ")")
                            + ". If a column tells such rows apart, name it with --station or --variable. Else choose with --duplicates first, last or mean, which keeps one value and loses the others");
        } else {
            coverage.count(Coverage.Event.SETTLED, readings, other, rules);
        }
        return switch (rules.duplicates()) {
            case FAIL, FIRST -> first;
            case LAST -> readings.value(rows[rows.length - 1], column);
            case MEAN ->
                labels
                        ? first
                        : Arrays.stream(rows)
                                .mapToDouble(row -> readings.value(row, column) + 0.0)
                                .distinct()
                                .average()
                                .orElseThrow();
        };
    }

    /** A row's value, with whatever tells the row from its rival. */
    private String told(int row, int rival, int column) {
        return Numbers.plain(readings.value(row, column))
                + (readings.time(row) == readings.time(rival) ? "" : " stamped " + rules.describe(readings.time(row)))
                + (readings.source(row) == readings.source(rival) ? "" : " in " + rules.file(readings.source(row)));
    }
}
