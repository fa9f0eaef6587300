package io.lagwise.engine.spark;

import io.lagwise.parallel.Flattened;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import io.lagwise.series.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * A long station across the cluster. Key {@code k} holds the segments of grid steps {@code [k * size, (k + 1) *
 * size)}, in the partition of its hash. Blocks get their overlap from their neighbours, so only the overlap is shuffled again.
 */
record SpreadSeries(
        Layout layout, JavaPairRDD<Long, ArrayList<Segment>> stretches, int size, Caches caches, Convoy.Seat seat)
        implements Series {

    /** The same series, whose blocks are freed with other caches. */
    SpreadSeries cachingIn(Caches others) {
        return new SpreadSeries(layout, stretches, size, others, seat);
    }

    @Override
    public Blocks blocks(Overlap overlap) {
        int reach = Math.max(overlap.before(), overlap.after());
        if (reach > size) {
            return widened(Math.floorDiv(reach - 1, size) + 1).blocks(overlap);
        }
        long span = size;
        JavaPairRDD<Long, ArrayList<Segment>> lent = stretches.flatMapToPair(stretch -> {
            long key = stretch._1();
            return Stream.of(
                            new Tuple2<>(
                                    key - 1, Segment.slice(stretch._2(), key * span, key * span + overlap.after())),
                            new Tuple2<>(
                                    key + 1,
                                    Segment.slice(stretch._2(), (key + 1) * span - overlap.before(), (key + 1) * span)))
                    .filter(piece -> !piece._2().isEmpty())
                    .iterator();
        });
        JavaRDD<Block> blocks = stretches.zipPartitions(
                lent.partitionBy(new HashPartitioner(stretches.getNumPartitions())), (own, borrowed) -> {
                    Map<Long, List<ArrayList<Segment>>> margins = new HashMap<>();
                    borrowed.forEachRemaining(piece -> margins.computeIfAbsent(piece._1(), key -> new ArrayList<>())
                            .add(piece._2()));
                    return new Flattened<>(own, stretch -> {
                        long key = stretch._1();
                        List<ArrayList<Segment>> lists = new ArrayList<>(margins.getOrDefault(key, List.of()));
                        lists.add(stretch._2());
                        return stretch._2().isEmpty()
                                ? Collections.emptyIterator()
                                : Block.cut(joined(lists), key * span, (key + 1) * span, (int) span, overlap)
                                        .iterator();
                    });
                });
        return new SpreadBlocks(blocks, caches, seat, true);
    }

    /** The same series in stretches so many times as long. */
    SpreadSeries widened(int factor) {
        return new SpreadSeries(
                layout,
                stretches
                        .mapToPair(stretch -> new Tuple2<>(Math.floorDiv(stretch._1(), factor), stretch._2()))
                        .groupByKey(stretches.getNumPartitions())
                        .mapValues(SpreadSeries::joined),
                size * factor,
                caches,
                seat);
    }

    static ArrayList<Segment> joined(Iterable<ArrayList<Segment>> lists) {
        ArrayList<Segment> segments = new ArrayList<>();
        lists.forEach(segments::addAll);
        segments.sort(Comparator.comparingLong(Segment::start));
        return segments;
    }

    @Override
    public Series slice(long from, long to) {
        return new SpreadSeries(
                layout.slice(from, to),
                stretches.mapValues(segments -> Segment.slice(segments, from, to)),
                size,
                caches,
                seat);
    }

    @Override
    public Workers workers() {
        return new SpreadWorkers(JavaSparkContext.fromSparkContext(stretches.context()), seat);
    }
}
