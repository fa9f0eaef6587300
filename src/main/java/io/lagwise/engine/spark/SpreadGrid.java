package io.lagwise.engine.spark;

import io.lagwise.grid.Batch;
import io.lagwise.grid.Coverage;
import io.lagwise.grid.Grid;
import io.lagwise.run.Plan;
import io.lagwise.series.Layout;
import io.lagwise.series.LocalSeries;
import java.util.ArrayList;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

/**
 * A long station's rows, placed on its grid across the cluster.
 *
 * @param placed under key {@code k}, grid steps {@code [k * span, (k + 1) * span)}
 */
record SpreadGrid(Plan plan, Coverage coverage, JavaPairRDD<Long, Grid.Placed> placed, int span) {
    /** Where many rows make a step, a block's rows would not fit one task, and a group has fewer steps. */
    private static int span(Grid grid, Plan plan) {
        long rows = Math.min(plan.taskRows(), Math.max(plan.blockRows(), LocalSeries.BLOCK_ROWS));
        return (int) Math.max(1, Math.min(plan.blockRows(), rows / grid.rowsPerStep()));
    }

    /** How rows are grouped for {@link #of}. */
    static Regrouping.Key key(Grid grid, Plan plan) {
        int span = span(grid, plan);
        return (source, time) -> Math.floorDiv(grid.index(source, time), span);
    }

    static SpreadGrid of(
            Grid grid, JavaPairRDD<Long, ArrayList<Batch>> groups, Plan plan, Caches caches, Convoy.Seat seat) {
        JavaPairRDD<Long, Grid.Placed> placed = groups.mapValues(grid::place);
        caches.keep(JavaRDD.fromRDD(placed.rdd(), placed.classTag()));
        Coverage coverage =
                seat.aggregate(placed.values(), part -> new Coverage().merge(part.coverage()), Coverage::merge);
        return new SpreadGrid(plan, coverage, placed, span(grid, plan));
    }

    SpreadSeries series(Layout layout, Caches caches, Convoy.Seat seat) {
        SpreadSeries series = new SpreadSeries(layout, placed.mapValues(Grid.Placed::segments), span, caches, seat);
        int factor = (int) Math.min(plan.blockRows(), Math.max(span, plan.taskRows())) / span;
        return factor > 1 ? series.widened(factor) : series;
    }
}
