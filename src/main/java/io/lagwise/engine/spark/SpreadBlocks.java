package io.lagwise.engine.spark;

import io.lagwise.parallel.Partitioned;
import io.lagwise.run.DistributedBlocks;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Blocks across the cluster. They are cached at their first pass, if they are {@code worthCaching}. */
record SpreadBlocks(JavaRDD<Block> rdd, Caches caches, boolean worthCaching) implements DistributedBlocks {
    /** With more partitions than this for each core the cache spills, and deriving blocks again beats the disk. */
    private static final int MOST_CACHED_TWICE = 8;

    @Override
    public <T extends Serializable> T pass(Fn<Block, T> function, Merge<T> merge) {
        return OnSpark.aggregate(worthCaching ? caches.keep(rdd) : rdd, function, merge);
    }

    @Override
    public Blocks map(Fn<Block, Block> function) {
        return new SpreadBlocks(
                rdd.map(function::apply),
                caches,
                rdd.getNumPartitions() <= MOST_CACHED_TWICE * rdd.context().defaultParallelism());
    }

    @Override
    public void release() {
        rdd.unpersist(false);
    }

    @Override
    public <T> Partitioned<T> inOrder(Fn<Block, T> function) {
        JavaRDD<Sealed<T>> sorted = rdd.mapToPair(
                        block -> new Tuple2<>(block.indexAt(block.from()), new Sealed<>(function.apply(block))))
                .sortByKey()
                .values();
        // A fault must show while it can still be the station's. Sorting has tried every block, unless all are in one
        // partition.
        if (rdd.getNumPartitions() == 1) {
            sorted.count();
        }
        return new OnSpark<>(sorted.map(Sealed::value));
    }
}
