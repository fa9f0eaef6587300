package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Coverage;
import io.lagwise.grid.Grid;
import io.lagwise.grid.Slabs;
import io.lagwise.grid.Survey;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Layout;
import io.lagwise.series.Merge;
import io.lagwise.series.Overlap;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * A long station across the cluster. Key {@code k} holds the segments of grid steps {@code [k * size, (k + 1) *
 * size)}. Blocks get their overlap from their neighbours, so only the overlap is shuffled again.
 */
record SpreadSeries(Layout layout, JavaPairRDD<Long, ArrayList<Segment>> stretches, int size, Caches caches)
        implements Series {

    /** Grids the batches of one station. */
    static SpreadSeries of(JavaRDD<Batch> batches, long rows, Plan plan, StationResult result, Caches caches) {
        int size = plan.blockRows();
        int cores = batches.context().defaultParallelism();
        int parts = (int) Math.max(Math.min(cores, rows / size + 1), rows / Analysis.LONG_STATION);
        Grid grid = Survey.grid(slabs(batches, parts, caches), plan.origin(), plan.grid());
        JavaPairRDD<Long, Grid.Placed> placed = regroup(batches, time -> Math.floorDiv(grid.index(time), size), parts)
                .mapValues(grid::place);
        caches.keep(JavaRDD.fromRDD(placed.rdd(), placed.classTag()));
        Coverage coverage =
                Parcel.aggregate(placed.values(), part -> new Coverage().merge(part.coverage()), Coverage::merge);
        Layout layout = result.judge(coverage, grid, plan);
        return new SpreadSeries(layout, placed.mapValues(Grid.Placed::segments), size, caches);
    }

    /** The stamps alone, in slabs of about equal size, cut at quantiles of a sample. */
    private static Slabs slabs(JavaRDD<Batch> batches, int parts, Caches caches) {
        double[] sample = batches
                .flatMap(batch -> IntStream.iterate(0, i -> i < batch.size(), i -> i + 16_384)
                        .mapToObj(i -> batch.times()[i])
                        .iterator())
                .collect()
                .stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double[] bounds = IntStream.range(1, parts)
                .mapToDouble(i -> sample[(int) ((long) i * sample.length / parts)])
                .distinct()
                .toArray();
        JavaRDD<ArrayList<Batch>> slabs = caches.keep(regroup(
                        batches.map(Batch::select),
                        time -> {
                            int found = Arrays.binarySearch(bounds, time);
                            return found >= 0 ? found + 1L : -found - 1L;
                        },
                        parts)
                .values());
        return new Slabs() {
            @Override
            public <T extends Serializable> T pass(Fn<List<Batch>, T> function, Merge<T> merge) {
                return Parcel.aggregate(slabs, function::apply, merge);
            }
        };
    }

    private static JavaPairRDD<Long, ArrayList<Batch>> regroup(JavaRDD<Batch> batches, KeyOfTime key, int parts) {
        return batches.flatMapToPair(batch -> batch.splitBy(key).entrySet().stream()
                        .map(part -> new Tuple2<>(part.getKey(), part.getValue()))
                        .iterator())
                .groupByKey(parts)
                .mapValues(SpreadSeries::listOf);
    }

    private static <T> ArrayList<T> listOf(Iterable<T> items) {
        ArrayList<T> list = new ArrayList<>();
        items.forEach(list::add);
        return list;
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
        JavaRDD<Block> blocks = stretches
                .cogroup(lent, new HashPartitioner(stretches.getNumPartitions()))
                .flatMap(entry -> {
                    List<Segment> segments = joined(entry._2()._1());
                    if (segments.isEmpty()) {
                        return Collections.emptyIterator();
                    }
                    segments.addAll(joined(entry._2()._2()));
                    segments.sort(Comparator.comparingLong(Segment::start));
                    return Block.cut(segments, entry._1() * span, (entry._1() + 1) * span, (int) span, overlap)
                            .iterator();
                });
        return new SpreadBlocks(blocks, caches);
    }

    private SpreadSeries widened(int factor) {
        return new SpreadSeries(
                layout,
                stretches
                        .mapToPair(stretch -> new Tuple2<>(Math.floorDiv(stretch._1(), factor), stretch._2()))
                        .groupByKey(stretches.getNumPartitions())
                        .mapValues(SpreadSeries::joined),
                size * factor,
                caches);
    }

    private static ArrayList<Segment> joined(Iterable<ArrayList<Segment>> lists) {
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
                caches);
    }

    @Override
    public Workers workers() {
        return new SpreadWorkers(JavaSparkContext.fromSparkContext(stretches.context()));
    }

    private interface KeyOfTime extends java.util.function.DoubleToLongFunction, Serializable {}
}
