package io.lagwise.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Consecutive grid steps, stored densely with NaN for a gap. Long gaps lie between segments and cost nothing. */
public final class Segment implements Serializable {
    private static final long serialVersionUID = 1;

    private final long start;
    private final double[][] columns;

    /** Takes the arrays, of equal length and at least one, without copying. */
    public Segment(long start, double[][] columns) {
        this.start = start;
        this.columns = columns;
    }

    public long start() {
        return start;
    }

    /** One past the last step. */
    public long end() {
        return start + columns[0].length;
    }

    public int width() {
        return columns.length;
    }

    public double[] column(int column) {
        return columns[column];
    }

    /** The parts of the segments that lie in {@code [from, to)}. */
    public static ArrayList<Segment> slice(List<Segment> segments, long from, long to) {
        ArrayList<Segment> parts = new ArrayList<>();
        for (Segment segment : segments) {
            long low = Math.max(from, segment.start);
            long high = Math.min(to, segment.end());
            if (low == segment.start && high == segment.end()) {
                parts.add(segment);
            } else if (low < high) {
                double[][] part = new double[segment.width()][];
                Arrays.setAll(
                        part,
                        c -> Arrays.copyOfRange(
                                segment.columns[c], (int) (low - segment.start), (int) (high - segment.start)));
                parts.add(new Segment(low, part));
            }
        }
        return parts;
    }
}
