package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Takes every station through one analysis: the short ones a task each, the long ones spread in blocks. */
final class Runner {
    private final SparkSession spark;
    private final JavaSparkContext context;
    private final Plan plan;
    private final RunOptions options;

    Runner(SparkSession spark, Plan plan, RunOptions options) {
        this.spark = spark;
        this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        this.plan = plan;
        this.options = options;
    }

    Results run(JavaRDD<Batch> batches, Catalog catalog) {
        long total = catalog.rows().values().stream().mapToLong(Long::longValue).sum();
        SortedMap<String, Long> whole = new TreeMap<>();
        SortedMap<String, Long> spread = new TreeMap<>();
        catalog.rows().forEach((station, rows) -> (spreads(rows, total) ? spread : whole).put(station, rows));

        List<StationResult> heads = new ArrayList<>();
        JavaRDD<StationResult> inTasks = context.emptyRDD();
        if (!whole.isEmpty()) {
            HashSet<String> others = new HashSet<>(spread.keySet());
            inTasks = inTasks(batches.filter(batch -> !others.contains(batch.station())), whole)
                    .persist(StorageLevel.MEMORY_AND_DISK());
            heads.addAll(inTasks.map(StationResult::withoutTables).collect());
        }
        List<StationResult> onDriver = new ArrayList<>();
        JavaRDD<StationResult> all = inTasks;
        for (Map.Entry<String, Long> entry : spread.entrySet()) {
            String station = entry.getKey();
            StationRun.Spread run = StationRun.spread(
                    station, batches.filter(batch -> batch.station().equals(station)), entry.getValue(), plan);
            onDriver.add(run.result());
            for (JavaRDD<StationResult> rows : run.rows()) {
                all = all.union(rows);
            }
        }
        if (!onDriver.isEmpty()) {
            all = all.union(context.parallelize(onDriver, 1));
            heads.addAll(onDriver);
        }

        Notes notes = new Notes().merge(catalog.notes());
        heads.forEach(head -> notes.merge(head.notes()));
        List<StationRow> stations = heads.stream()
                .map(StationResult::row)
                .sorted(Comparator.comparing(StationRow::station))
                .toList();
        plan.analysis().acrossStations(stations);
        return new Results(spark, plan, stations, new Results.Parts(all, inTasks), notes, total);
    }

    private boolean spreads(long rows, long total) {
        return switch (options.execution()) {
            case STATIONS -> false;
            case BLOCKS -> true;
            case AUTO -> plan.analysis().spreads(rows, total, context.defaultParallelism());
        };
    }

    private JavaRDD<StationResult> inTasks(JavaRDD<Batch> batches, SortedMap<String, Long> stations) {
        long rows = stations.values().stream().mapToLong(Long::longValue).sum();
        int partitions = (int) Math.max(2L * context.defaultParallelism(), rows / Analysis.LONG_STATION);
        Broadcast<Shared<Plan>> sent = context.broadcast(new Shared<>(plan));
        return batches.keyBy(Batch::station)
                .groupByKey(new StationRanges(stations, partitions))
                .mapPartitions(groups -> {
                    TreeMap<String, List<Batch>> sorted = new TreeMap<>();
                    groups.forEachRemaining(group ->
                            group._2().forEach(sorted.computeIfAbsent(group._1(), key -> new ArrayList<>())::add));
                    return Stream.generate(sorted::pollFirstEntry)
                            .takeWhile(Objects::nonNull)
                            .map(station -> StationRun.inTask(
                                    station.getKey(),
                                    station.getValue(),
                                    sent.value().get()))
                            .iterator();
                });
    }
}
