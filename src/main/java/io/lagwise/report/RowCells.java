package io.lagwise.report;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and copies the cells of rows. */
final class RowCells {
    private RowCells() {}

    /** A string, a number, or null for an empty cell. */
    static @Nullable Object get(Table table, Rows rows, int row, int column) {
        if (table.fields().get(column).kind() == Field.Kind.TEXT) {
            return rows.text(row, column);
        }
        double value = rows.number(row, column);
        return Double.isNaN(value) ? null : Double.valueOf(value);
    }

    /** A copy of the chosen rows. */
    static Rows pick(Table table, Rows rows, IntStream chosen) {
        if (table.fields().stream().noneMatch(field -> field.kind() == Field.Kind.TEXT)) {
            int[] positions = chosen.toArray();
            double[][] columns = new double[table.fields().size()][positions.length];
            for (int column = 0; column < columns.length; column++) {
                for (int i = 0; i < positions.length; i++) {
                    columns[column][i] = rows.number(positions[i], column);
                }
            }
            return Rows.ofNumbers(table, columns);
        }
        Rows picked = new Rows(table);
        @Nullable Object[] cells = new Object[table.fields().size()];
        chosen.forEachOrdered(row -> {
            for (int column = 0; column < cells.length; column++) {
                cells[column] = get(table, rows, row, column);
            }
            picked.add(cells);
        });
        return picked;
    }
}
