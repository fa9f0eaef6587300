package io.lagwise.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats rows as CSV. It runs on the executors, so that the driver only copies bytes. */
record CsvText(List<Field> keys, List<Field> fields, boolean calendar) implements Serializable {
    private static final int CELLS_AT_ONCE = 1 << 13;
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

    byte[] header() {
        return Stream.concat(keys.stream(), fields.stream())
                .map(field -> quoted(field.name()))
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    /** The piece's lines, some thousands of cells at a time. */
    Iterator<byte[]> format(KeyedTable.Piece piece) {
        Stamps stamps = new Stamps();
        StringBuilder prefix = new StringBuilder();
        append(prefix, piece.keys(), 0, keys, stamps);
        Rows rows = piece.rows();
        int step = CELLS_AT_ONCE / (fields.size() + 1) + 1;
        StringBuilder text = new StringBuilder();
        return IntStream.iterate(0, first -> first < rows.size(), first -> first + step)
                .mapToObj(first -> {
                    text.setLength(0);
                    for (int row = first; row < Math.min(rows.size(), first + step); row++) {
                        append(text.append(prefix), rows, row, fields, stamps);
                        text.setCharAt(text.length() - 1, '\n');
                    }
                    return text.toString().getBytes(StandardCharsets.UTF_8);
                })
                .iterator();
    }

    private void append(StringBuilder text, Rows rows, int row, List<Field> columns, Stamps stamps) {
        for (int c = 0; c < columns.size(); c++) {
            Field.Kind kind = columns.get(c).kind();
            if (kind == Field.Kind.TEXT) {
                text.append(quoted(Objects.requireNonNullElse(rows.text(row, c), "")));
            } else if (!Double.isNaN(rows.number(row, c))) {
                appendNumber(text, rows.number(row, c), kind, stamps);
            }
            text.append(',');
        }
    }

    private void appendNumber(StringBuilder text, double value, Field.Kind kind, Stamps stamps) {
        if (kind == Field.Kind.FLAG) {
            text.append(value != 0);
        } else if (kind == Field.Kind.TIME && calendar) {
            stamps.append(text, value);
        } else if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            text.append((long) value);
        } else {
            text.append(NumberOutput.toString(value, true));
        }
    }

    /** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
    private static String quoted(String cell) {
        String text = startsFormula(cell) ? "'" + cell : cell;
        for (int i = 0; i < text.length(); i++) {
            if (",;\"\t\n\r".indexOf(text.charAt(i)) >= 0) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }

    /** Blanks and apostrophes are looked past, so that the one apostrophe can always be taken off again. */
    private static boolean startsFormula(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if ("=+-@\t\r".indexOf(c) >= 0) {
                return !NEGATIVE_NUMBER.matcher(cell).matches();
            }
            if (c != '\'' && !Character.isWhitespace(c)) {
                return false;
            }
        }
        return false;
    }

    /** Writes times as {@link java.time.Instant} does, and keeps the text of the last date. */
    private static final class Stamps {
        private static final int SECONDS_IN_DAY = 86_400;
        private long day = Long.MIN_VALUE;
        private String date = "";

        void append(StringBuilder text, double time) {
            long micros = Math.round(time);
            if (micros % 1_000_000 != 0) {
                text.append(TimeAxis.instant(time));
                return;
            }
            long seconds = micros / 1_000_000;
            if (Math.floorDiv(seconds, SECONDS_IN_DAY) != day) {
                day = Math.floorDiv(seconds, SECONDS_IN_DAY);
                date = LocalDate.ofEpochDay(day) + "T";
            }
            int second = Math.floorMod(seconds, SECONDS_IN_DAY);
            text.append(date);
            twoDigits(text, second / 3600).append(':');
            twoDigits(text, second / 60 % 60).append(':');
            twoDigits(text, second % 60).append('Z');
        }

        private static StringBuilder twoDigits(StringBuilder text, int number) {
            return text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
        }
    }
}
