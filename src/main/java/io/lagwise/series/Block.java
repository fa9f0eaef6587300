package io.lagwise.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A stretch of a series with its overlap. The block owns positions {@code [from, to)} of its arrays, and every
 * step of the series is owned by one block. The overlap is always there in full: NaN where the record has nothing.
 */
public final class Block implements Serializable {
    private static final long serialVersionUID = 1;

    private final long start;
    private final int from;
    private final int to;
    private final double[][] columns;

    private Block(long start, int from, int to, double[][] columns) {
        this.start = start;
        this.from = from;
        this.to = to;
        this.columns = columns;
    }

    /** Blocks of at most {@code size} steps that own what the sorted segments hold in {@code [low, high)}. */
    public static List<Block> cut(List<Segment> segments, long low, long high, int size, Overlap overlap) {
        List<Block> blocks = new ArrayList<>();
        int bridged = overlap.before() + overlap.after();
        int next = 0;
        int earliest = 0;
        while (next < segments.size()) {
            long start = Math.max(low, segments.get(next).start());
            long end = segments.get(next++).end();
            while (next < segments.size() && segments.get(next).start() - end <= bridged) {
                end = segments.get(next++).end();
            }
            end = Math.min(end, high);
            for (long owned = start; owned < end; owned += size) {
                while (segments.get(earliest).end() <= owned - overlap.before()) {
                    earliest++;
                }
                int count = (int) Math.min(size, end - owned);
                blocks.add(fill(segments.subList(earliest, segments.size()), owned, count, overlap));
            }
        }
        return blocks;
    }

    private static Block fill(List<Segment> segments, long owned, int count, Overlap overlap) {
        long start = owned - overlap.before();
        int length = overlap.before() + count + overlap.after();
        double[][] columns = new double[segments.get(0).width()][length];
        for (int c = 0; c < columns.length; c++) {
            Arrays.fill(columns[c], Double.NaN);
            for (Segment segment : segments) {
                long low = Math.max(start, segment.start());
                long high = Math.min(start + length, segment.end());
                if (low >= high) {
                    break;
                }
                System.arraycopy(
                        segment.column(c), (int) (low - segment.start()), columns[c], (int) (low - start), (int)
                                (high - low));
            }
        }
        return new Block(start, overlap.before(), overlap.before() + count, columns);
    }

    /** The grid index of an array position. */
    public long indexAt(int position) {
        return start + position;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    /** The length of the arrays, overlap included. */
    public int length() {
        return columns[0].length;
    }

    public int width() {
        return columns.length;
    }

    /** The values themselves: read them, never write. */
    public double[] column(int column) {
        return columns[column];
    }

    /** The same steps with other columns, each as long as this block's. */
    public Block withColumns(double[]... others) {
        return new Block(start, from, to, others);
    }

    /** The same steps with one column replaced, or added if {@code column} is the width. */
    public Block withColumn(int column, double[] values) {
        double[][] others = Arrays.copyOf(columns, Math.max(columns.length, column + 1));
        others[column] = values;
        return withColumns(others);
    }
}
