package io.lagwise.grid;

import io.lagwise.series.EvenAxis;
import io.lagwise.series.Numbers;
import io.lagwise.series.Segment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A station's grid, and the placing of rows on it. */
public record Grid(EvenAxis axis, Origin origin, GridOptions options) implements Serializable {
    /** A stamp this near to a step, as a share of the step, moves to it. */
    private static final double TOLERANCE = 0.05;

    /** A gap longer than this ends a segment. */
    private static final int LONGEST_STORED_GAP = 64;

    /** The step to which a time belongs. */
    public long index(double time) {
        return Math.round((time - axis.origin()) / axis.step());
    }

    private boolean fits(double time) {
        return Math.abs(time - axis.timeAt(index(time))) <= TOLERANCE * axis.step();
    }

    /** Places rows, which must include all rows of the steps that they touch. */
    public Placed place(List<Batch> batches) {
        List<Batch> ordered = batches.stream().sorted(Batch.readingOrder()).toList();
        ArrayList<Segment> segments = emptySegments(ordered);
        long[] starts = segments.stream().mapToLong(Segment::start).toArray();
        Coverage coverage = new Coverage(segments);
        Map<List<Long>, Integer> repeats = new HashMap<>();
        for (Batch batch : ordered) {
            for (int i = 0; i < batch.size(); i++) {
                double time = batch.times()[i];
                if (!fits(time)) {
                    coverage.skip(origin.files().get(batch.source()), axis.describe(index(time)));
                    continue;
                }
                coverage.keep();
                long index = index(time);
                int found = Arrays.binarySearch(starts, index);
                Segment segment = segments.get(found >= 0 ? found : -found - 2);
                for (int c = 0; c < segment.width(); c++) {
                    put(segment, c, index, batch.values()[c][i], repeats, coverage);
                }
            }
        }
        return new Placed(segments, coverage);
    }

    private void put(
            Segment segment,
            int column,
            long index,
            double value,
            Map<List<Long>, Integer> repeats,
            Coverage coverage) {
        double[] cells = segment.column(column);
        int position = (int) (index - segment.start());
        double held = cells[position];
        if (Double.isNaN(held)) {
            cells[position] = value;
        } else if (!Double.isNaN(value) && value != held) {
            switch (options.duplicates()) {
                case FIRST -> {}
                case LAST -> cells[position] = value;
                case MEAN ->
                    cells[position] +=
                            (value - held) / (1 + repeats.merge(List.of(index, (long) column), 1, Integer::sum));
                case FAIL ->
                    coverage.conflict(
                            index,
                            "'" + origin.names().get(column) + "' has two values at "
                                    + axis.describe(index) + " (" + Numbers.plain(held) + " and " + Numbers.plain(value)
                                    + "): choose with --duplicates first, last or mean");
            }
        }
    }

    private ArrayList<Segment> emptySegments(List<Batch> batches) {
        long[] indexes = batches.stream()
                .flatMapToDouble(batch -> Arrays.stream(batch.times()))
                .filter(this::fits)
                .mapToLong(this::index)
                .toArray();
        Arrays.sort(indexes);
        ArrayList<Segment> segments = new ArrayList<>();
        for (int i = 0, end; i < indexes.length; i = end) {
            end = i + 1;
            while (end < indexes.length && indexes[end] - indexes[end - 1] <= LONGEST_STORED_GAP) {
                end++;
            }
            double[][] columns = new double[origin.columns().size()][(int) (indexes[end - 1] - indexes[i] + 1)];
            Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
            segments.add(new Segment(indexes[i], columns));
        }
        return segments;
    }

    /** Sorted segments, and what placing them found. */
    public static final class Placed implements Serializable {
        private static final long serialVersionUID = 1;

        private final ArrayList<Segment> segments;
        private final Coverage coverage;

        Placed(ArrayList<Segment> segments, Coverage coverage) {
            this.segments = segments;
            this.coverage = coverage;
        }

        public ArrayList<Segment> segments() {
            return segments;
        }

        public Coverage coverage() {
            return coverage;
        }
    }
}
