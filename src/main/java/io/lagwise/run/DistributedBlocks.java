package io.lagwise.run;

import io.lagwise.parallel.Partitioned;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;

/** Blocks that are too many for the driver, and whose rows of results stay with them. */
public interface DistributedBlocks extends Blocks {
    /** The function's result for each block, in the order of time. */
    <T> Partitioned<T> inOrder(Fn<Block, T> function);
}
