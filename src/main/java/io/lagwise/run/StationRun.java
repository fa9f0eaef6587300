package io.lagwise.run;

import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Sketch;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.Causes;
import io.lagwise.fault.NoRowsException;
import io.lagwise.fault.Secrets;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Gridded;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Rules;
import io.lagwise.grid.Window;
import io.lagwise.numeric.Cholesky;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Threads;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Takes one station, or one window of it, through an analysis. A fault becomes a failed row, and never ends the job. */
public final class StationRun implements Findings {
    private final StationResult result;
    private final List<Partitioned<StationResult>> spreadRows = new ArrayList<>();
    private final int sketchRows;
    private final Plan plan;

    public StationRun(StationRow row, Plan plan) {
        result = new StationResult(row);
        sketchRows = plan.sketchRows();
        this.plan = plan;
    }

    /**
     * Runs a station that this JVM holds: once, or once for each window.
     *
     * @param working gives the series its workers
     */
    public static List<StationRun> inMemory(
            String station, List<Batch> batches, Assignment assignment, UnaryOperator<Series> working) {
        Plan plan = assignment.plan();
        StationRun whole = new StationRun(new StationRow(station), plan);
        StationRow row = whole.station();
        Notes notes = whole.result.notes();
        List<StationRun> results = new ArrayList<>();
        whole.attempt(() -> {
            Gridded gridded = assignment.ungridded()
                    ? Gridded.asStamped(batches, assignment.rules(), row, notes)
                    : Gridded.of(batches, assignment.rules(), row, notes);
            batches.clear();
            Series series = working.apply(
                    new LocalSeries(plan.layout(station, gridded.extent()), gridded.segments(), plan.blockRows()));
            if (assignment.windows().any()) {
                results.addAll(Threads.map(
                        assignment.windows().over(gridded.extent()),
                        series.workers().parallelism(),
                        window -> inWindow(series, window, row, plan)));
            } else {
                whole.analyse(series, plan);
            }
        });
        if (results.isEmpty()) {
            return List.of(whole);
        }
        results.get(0).result.notes().merge(notes);
        return results;
    }

    /** Runs one window of a series. It inherits the warnings of the station's row. */
    public static StationRun inWindow(Series series, Window window, StationRow station, Plan plan) {
        TimeAxis axis = series.layout().axis();
        StationRow row = new StationRow(station.station(), window.number())
                .set(AnalysisResults.WINDOW_START, axis.timeAt(window.from()))
                .set(AnalysisResults.WINDOW_END, axis.timeAt(window.to() - 1))
                .set(AnalysisResults.WINDOW_LENGTH, window.steps());
        station.warnings().forEach(row::warn);
        if (!window.warning().isEmpty()) {
            row.warn(window.warning());
        }
        StationRun run = new StationRun(row, plan);
        if (window.fault().isEmpty()) {
            run.attempt(() -> run.analyse(series.slice(window.from(), window.to()), plan));
        } else {
            row.fail(window.fault());
        }
        return run;
    }

    /** Runs the analysis on a series of the columns that were read. */
    public void analyse(Series read, Plan plan) {
        plan.analysis().analyse(plan.derivation().apply(read, result.notes()), this);
        result.solvedBy(Cholesky.backend(plan.analysis().largestSystem()));
    }

    /** Does some of the work, and turns a fault of the station into its failure. */
    public void attempt(Runnable work) {
        try {
            work.run();
        } catch (CancellationException e) {
            throw e;
        } catch (Exception e) { // Spark throws its checked exception undeclared.
            Optional<StationException> fault = faultIn(e);
            if (fault.isEmpty()) {
                throw e;
            }
            if (fault.get() instanceof NoRowsException && plan.analysis().expectsEveryStation()) {
                attempt(() -> plan.analysis().analyseAbsent(plan.origin().zone(), this));
                return;
            }
            result.fail(fault.get());
            spreadRows.clear();
        }
    }

    /** What fails the station alone; empty for what ends the run. */
    public static Optional<StationException> faultIn(Exception thrown) {
        return Causes.find(thrown, StationException.class).or(() -> internalError(thrown));
    }

    /** A slip of ours, here or in a task. A refusal, or a fault of the cluster or its disks, is none. */
    private static Optional<StationException> internalError(Exception thrown) {
        Throwable slip = thrown instanceof RuntimeException ? thrown : thrown.getCause();
        if (!(slip instanceof RuntimeException)
                || Stream.of(UsageException.class, IOException.class, Error.class)
                        .anyMatch(type -> Causes.find(thrown, type).isPresent())) {
            return Optional.empty();
        }
        return Optional.of(new StationException("internal error, please report it: "
                + Secrets.hiddenInUris(slip.toString()) + " at "
                + Arrays.stream(slip.getStackTrace()).limit(1).toList()));
    }

    public StationResult result() {
        return result;
    }

    /** The rows of a long station that stay on the executors. */
    List<Partitioned<StationResult>> spreadRows() {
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
    public double networkEnd() {
        return station().window() > 0
                ? Double.NaN
                : Math.min(plan.lastTime(), new Rules(plan.origin(), plan.grid(), plan.lastTime()).to());
    }

    @Override
    public boolean sketched() {
        return sketchRows > 0;
    }

    @Override
    public void sketch(Sketch sketch) {
        if (sketched()) {
            Excerpts.merge(result.sketches(), Excerpts.of(sketch, sketchRows));
        }
    }

    @Override
    public void sketch(Blocks blocks, Fn<Block, Sketch> function) {
        int limit = sketchRows;
        if (sketched()) {
            Excerpts.merge(
                    result.sketches(),
                    blocks.pass(block -> Excerpts.of(function.apply(block), limit), Excerpts::merge));
        }
    }

    @Override
    public void addPerBlock(Table table, Blocks blocks, Fn<Block, Rows> function) {
        if (!(blocks instanceof DistributedBlocks spread)) {
            rows(table).append(blocks.pass(function, Rows::append));
            return;
        }
        StationRow row = result.row();
        spreadRows.add(spread.inOrder(block -> {
            StationResult part = new StationResult(row);
            part.rowsToFill(table).append(function.apply(block));
            return part;
        }));
    }
}
