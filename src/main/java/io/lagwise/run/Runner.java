package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.StationRow;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes every station through one analysis: the short ones a task each, the long ones spread in blocks. */
final class Runner {
    /** The windows of a station with more rows than this are worth sharing among idle cores. */
    private static final long SHARED_WINDOWS = 50_000;

    private final Context context;
    private final Scheduler scheduler;
    private final Assignment assignment;
    private final Schedule schedule;
    private final @Nullable Models models;

    Runner(Context context, Plan plan, Schedule schedule, @Nullable Models models) {
        this.models = models;
        this.context = context;
        this.scheduler = context.engine().scheduler();
        this.assignment = Assignment.of(plan, schedule, context.engine().heaps());
        this.schedule = schedule;
        if (plan.analysis().expectsEveryStation() && schedule.windows().any()) {
            throw new UsageException(plan.analysis().name() + " looks at whole stations: leave out --window");
        }
    }

    /** The rows of each station, with 0 for one that the analysis expects only because it has a model. */
    static SortedMap<String, Long> expected(StationIndex index, Analysis analysis, @Nullable Models models) {
        SortedMap<String, Long> rows = new TreeMap<>(index.rows());
        if (models != null && analysis.expectsEveryStation()) {
            models.stations().forEach(station -> rows.putIfAbsent(station, 0L));
        }
        return rows;
    }

    AnalysisResults run(Partitioned<Batch> batches, StationIndex index) {
        Analysis analysis = assignment.plan().analysis();
        SortedMap<String, Long> chosen = schedule.choose(expected(index, analysis, models));
        long total = chosen.values().stream().mapToLong(Long::longValue).sum();
        SortedMap<String, Long> whole = new TreeMap<>();
        SortedMap<String, Long> spread = new TreeMap<>();
        ResultCollector collector = new ResultCollector(scheduler);
        chosen.forEach((station, rows) -> {
            if (models != null && !models.stations().contains(station)) {
                StationRow row = new StationRow(station);
                row.fail(models.lacking());
                collector.add(new StationRun(row, assignment.plan()));
            } else {
                (spreads(rows, total) ? spread : whole).put(station, rows);
            }
        });
        collector.notes().merge(index.notes());
        Scheduler.Counter doneInTasks = scheduler.counter();
        AtomicLong doneSpread = new AtomicLong();
        context.progress()
                .analysing(
                        analysis.name(),
                        chosen.size(),
                        () -> Math.min(whole.size(), doneInTasks.value()) + doneSpread.get());
        if (!whole.isEmpty()) {
            HashSet<String> others = new HashSet<>(index.rows().keySet());
            others.removeAll(whole.keySet());
            collector.addFromTasks(
                    inTasks(batches.filter(batch -> !others.contains(batch.station())), whole, doneInTasks));
        }
        if (!spread.isEmpty()) {
            context.engine()
                    .runSpread(
                            new LongStations(
                                    spread,
                                    assignment,
                                    station -> models == null ? assignment : assignment.with(models.of(station)),
                                    doneSpread::incrementAndGet),
                            batches,
                            collector);
        }
        AnalysisResults results = new AnalysisResults(assignment, collector, total);
        analysis.acrossStations(results.stations());
        return results;
    }

    private boolean spreads(long rows, long total) {
        int cores = scheduler.parallelism();
        return rows > 0
                && !assignment.ungridded()
                && switch (schedule.execution()) {
                    case STATIONS -> false;
                    case BLOCKS -> true;
                    case AUTO ->
                        assignment.spreads(rows, total, cores)
                                || (assignment.fitsDriver()
                                        && rows > assignment.plan().taskRows())
                                || (assignment.windows().any() && rows > SHARED_WINDOWS && rows * cores > 1.5 * total);
                };
    }

    private Partitioned<StationResult> inTasks(
            Partitioned<Batch> batches, SortedMap<String, Long> stations, Scheduler.Counter done) {
        long rows = stations.values().stream().mapToLong(Long::longValue).sum();
        StationRanges ranges = new StationRanges(stations, (int)
                Math.max(2L * scheduler.parallelism(), rows / assignment.plan().taskRows()));
        Scheduler.Shared<Assignment> sent = scheduler.share(assignment);
        Partitioned<Serializable> cargo = batches.map(batch -> batch);
        if (models != null) {
            cargo = cargo.union(models.of(new HashSet<>(stations.keySet())).map(model -> model));
        }
        return cargo.repartition(
                        ranges.partitions(),
                        item -> ranges.partition(
                                item instanceof Batch batch ? batch.station() : ((StoredModel) item).station()))
                .mapPartitions((partition, own) -> {
                    TreeMap<String, List<Batch>> sorted = new TreeMap<>();
                    Map<String, Assignment> modelled = new HashMap<>();
                    own.forEachRemaining(item -> {
                        if (item instanceof Batch batch) {
                            sorted.computeIfAbsent(batch.station(), key -> new ArrayList<>())
                                    .add(batch);
                        } else if (item instanceof StoredModel model) {
                            modelled.put(model.station(), sent.get().with(model));
                            sorted.putIfAbsent(model.station(), new ArrayList<>());
                        }
                    });
                    return Stream.generate(sorted::pollFirstEntry)
                            .takeWhile(Objects::nonNull)
                            .flatMap(station -> {
                                List<StationRun> runs = StationRun.inMemory(
                                        station.getKey(),
                                        station.getValue(),
                                        modelled.getOrDefault(station.getKey(), sent.get()),
                                        series -> series);
                                done.increment();
                                return runs.stream().map(StationRun::result);
                            })
                            .iterator();
                });
    }
}
