package io.lagwise.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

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

    /** Brings the blocks themselves to the caller, in any order. */
    default List<Block> gather() {
        return collect(block -> block);
    }

    /** Brings the function's result for every block to the caller, in any order. */
    default <T extends Serializable> List<T> collect(Fn<Block, T> function) {
        return pass(block -> new ArrayList<>(List.of(function.apply(block))), (left, right) -> {
            left.addAll(right);
            return left;
        });
    }
}
