package io.lagwise.engine.spark;

import io.lagwise.grid.Batch;
import io.lagwise.grid.Coverage;
import io.lagwise.grid.Grid;
import io.lagwise.grid.Rules;
import io.lagwise.grid.Survey;
import io.lagwise.run.Assignment;
import io.lagwise.run.Plan;
import io.lagwise.series.Layout;
import io.lagwise.series.LocalSeries;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * A long station's rows, placed on its grid across the cluster.
 *
 * @param placed under key {@code k}, grid steps {@code [k * span, (k + 1) * span)}
 * @param blockSteps the steps that a block should have
 */
record SpreadGrid(Grid grid, Coverage coverage, JavaPairRDD<Long, Grid.Placed> placed, int span, int blockSteps) {
    static SpreadGrid of(JavaRDD<Batch> batches, long rows, Assignment assignment, Caches caches) {
        Plan plan = assignment.plan();
        int blockSteps = plan.blockRows();
        int cores = batches.context().defaultParallelism();
        int parts = (int) Math.max(Math.min(cores, rows / blockSteps + 1), rows / plan.taskRows());
        Grid grid = survey(batches, assignment.rules(), parts).grid(assignment.rules());
        // Where many rows make a step, a block's rows would not fit one task.
        int span = (int) Math.max(
                1,
                Math.min(
                        blockSteps,
                        Math.min(plan.taskRows(), Math.max(blockSteps, LocalSeries.BLOCK_ROWS)) / grid.rowsPerStep()));
        JavaPairRDD<Long, Grid.Placed> placed = regroup(
                        batches, (source, time) -> Math.floorDiv(grid.index(source, time), span), parts)
                .mapValues(grid::place);
        caches.keep(JavaRDD.fromRDD(placed.rdd(), placed.classTag()));
        Coverage coverage =
                OnSpark.aggregate(placed.values(), part -> new Coverage().merge(part.coverage()), Coverage::merge);
        return new SpreadGrid(
                grid, coverage, placed, span, (int) Math.min(blockSteps, Math.max(span, plan.taskRows())));
    }

    /** Batches that follow each other in time, as those of most files do, are surveyed where they lie. */
    private static Survey survey(JavaRDD<Batch> batches, Rules rules, int parts) {
        Survey survey = OnSpark.aggregate(batches, batch -> Survey.of(List.of(batch), rules), Survey::merge);
        if (!survey.interleaved()) {
            return survey;
        }
        double[] cuts = survey.cuts(parts);
        Key stretch = (source, time) -> {
            int found = Arrays.binarySearch(cuts, time + 0.0);
            return found >= 0 ? found + 1L : -found - 1L;
        };
        return OnSpark.aggregate(
                regroup(batches, stretch, parts).values(), group -> Survey.of(group, rules), Survey::merge);
    }

    private static JavaPairRDD<Long, ArrayList<Batch>> regroup(JavaRDD<Batch> batches, Key key, int parts) {
        return batches.flatMapToPair(batch -> batch.splitBy(time -> key.of(batch.source(), time)).entrySet().stream()
                        .map(part -> new Tuple2<>(part.getKey(), part.getValue()))
                        .iterator())
                .groupByKey(parts)
                .mapValues(group -> {
                    ArrayList<Batch> list = new ArrayList<>();
                    group.forEach(list::add);
                    return list;
                });
    }

    SpreadSeries series(Layout layout, Caches caches) {
        SpreadSeries series = new SpreadSeries(layout, placed.mapValues(Grid.Placed::segments), span, caches);
        return blockSteps / span > 1 ? series.widened(blockSteps / span) : series;
    }

    /** The group of a row. */
    private interface Key extends Serializable {
        long of(int source, double time);
    }
}
