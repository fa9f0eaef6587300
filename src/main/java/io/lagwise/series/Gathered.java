package io.lagwise.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A whole series as plain arrays, for the methods that compare every row with every other. Long gaps are
 * shortened, so that memory follows the rows present.
 *
 * @param indexes the grid index of each position
 * @param columns the values, with NaN for gaps
 */
public record Gathered(long[] indexes, double[][] columns) implements Serializable {

    /** Reads the series. A gap keeps its length up to {@code longestGap} steps, and is never cut shorter than that. */
    public static Gathered of(Series series, int longestGap) {
        List<Block> blocks = new ArrayList<>(series.blocks(Overlap.NONE).gather());
        blocks.sort(Comparator.comparingLong(block -> block.indexAt(0)));
        long[] offsets = new long[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            long gap = b + 1 == blocks.size() ? 0 : blocks.get(b + 1).indexAt(0) - block.indexAt(block.length());
            offsets[b + 1] = offsets[b] + block.length() + Math.min(gap, longestGap);
        }
        int length = Math.toIntExact(offsets[blocks.size()]);
        long[] indexes = new long[length];
        double[][] columns = new double[blocks.get(0).width()][length];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            int offset = (int) offsets[b];
            for (int i = offset; i < offsets[b + 1]; i++) {
                indexes[i] = block.indexAt(i - offset);
            }
            for (int c = 0; c < columns.length; c++) {
                System.arraycopy(block.column(c), 0, columns[c], offset, block.length());
                Arrays.fill(columns[c], offset + block.length(), (int) offsets[b + 1], Double.NaN);
            }
        }
        return new Gathered(indexes, columns);
    }
}
