package io.lagwise.engine.local;

import io.lagwise.parallel.Threads;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Layout;
import io.lagwise.series.Merge;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.List;

/** A series in this JVM whose passes and independent tasks use every core. */
record ThreadedSeries(Series inner) implements Series, Workers {
    @Override
    public Layout layout() {
        return inner.layout();
    }

    @Override
    public Blocks blocks(Overlap overlap) {
        return new ThreadedBlocks(inner.blocks(overlap).gather());
    }

    @Override
    public Series slice(long from, long to) {
        return new ThreadedSeries(inner.slice(from, to));
    }

    @Override
    public Workers workers() {
        return this;
    }

    @Override
    public <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
            S shared, List<I> items, Task<S, I, R> task) {
        return Threads.map(items, parallelism(), item -> task.run(shared, item));
    }

    @Override
    public int parallelism() {
        return Threads.cores();
    }

    /** Each thread takes a run of neighbours, and the runs merge in order, so the result is the same every time. */
    private record ThreadedBlocks(List<Block> blocks) implements Blocks {
        @Override
        public <T extends Serializable> T pass(Fn<Block, T> function, Merge<T> merge) {
            return new ThreadScheduler()
                    .partition(blocks, Math.min(blocks.size(), Threads.cores()))
                    .reduce(function, merge)
                    .orElseThrow();
        }

        @Override
        public Blocks map(Fn<Block, Block> function) {
            return new ThreadedBlocks(Threads.map(blocks, Threads.cores(), function::apply));
        }

        @Override
        public void release() {
            // Nothing is held beyond the list itself.
        }
    }
}
