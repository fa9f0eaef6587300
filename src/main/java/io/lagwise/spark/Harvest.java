package io.lagwise.spark;

import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Notes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** The results of a run as they come in, in the order of the tables' rows. */
final class Harvest {
    private final JavaSparkContext context;
    private final List<JavaRDD<StationResult>> parts = new ArrayList<>();
    private final List<StationResult> waiting = new ArrayList<>();
    private final List<StationRow> rows = new ArrayList<>();
    private final Notes notes = new Notes();
    private final Caches caches = new Caches();

    Harvest(JavaSparkContext context) {
        this.context = context;
    }

    /** Computes results in tasks. Their tables stay on the executors. */
    void addFromTasks(JavaRDD<StationResult> results) {
        caches.keep(results).map(StationResult::withoutTables).collect().forEach(this::note);
        addPart(results);
    }

    /** Takes a result that was computed from the driver. */
    void add(StationRun run) {
        note(run.result());
        waiting.add(run.result());
        run.spreadRows().forEach(this::addPart);
    }

    private void note(StationResult result) {
        rows.add(result.row());
        notes.merge(result.notes());
    }

    private void addPart(JavaRDD<StationResult> part) {
        flush();
        parts.add(part);
    }

    private void flush() {
        if (!waiting.isEmpty()) {
            parts.add(context.parallelize(new ArrayList<>(waiting), 1));
            waiting.clear();
        }
    }

    Notes notes() {
        return notes;
    }

    /** The rows of the stations table. */
    List<StationRow> rows() {
        return rows.stream()
                .sorted(Comparator.comparing(StationRow::station).thenComparingInt(StationRow::window))
                .toList();
    }

    Results.Parts parts() {
        flush();
        return new Results.Parts(union(parts), caches);
    }

    /** By halves, so that many parts make no deep chain. */
    private JavaRDD<StationResult> union(List<JavaRDD<StationResult>> some) {
        if (some.size() < 2) {
            return some.isEmpty() ? context.emptyRDD() : some.get(0);
        }
        int half = some.size() / 2;
        return union(some.subList(0, half)).union(union(some.subList(half, some.size())));
    }
}
