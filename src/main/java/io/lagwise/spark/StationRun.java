package io.lagwise.spark;

import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.Causes;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Gridded;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Window;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Takes one station, or one window of it, through an analysis. A fault becomes a failed row, and never ends the job. */
final class StationRun implements Findings {
    private final StationResult result;
    private final List<JavaRDD<StationResult>> spreadRows = new ArrayList<>();

    StationRun(StationRow row) {
        result = new StationResult(row);
    }

    /** Runs a station that one task holds: one result, or one for each window. */
    static List<StationResult> inTask(String station, List<Batch> batches, Assignment assignment) {
        Plan plan = assignment.plan();
        StationRun whole = new StationRun(new StationRow(station));
        StationRow row = whole.station();
        Notes notes = whole.result.notes();
        List<StationResult> results = new ArrayList<>();
        whole.attempt(() -> {
            Gridded gridded = assignment.ungridded()
                    ? Gridded.asStamped(batches, assignment.rules(), row, notes)
                    : Gridded.of(batches, assignment.rules(), row, notes);
            batches.clear();
            Series series =
                    new LocalSeries(plan.layout(station, gridded.extent()), gridded.segments(), plan.blockRows());
            if (assignment.windows().any()) {
                assignment
                        .windows()
                        .over(gridded.extent())
                        .forEach(window -> results.add(inWindow(series, window, row, plan).result));
            } else {
                plan.analysis().analyse(series, whole);
            }
        });
        if (results.isEmpty()) {
            return List.of(whole.result);
        }
        results.get(0).notes().merge(notes);
        return results;
    }

    /** Runs one window of a series. It inherits the warnings of the station's row. */
    static StationRun inWindow(Series series, Window window, StationRow station, Plan plan) {
        TimeAxis axis = series.layout().axis();
        StationRow row = new StationRow(station.station(), window.number())
                .set(Results.WINDOW_START, axis.timeAt(window.from()))
                .set(Results.WINDOW_END, axis.timeAt(window.to() - 1))
                .set(Results.WINDOW_LENGTH, window.steps());
        station.warnings().forEach(row::warn);
        if (!window.warning().isEmpty()) {
            row.warn(window.warning());
        }
        StationRun run = new StationRun(row);
        if (window.fault().isEmpty()) {
            run.attempt(() -> plan.analysis().analyse(series.slice(window.from(), window.to()), run));
        } else {
            row.fail(window.fault());
        }
        return run;
    }

    /** Does some of the work, and turns a fault of the station into its failure. */
    void attempt(Runnable work) {
        try {
            work.run();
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

    StationResult result() {
        return result;
    }

    /** The rows of a long station that stay on the executors. */
    List<JavaRDD<StationResult>> spreadRows() {
        return spreadRows;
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
}
