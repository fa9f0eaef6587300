package io.lagwise.spark;

import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.Causes;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Grid;
import io.lagwise.grid.Slabs;
import io.lagwise.grid.Survey;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Takes one station through an analysis. A fault in the station becomes a failed row, and never ends the job. */
final class StationRun implements Findings {
    private final StationResult result;
    private final List<JavaRDD<StationResult>> spreadRows = new ArrayList<>();

    private StationRun(String station) {
        result = new StationResult(new StationRow(station));
    }

    /** Runs a station that one task holds. */
    static StationResult inTask(String station, List<Batch> batches, Plan plan) {
        StationRun run = new StationRun(station);
        run.attempt(plan, () -> {
            Grid grid = Survey.grid(Slabs.of(batches), plan.origin(), plan.grid());
            Grid.Placed placed = grid.place(batches);
            return new LocalSeries(
                    run.result.judge(placed.coverage(), grid, plan), placed.segments(), plan.blockRows());
        });
        return run.result;
    }

    /** Runs a station from the driver, with its blocks across the cluster. */
    static Spread spread(String station, JavaRDD<Batch> batches, long rows, Plan plan) {
        StationRun run = new StationRun(station);
        try (Caches caches = new Caches()) {
            run.attempt(plan, () -> SpreadSeries.of(batches, rows, plan, run.result, caches));
        }
        return new Spread(run.result, run.spreadRows);
    }

    private void attempt(Plan plan, Supplier<Series> series) {
        try {
            plan.analysis().analyse(series.get(), this);
        } catch (Exception e) { // Spark throws its checked exception undeclared.
            StationException fault = Causes.find(e, StationException.class).orElse(null);
            if (fault == null && (!(e instanceof RuntimeException) || e instanceof UsageException)) {
                throw e;
            }
            result.fail(
                    fault != null
                            ? String.valueOf(fault.getMessage())
                            : "internal error, please report it: " + e + " at "
                                    + Arrays.stream(e.getStackTrace()).limit(1).toList());
            spreadRows.clear();
        }
    }

    @Override
    public StationRow station() {
        return result.row();
    }

    @Override
    public Rows rows(Table table) {
        return result.rowsToFill(table);
    }

    @Override
    public void addPerBlock(Table table, Blocks blocks, Fn<Block, Rows> function) {
        if (!(blocks instanceof SpreadBlocks spread)) {
            rows(table).append(blocks.pass(function, Rows::append));
            return;
        }
        StationRow row = result.row();
        spreadRows.add(spread.rdd()
                .mapToPair(block -> {
                    StationResult part = new StationResult(row);
                    part.rowsToFill(table).append(function.apply(block));
                    return new Tuple2<>(block.indexAt(block.from()), part);
                })
                .sortByKey()
                .values());
    }

    /** A long station's result, and the rows of it that stay on the executors. */
    record Spread(StationResult result, List<JavaRDD<StationResult>> rows) {}
}
