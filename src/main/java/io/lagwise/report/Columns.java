package io.lagwise.report;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns rows into the compact columns that the page's script reads (see {@code data.js}). */
final class Columns {
    private static final int DIGITS = 5;
    private static final int ALL_DIGITS = 15;
    /** A double holds the powers of ten up to this one exactly. */
    private static final int EXACT_POWERS = 22;

    private static final double MICROS = 1e6;
    private static final Set<String> POSITION = Set.of("longitude", "latitude");
    private static final int POSITION_DIGITS = 8;

    private final boolean calendar;

    /** With a calendar, times become seconds since 1970. */
    Columns(boolean calendar) {
        this.calendar = calendar;
    }

    double time(double time) {
        return calendar ? time / MICROS : time;
    }

    /** The names and kinds of a table's columns. */
    static List<Map<String, String>> fields(Table table) {
        return table.fields().stream()
                .<Map<String, String>>map(field -> new TreeMap<>(
                        Map.of("name", field.name(), "kind", field.kind().name().toLowerCase(Locale.ROOT))))
                .toList();
    }

    /**
     * Each column as a list of cells, or as runs of equal cells where that is shorter. A record's whole times are
     * given as the steps between them. A column is made when it is
     * written, so that only one is in memory at a time.
     */
    List<Object> of(Table table, Rows rows) {
        return new AbstractList<>() {
            @Override
            public Object get(int column) {
                List<@Nullable Object> cells = cells(table, rows, column);
                boolean stepped = column == 0
                        && Thinning.isRecord(table)
                        && cells.stream().allMatch(Long.class::isInstance);
                return stepped ? Map.of("steps", shortest(steps(cells))) : shortest(cells);
            }

            @Override
            public int size() {
                return table.fields().size();
            }
        };
    }

    private List<@Nullable Object> cells(Table table, Rows rows, int column) {
        Field.Kind kind = table.fields().get(column).kind();
        boolean position = POSITION.contains(table.fields().get(column).name());
        int digits = kind != Field.Kind.REAL ? ALL_DIGITS : position ? POSITION_DIGITS : digits(rows, column);
        List<@Nullable Object> cells = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            Object cell = RowCells.get(table, rows, row, column);
            cells.add(
                    cell instanceof Double value
                            ? number(kind == Field.Kind.TIME ? time(value) : value, digits)
                            : cell);
        }
        return cells;
    }

    /** More digits where the values vary little for their size, as a water level above the sea does. */
    private static int digits(Rows rows, int column) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rows.size(); row++) {
            double value = rows.number(row, column);
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        double spread = high - low;
        double size = Math.max(Math.abs(high), Math.abs(low));
        return spread > 0 ? Math.min(ALL_DIGITS, DIGITS + Math.max(0, (int) Math.log10(size / spread))) : DIGITS + 2;
    }

    /** JSON has no infinity, but a number too large for a double is read as one. */
    private static Number number(double value, int digits) {
        if (Double.isInfinite(value)) {
            return new BigDecimal(value > 0 ? "1e999" : "-1e999");
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return (long) value;
        }
        int scale = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        if (Math.abs(scale) > EXACT_POWERS) {
            return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        }
        long unscaled = Math.round(scale < 0 ? value / Math.pow(10, -scale) : value * Math.pow(10, scale));
        while (scale > 0 && unscaled % 10 == 0) {
            unscaled /= 10;
            scale--;
        }
        return BigDecimal.valueOf(unscaled, scale);
    }

    private static List<@Nullable Object> steps(List<@Nullable Object> times) {
        List<@Nullable Object> steps = new ArrayList<>(times.size());
        long before = 0;
        for (Object cell : times) {
            long time = (Long) Objects.requireNonNull(cell);
            steps.add(time - before);
            before = time;
        }
        return steps;
    }

    private static Object shortest(List<@Nullable Object> cells) {
        List<@Nullable Object> runs = new ArrayList<>();
        int start = 0;
        for (int row = 1; row <= cells.size(); row++) {
            if (row == cells.size() || !Objects.equals(cells.get(row), cells.get(start))) {
                runs.add(cells.get(start));
                runs.add(row - start);
                start = row;
            }
        }
        return runs.size() + 4 < cells.size() ? Map.of("runs", runs) : cells;
    }
}
