package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.ingest.Load;
import io.lagwise.ingest.Source;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Data that has been read once and cached, with the list of its stations. Any number of analyses can run on it. */
public final class Network implements AutoCloseable {
    private final SparkSession spark;
    private final JavaRDD<Load> loads;
    private final JavaRDD<Batch> batches;
    private final Origin origin;
    private final Catalog catalog;
    private final List<List<Need>> held;

    private Network(SparkSession spark, Source.Reading reading) {
        boolean rowOrder = reading.rowOrder();
        this.spark = spark;
        this.origin = reading.origin();
        this.loads = reading.loads().persist(StorageLevel.MEMORY_AND_DISK());
        this.held = reading.held();
        try {
            this.catalog = loads.mapPartitions(
                            part -> List.of(Catalog.of(part, rowOrder)).iterator())
                    .fold(new Catalog(), Catalog::merge);
        } catch (Exception e) { // Spark throws checked exceptions without declaring them.
            loads.unpersist(false);
            throw reading.explain(e);
        }
        catalog.notes().merge(reading.notes());
        JavaRDD<Batch> read = loads.flatMap(load -> load.batches().iterator());
        this.batches = catalog.share(rowOrder ? catalog.numberRows(read, held) : catalog.settleRepeatedHours(read));
    }

    /** Reads these columns of the source. */
    public static Network read(SparkSession spark, Source source, Collection<Need> needs) {
        Network network =
                new Network(spark, source.read(needs.stream().distinct().toList()));
        if (network.catalog.rows().isEmpty()) {
            network.close();
            throw new UsageException("there are no rows of data in "
                    + String.join(", ", network.origin.files().stream().limit(8).toList())
                    + network.catalog.notes().all().stream()
                            .max(Comparator.comparingLong(Notes.Note::count))
                            .map(note -> ": " + note.count() + " were skipped (" + note.detail() + "), such as: "
                                    + note.sample())
                            .orElse(""));
        }
        return network;
    }

    /** Takes every station through the analysis, whose columns must be among those read. */
    public Results analyse(Analysis analysis, GridOptions grid, RunOptions options) {
        List<Need> needs = analysis.needs().stream().distinct().toList();
        int[] positions = needs.stream().mapToInt(origin.columns()::indexOf).toArray();
        Origin own = new Origin(origin.files(), needs, origin.calendar(), origin.zone());
        Plan plan = new Plan(
                analysis,
                own,
                grid,
                options.blockRows(),
                catalog.labels().byStation(catalog.rows().keySet()));
        Set<Need> wanted = new HashSet<>(needs);
        HashSet<Integer> idle = IntStream.range(0, held.size())
                .filter(source -> held.get(source).stream().noneMatch(wanted::contains))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        return new Runner(spark, plan, options)
                .run(catalog.without(idle, batches).map(batch -> batch.select(positions)), catalog);
    }

    @Override
    public void close() {
        loads.unpersist(false);
    }
}
