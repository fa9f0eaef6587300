package io.lagwise.spark;

import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.Labels;
import io.lagwise.ingest.Load;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** What the one reading of the data found: the rows of each station, the notes and the labels. */
final class Catalog implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<String, Long> rows = new TreeMap<>();
    private final Notes notes = new Notes();
    private final Labels labels = new Labels();

    /** Where time is row order: for each station, the source, order and size of each batch. */
    private final HashMap<String, ArrayList<long[]>> sizes = new HashMap<>();

    static Catalog of(Iterator<Load> loads, boolean rowOrder) {
        Catalog catalog = new Catalog();
        loads.forEachRemaining(load -> {
            catalog.notes.merge(load.notes());
            catalog.labels.merge(load.labels());
            for (Batch batch : load.batches()) {
                catalog.rows.merge(batch.station(), (long) batch.size(), Long::sum);
                if (rowOrder) {
                    catalog.sizesOf(batch.station()).add(new long[] {batch.source(), batch.order(), batch.size()});
                }
            }
        });
        return catalog;
    }

    private ArrayList<long[]> sizesOf(String station) {
        return sizes.computeIfAbsent(station, key -> new ArrayList<>());
    }

    Catalog merge(Catalog other) {
        other.rows.forEach((station, count) -> rows.merge(station, count, Long::sum));
        other.sizes.forEach((station, batches) -> sizesOf(station).addAll(batches));
        notes.merge(other.notes);
        labels.merge(other.labels);
        return this;
    }

    /** Gives each row its position in its station, from 0, as its time. */
    JavaRDD<Batch> numberRows(JavaRDD<Batch> batches) {
        HashMap<String, Long> starts = new HashMap<>();
        sizes.forEach((station, own) -> {
            own.sort(Arrays::compare);
            long start = 0;
            for (long[] batch : own) {
                starts.put(key(station, batch[0], batch[1]), start);
                start += batch[2];
            }
        });
        Broadcast<HashMap<String, Long>> sent =
                JavaSparkContext.fromSparkContext(batches.context()).broadcast(starts);
        return batches.map(batch -> {
            long start = Objects.requireNonNull(sent.value().get(key(batch.station(), batch.source(), batch.order())));
            double[] times = new double[batch.size()];
            Arrays.setAll(times, i -> (double) (start + i));
            return new Batch(batch.station(), batch.source(), batch.order(), times, batch.values());
        });
    }

    private static String key(String station, long source, long order) {
        return source + " " + order + " " + station;
    }

    SortedMap<String, Long> rows() {
        return rows;
    }

    Notes notes() {
        return notes;
    }

    Labels labels() {
        return labels;
    }
}
