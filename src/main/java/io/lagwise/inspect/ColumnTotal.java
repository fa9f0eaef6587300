package io.lagwise.inspect;

import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.series.ColumnStats;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * One column over all stations.
 *
 * @param missing the steps of the grids that have no value
 * @param varies whether it takes two values within some station, and does more there than count the rows
 */
public record ColumnTotal(String name, ColumnStats stats, long missing, boolean varies) implements Serializable {
    /** The totals of one station's rows of {@link InspectAnalysis#COLUMNS}. */
    public static ColumnTotal[] of(Rows rows) {
        Table table = InspectAnalysis.COLUMNS;
        ColumnTotal[] totals = new ColumnTotal[rows.size()];
        for (int r = 0; r < totals.length; r++) {
            int row = r;
            ToDoubleFunction<String> cell = field -> rows.number(row, table.position(field));
            long present = (long) cell.applyAsDouble("present");
            ColumnStats stats = present == 0
                    ? ColumnStats.of(new double[0], 0, 0)
                    : new ColumnStats(
                            present, cell.applyAsDouble("sum"), cell.applyAsDouble("min"), cell.applyAsDouble("max"));
            totals[r] = new ColumnTotal(
                    String.valueOf(rows.text(r, table.position("column"))),
                    stats,
                    (long) cell.applyAsDouble("missing"),
                    stats.min() < stats.max() && !counts(stats));
        }
        return totals;
    }

    /** Whether the values are the whole numbers of a range, once each but for a few that are absent. */
    private static boolean counts(ColumnStats stats) {
        double span = stats.max() - stats.min() + 1;
        double absent = span - (double) stats.present();
        return stats.min() % 1 == 0
                && stats.max() % 1 == 0
                && span >= 5
                && absent >= 0
                && absent <= span / 10
                && Math.abs(stats.mean() - (stats.min() + stats.max()) / 2) <= 0.6 * absent + 1e-9 * span;
    }

    /** Merges column by column, into {@code left}. */
    public static ColumnTotal[] mergeEach(ColumnTotal[] left, ColumnTotal[] right) {
        Arrays.setAll(
                left,
                c -> new ColumnTotal(
                        left[c].name,
                        left[c].stats.merge(right[c].stats),
                        left[c].missing + right[c].missing,
                        left[c].varies || right[c].varies));
        return left;
    }
}
