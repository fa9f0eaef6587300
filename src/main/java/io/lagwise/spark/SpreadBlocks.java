package io.lagwise.spark;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;

/** Blocks across the cluster. They are cached at their first pass, so blocks that are only mapped cost no memory. */
record SpreadBlocks(JavaRDD<Block> rdd, Caches caches) implements Blocks {
    @Override
    public <T extends Serializable> T pass(Fn<Block, T> function, Merge<T> merge) {
        return Parcel.aggregate(caches.keep(rdd), function, merge);
    }

    @Override
    public Blocks map(Fn<Block, Block> function) {
        return new SpreadBlocks(rdd.map(function::apply), caches);
    }

    @Override
    public void release() {
        rdd.unpersist(false);
    }
}
