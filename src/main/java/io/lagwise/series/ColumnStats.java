package io.lagwise.series;

import io.lagwise.fault.StationException;
import java.io.Serializable;
import java.util.Arrays;

/** The count, sum and range of a column's values. With no value, the mean is NaN and the range is inverted. */
public record ColumnStats(long present, double sum, double min, double max) implements Serializable {

    /** The statistics of every column, in one pass. */
    public static ColumnStats[] of(Blocks blocks) {
        return of(blocks, block -> block);
    }

    /** The same for columns derived from each block. */
    public static ColumnStats[] of(Blocks blocks, Fn<Block, Block> derive) {
        return blocks.pass(block -> ofBlock(derive.apply(block)), ColumnStats::mergeEach);
    }

    /** Merges column by column, into {@code left}. */
    public static ColumnStats[] mergeEach(ColumnStats[] left, ColumnStats[] right) {
        Arrays.setAll(left, c -> left[c].merge(right[c]));
        return left;
    }

    private static ColumnStats[] ofBlock(Block block) {
        ColumnStats[] stats = new ColumnStats[block.width()];
        Arrays.setAll(stats, c -> of(block.column(c), block.from(), block.to()));
        return stats;
    }

    /** The statistics of positions {@code [from, to)}. */
    public static ColumnStats of(double[] values, int from, int to) {
        long present = 0;
        double sum = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int j = from; j < to; j++) {
            double value = values[j];
            if (!Double.isNaN(value)) {
                present++;
                sum += value;
                if (value < min) {
                    min = value;
                }
                if (value > max) {
                    max = value;
                }
            }
        }
        return new ColumnStats(present, sum, min, max);
    }

    public ColumnStats merge(ColumnStats other) {
        return new ColumnStats(
                present + other.present, sum + other.sum, Math.min(min, other.min), Math.max(max, other.max));
    }

    public double mean() {
        return sum / present;
    }

    /** Fails the station if the column is empty or constant. */
    public void requireVarying(String name) {
        if (present == 0) {
            throw new StationException("'" + name + "' has no values: every row is missing");
        }
        if (min == max) {
            throw new StationException(
                    present == 1
                            ? "too short: '" + name + "' has only 1 value"
                            : "'" + name + "' is constant (always " + Numbers.plain(min) + ")");
        }
    }
}
