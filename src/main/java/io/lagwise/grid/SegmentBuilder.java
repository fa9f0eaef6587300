package io.lagwise.grid;

import io.lagwise.series.Segment;
import java.util.ArrayList;
import java.util.Arrays;

/** The steps that rows are placed on, as segments under construction. */
final class SegmentBuilder {
    /** A longer gap ends a segment, and costs no memory. */
    static final int LONGEST_STORED_GAP = 64;

    private final ArrayList<Segment> segments = new ArrayList<>();
    private int current;

    /** Empty cells at and between the steps of these rows, which are in the order of their steps. */
    SegmentBuilder(int[] rows, double[] steps, int width) {
        for (int i = 0, end; i < rows.length; i = end) {
            end = i + 1;
            while (end < rows.length && steps[rows[end]] - steps[rows[end - 1]] <= LONGEST_STORED_GAP + 1) {
                end++;
            }
            double[][] columns = new double[width][Math.toIntExact((long) (steps[rows[end - 1]] - steps[rows[i]]) + 1)];
            Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
            segments.add(new Segment((long) steps[rows[i]], columns));
        }
    }

    /** Steps must come in order. */
    void set(long step, int column, double value) {
        Segment segment = segments.get(current);
        while (step >= segment.end()) {
            segment = segments.get(++current);
        }
        segment.column(column)[(int) (step - segment.start())] = value;
    }

    ArrayList<Segment> segments() {
        return segments;
    }

    /** The end of the rows from {@code start} on that share a key. */
    static int runEnd(int[] rows, int start, double[] keys) {
        int end = start + 1;
        while (end < rows.length && keys[rows[end]] == keys[rows[start]]) {
            end++;
        }
        return end;
    }
}
