package io.lagwise.engine.spark;

import io.lagwise.parallel.Partitioned;
import io.lagwise.run.DistributedBlocks;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Blocks across the cluster. They are cached at their first pass, if they are {@code worthCaching}. */
record SpreadBlocks(JavaRDD<Block> rdd, Caches caches, Convoy.Seat seat, boolean worthCaching)
        implements DistributedBlocks {
    /** With more partitions than this for each core the cache spills, and deriving blocks again beats the disk. */
    private static final int MOST_CACHED_TWICE = 8;

    @Override
    public <T extends Serializable> T pass(Fn<Block, T> function, Merge<T> merge) {
        return seat.aggregate(worthCaching ? caches.keep(rdd) : rdd, function, merge);
    }

    /** The driver may not have room for the rows of several stations, so this one goes on alone. */
    @Override
    public List<Block> gather() {
        seat.leave();
        return DistributedBlocks.super.gather();
    }

    @Override
    public Blocks map(Fn<Block, Block> function) {
        return new SpreadBlocks(
                rdd.map(function::apply),
                caches,
                seat,
                rdd.getNumPartitions() <= MOST_CACHED_TWICE * rdd.context().defaultParallelism());
    }

    @Override
    public void release() {
        rdd.unpersist(false);
    }

    /** The function runs now, while a fault can still be the station's. Its results wait in the files of a shuffle. */
    @Override
    public <T> Partitioned<T> inOrder(Fn<Block, T> function) {
        long[] starts = collect(SpreadBlocks::start).stream()
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        int parts = Math.min(starts.length, rdd.getNumPartitions());
        JavaRDD<Sealed<T>> sorted = rdd.mapToPair(block -> {
                    long rank = Arrays.binarySearch(starts, start(block));
                    return new Tuple2<>(
                            new Tuple2<>((int) (rank * parts / starts.length), rank),
                            new Sealed<>(function.apply(block)));
                })
                .repartitionAndSortWithinPartitions(
                        new Addressed(parts),
                        (Comparator<Tuple2<Integer, Long>> & Serializable) (a, b) -> Long.compare(a._2(), b._2()))
                .values();
        seat.aggregate(OnSpark.only(sorted, 0, 1), result -> 1, Integer::sum);
        return new OnSpark<>(sorted.map(Sealed::value));
    }

    private static long start(Block block) {
        return block.indexAt(block.from());
    }
}
