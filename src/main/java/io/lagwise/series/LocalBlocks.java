package io.lagwise.series;

import java.io.Serializable;
import java.util.List;

/** Blocks in the memory of one task. */
record LocalBlocks(List<Block> blocks) implements Blocks {
    @Override
    public <T extends Serializable> T pass(Fn<Block, T> function, Merge<T> merge) {
        Cancellation.check();
        T total = function.apply(blocks.get(0));
        for (Block block : blocks.subList(1, blocks.size())) {
            total = merge.apply(total, function.apply(block));
        }
        return total;
    }

    @Override
    public Blocks map(Fn<Block, Block> function) {
        return new LocalBlocks(blocks.stream().map(function::apply).toList());
    }

    @Override
    public void release() {
        // Nothing is held beyond the list itself.
    }
}
