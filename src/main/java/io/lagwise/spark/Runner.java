package io.lagwise.spark;

import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Batch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** Takes every station through one analysis: the short ones a task each, the long ones spread in blocks. */
final class Runner {
    /** The windows of a station with more rows than this are worth sharing among idle cores. */
    private static final long SHARED_WINDOWS = 50_000;

    private final SparkSession spark;
    private final JavaSparkContext context;
    private final Assignment assignment;
    private final RunOptions options;

    Runner(SparkSession spark, Plan plan, RunOptions options) {
        this.spark = spark;
        this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        this.assignment = Assignment.of(plan, options);
        this.options = options;
    }

    Results run(JavaRDD<Batch> batches, Catalog catalog) {
        SortedMap<String, Long> chosen = options.choose(catalog.rows());
        long total = chosen.values().stream().mapToLong(Long::longValue).sum();
        SortedMap<String, Long> whole = new TreeMap<>();
        SortedMap<String, Long> spread = new TreeMap<>();
        chosen.forEach((station, rows) -> (spreads(rows, total) ? spread : whole).put(station, rows));

        Harvest harvest = new Harvest(context);
        harvest.notes().merge(catalog.notes());
        if (!whole.isEmpty()) {
            HashSet<String> others = new HashSet<>(catalog.rows().keySet());
            others.removeAll(whole.keySet());
            harvest.addFromTasks(inTasks(batches.filter(batch -> !others.contains(batch.station())), whole));
        }
        SpreadStation spreading = new SpreadStation(assignment, options.execution(), harvest);
        spread.forEach((station, rows) -> spreading.run(station, only(station, batches), rows));
        List<StationRow> stations = harvest.rows();
        assignment.plan().analysis().acrossStations(stations);
        return new Results(spark, assignment, stations, harvest.parts(), harvest.notes(), total);
    }

    private static JavaRDD<Batch> only(String station, JavaRDD<Batch> batches) {
        return batches.filter(batch -> batch.station().equals(station));
    }

    private boolean spreads(long rows, long total) {
        int cores = context.defaultParallelism();
        return !assignment.ungridded()
                && switch (options.execution()) {
                    case STATIONS -> false;
                    case BLOCKS -> true;
                    case AUTO ->
                        assignment.plan().analysis().spreads(rows, total, cores)
                                || rows > assignment.plan().taskRows()
                                || (assignment.windows().any() && rows > SHARED_WINDOWS && rows * cores > 1.5 * total);
                };
    }

    private JavaRDD<StationResult> inTasks(JavaRDD<Batch> batches, SortedMap<String, Long> stations) {
        long rows = stations.values().stream().mapToLong(Long::longValue).sum();
        int partitions = (int) Math.max(
                2L * context.defaultParallelism(), rows / assignment.plan().taskRows());
        Broadcast<Shared<Assignment>> sent = context.broadcast(new Shared<>(assignment));
        return batches.keyBy(Batch::station)
                .groupByKey(new StationRanges(stations, partitions))
                .mapPartitions(groups -> {
                    TreeMap<String, List<Batch>> sorted = new TreeMap<>();
                    groups.forEachRemaining(group ->
                            group._2().forEach(sorted.computeIfAbsent(group._1(), key -> new ArrayList<>())::add));
                    return Stream.generate(sorted::pollFirstEntry)
                            .takeWhile(Objects::nonNull)
                            .flatMap(station ->
                                    StationRun.inTask(
                                            station.getKey(),
                                            station.getValue(),
                                            sent.value().get())
                                            .stream())
                            .iterator();
                });
    }
}
