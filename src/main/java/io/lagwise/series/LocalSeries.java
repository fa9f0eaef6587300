package io.lagwise.series;

import io.lagwise.fault.StationException;
import java.util.List;

/** A series in the memory of one task, as sorted segments. */
public record LocalSeries(Layout layout, List<Segment> segments, int blockRows) implements Series {
    /** The usual length of a block. */
    public static final int BLOCK_ROWS = 1 << 18;

    @Override
    public Blocks blocks(Overlap overlap) {
        int size = Math.max(blockRows, overlap.before() + overlap.after());
        List<Block> blocks = Block.cut(segments, layout.start(), layout.end(), size, overlap);
        if (blocks.isEmpty()) {
            throw new StationException("there are no rows");
        }
        return new LocalBlocks(blocks);
    }

    @Override
    public Series slice(long from, long to) {
        return new LocalSeries(layout.slice(from, to), Segment.slice(segments, from, to), blockRows);
    }

    @Override
    public Workers workers() {
        return Workers.SERIAL;
    }
}
