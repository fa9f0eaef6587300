package io.lagwise.report;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One station's rows of a table, thinned to a bounded number. Excerpts of the parts of a record merge into the excerpt
 * of the whole, in any order, so they can be made where the rows are.
 */
public final class Excerpt implements Serializable {
    private static final long serialVersionUID = 1;

    // The table in parts, since Kryo, which a cluster may use, cannot rebuild records.
    private final String name;
    private final String[] columns;
    private final Field.Kind[] kinds;

    private final int limit;
    private final long total;
    private final Rows rows;
    private final double stretch;

    private Excerpt(Table table, Rows all, int limit, long total, double leastStretch) {
        name = table.name();
        columns = table.fields().stream().map(Field::name).toArray(String[]::new);
        kinds = table.fields().stream().map(Field::kind).toArray(Field.Kind[]::new);
        this.limit = limit;
        this.total = total;
        if (total <= limit) {
            stretch = 0;
            rows = all;
        } else if (Thinning.isRecord(table)) {
            stretch = Thinning.stretch(table, all, limit, leastStretch);
            rows = RowCells.pick(table, all, Thinning.ofRecord(table, all, stretch));
        } else {
            stretch = 0;
            rows = RowCells.pick(table, all, Thinning.ofCurves(table, all, limit));
        }
    }

    /** At most {@code limit} of the rows. A record through time must be in order of time. */
    public static Excerpt of(Table table, Rows rows, int limit) {
        return new Excerpt(table, rows, limit, rows.size(), 0);
    }

    /** The excerpt of both parts together. */
    public Excerpt merge(Excerpt other) {
        Table table = table();
        Rows both = new Rows(table).append(rows).append(other.rows);
        Rows ordered = Thinning.isRecord(table)
                ? RowCells.pick(
                        table,
                        both,
                        IntStream.range(0, both.size())
                                .boxed()
                                .sorted(Comparator.comparingDouble(row -> both.number(row, 0)))
                                .mapToInt(row -> row))
                : both;
        return new Excerpt(table, ordered, limit, total + other.total, Math.max(stretch, other.stretch));
    }

    Table table() {
        return new Table(
                name,
                IntStream.range(0, columns.length)
                        .mapToObj(column -> new Field(columns[column], kinds[column]))
                        .toList());
    }

    Rows rows() {
        return rows;
    }

    /** The rows before thinning. */
    long total() {
        return total;
    }

    /** The length of the stretches of time that a record was thinned in, or 0. */
    double stretch() {
        return stretch;
    }
}
