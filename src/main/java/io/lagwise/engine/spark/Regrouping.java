package io.lagwise.engine.spark;

import io.lagwise.grid.Batch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** One shuffle that groups the rows of several stations by time. Each station gets partitions of its own. */
final class Regrouping {
    private final HashMap<String, Share> shares = new HashMap<>();
    private final JavaPairRDD<Long, ArrayList<Batch>> groups;

    /** The group of a row. */
    interface Key extends Serializable {
        long of(int source, double time);
    }

    /** How a station is grouped, and into how many partitions. */
    record Cut(Key key, int parts) implements Serializable {}

    /** The rows of stations without a cut are dropped. */
    Regrouping(JavaRDD<Batch> batches, Map<String, Cut> cuts) {
        int partitions = 0;
        for (Map.Entry<String, Cut> station : cuts.entrySet()) {
            shares.put(station.getKey(), new Share(station.getValue(), partitions));
            partitions += station.getValue().parts;
        }
        Broadcast<SharedValue<HashMap<String, Share>>> sent =
                JavaSparkContext.fromSparkContext(batches.context()).broadcast(new SharedValue<>(shares));
        groups = batches.filter(batch -> sent.value().get().containsKey(batch.station()))
                .flatMapToPair(
                        batch -> Objects.requireNonNull(sent.value().get().get(batch.station()))
                                .split(batch))
                .groupByKey(new Addressed(partitions))
                .mapToPair(group -> {
                    ArrayList<Batch> list = new ArrayList<>();
                    group._2().forEach(list::add);
                    return new Tuple2<>(group._1()._2(), list);
                });
    }

    JavaRDD<ArrayList<Batch>> all() {
        return groups.values();
    }

    /** A station's groups, which lie as a {@link HashPartitioner} would put them. */
    JavaPairRDD<Long, ArrayList<Batch>> of(String station) {
        Share share = Objects.requireNonNull(shares.get(station));
        return JavaPairRDD.fromJavaRDD(OnSpark.only(
                JavaRDD.fromRDD(groups.rdd(), groups.classTag()), share.first, share.first + share.cut.parts));
    }

    private record Share(Cut cut, int first) implements Serializable {
        Iterator<Tuple2<Tuple2<Integer, Long>, Batch>> split(Batch batch) {
            HashPartitioner own = new HashPartitioner(cut.parts);
            return batch.splitBy(time -> cut.key.of(batch.source(), time)).entrySet().stream()
                    .map(part -> new Tuple2<>(
                            new Tuple2<>(first + own.getPartition(part.getKey()), part.getKey()), part.getValue()))
                    .iterator();
        }
    }
}
