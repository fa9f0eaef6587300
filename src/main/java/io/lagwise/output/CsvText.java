package io.lagwise.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formats rows as CSV. It runs on the executors, so that the driver only copies bytes. */
record CsvText(List<Field> keys, List<Field> fields, boolean calendar) implements Serializable {
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

    byte[] header() {
        return Stream.concat(keys.stream(), fields.stream())
                .map(field -> quoted(field.name()))
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    byte[] format(KeyedTable.Piece piece) {
        StringBuilder prefix = new StringBuilder();
        append(prefix, piece.keys(), 0, keys);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < piece.rows().size(); row++) {
            append(text.append(prefix), piece.rows(), row, fields);
            text.setCharAt(text.length() - 1, '\n');
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void append(StringBuilder text, Rows rows, int row, List<Field> columns) {
        for (int c = 0; c < columns.size(); c++) {
            Field.Kind kind = columns.get(c).kind();
            if (kind == Field.Kind.TEXT) {
                text.append(quoted(Objects.requireNonNullElse(rows.text(row, c), "")));
            } else if (!Double.isNaN(rows.number(row, c))) {
                appendNumber(text, rows.number(row, c), kind);
            }
            text.append(',');
        }
    }

    private void appendNumber(StringBuilder text, double value, Field.Kind kind) {
        if (kind == Field.Kind.FLAG) {
            text.append(value != 0);
        } else if (kind == Field.Kind.TIME && calendar) {
            text.append(TimeAxis.instant(value));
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
}
