package io.lagwise.run;

import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Notes;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** The results of a run as they come in, in the order of the tables' rows. */
public final class ResultCollector {
    private final Scheduler scheduler;
    private final List<Partitioned<StationResult>> parts = new ArrayList<>();
    private final List<Partitioned<StationResult>> cached = new ArrayList<>();
    private final List<StationResult> waiting = new ArrayList<>();
    private final List<StationRow> rows = new ArrayList<>();
    private final Notes notes = new Notes();
    private final SortedSet<String> solvers = new TreeSet<>();

    ResultCollector(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Computes results in tasks. Their tables stay there. */
    public void addFromTasks(Partitioned<StationResult> results) {
        Partitioned<StationResult> kept = results.cache();
        cached.add(kept);
        kept.map(StationResult::withoutTables).collect().forEach(this::note);
        addPart(kept);
    }

    /** Takes a result that was computed from the driver. */
    public void add(StationRun run) {
        note(run.result());
        waiting.add(run.result());
        run.spreadRows().forEach(this::addPart);
    }

    private void note(StationResult result) {
        rows.add(result.row());
        notes.merge(result.notes());
        if (!result.solver().isEmpty()) {
            solvers.add(result.solver());
        }
    }

    private void addPart(Partitioned<StationResult> part) {
        flush();
        parts.add(part);
    }

    private void flush() {
        if (!waiting.isEmpty()) {
            parts.add(scheduler.partition(List.copyOf(waiting), 1));
            waiting.clear();
        }
    }

    public Notes notes() {
        return notes;
    }

    /** The libraries that solved the stations' equations. Executors may differ from the driver, and each other. */
    String solvers() {
        return solvers.isEmpty() ? "none" : String.join(", ", solvers);
    }

    Scheduler scheduler() {
        return scheduler;
    }

    /** The rows of the stations table. */
    List<StationRow> rows() {
        return rows.stream()
                .sorted(Comparator.comparing(StationRow::station).thenComparingInt(StationRow::window))
                .toList();
    }

    /** Every station's rows of the other tables. A long station comes in several parts. */
    Partitioned<StationResult> parts() {
        flush();
        return parts.isEmpty() ? scheduler.partition(List.of(), 1) : Partitioned.union(parts);
    }

    void release() {
        cached.forEach(Partitioned::release);
    }
}
