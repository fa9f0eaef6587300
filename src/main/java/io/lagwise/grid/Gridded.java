package io.lagwise.grid;

import io.lagwise.analysis.StationRow;
import io.lagwise.series.Segment;
import io.lagwise.series.TimeAxis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A whole station in the memory of one task. */
public record Gridded(List<Segment> segments, Extent extent) {
    /** Finds the station's grid and places its rows. What was skipped or changed is counted, even if it fails. */
    public static Gridded of(List<Batch> batches, Rules rules, StationRow row, Notes notes) {
        Grid grid = Survey.of(batches, rules).grid(rules);
        Grid.Placed placed = grid.place(batches);
        placed.coverage().report(row.station(), rules, notes);
        return new Gridded(placed.segments(), grid.judge(placed.coverage(), row));
    }

    /** The rows as they were stamped: step {@code i} is the i-th distinct time, which the axis gives. */
    public static Gridded asStamped(List<Batch> batches, Rules rules, StationRow row, Notes notes) {
        Readings readings = Readings.of(batches, rules.period());
        if (readings.size() == 0) {
            throw rules.noRows();
        }
        double[] stamps =
                IntStream.range(0, readings.size()).mapToDouble(readings::time).toArray();
        int[] rows = readings.inTimeOrder();
        int[] starts = IntStream.iterate(0, i -> i < rows.length, i -> SegmentBuilder.runEnd(rows, i, stamps))
                .toArray();
        if (rules.origin().files().size() > 1) {
            Survey.of(batches, rules).rivalry(rules).forEach(row::warn);
        }
        Coverage coverage = new Coverage();
        Repeats repeats = new Repeats(readings, rules, coverage);
        double[][] columns = new double[rules.width()][];
        Arrays.setAll(
                columns,
                c -> Arrays.stream(starts)
                        .mapToDouble(i -> repeats.settle(rows, i, SegmentBuilder.runEnd(rows, i, stamps), c))
                        .toArray());
        coverage.cover(0, starts.length);
        coverage.report(row.station(), rules, notes);
        TimeAxis axis = new ListedAxis(
                Arrays.stream(starts).mapToDouble(i -> stamps[rows[i]]).toArray(), rules.origin());
        return new Gridded(List.of(new Segment(0, columns)), coverage.extent(axis, rules));
    }
}
