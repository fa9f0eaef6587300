package io.lagwise.series;

import java.io.Serializable;

/**
 * All that an estimator sees of a station. In a task that holds the whole station a pass is a loop; for a long
 * station it is a Spark job. There is always at least one block.
 */
public interface Blocks {
    /** Runs the function on every block and merges the results, in any order. */
    <T extends Serializable> T pass(Fn<Block, T> function, Merge<T> merge);

    /** Blocks with derived columns, kept for later passes where memory allows. */
    Blocks map(Fn<Block, Block> function);

    /** Frees cached memory early. The blocks stay usable. */
    void release();
}
