package io.lagwise.grid;

import io.lagwise.series.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Puts each row on the step that it is near, and skips it if there is none.
 *
 * @param idle the files whose rows are not missed
 */
record Snapping(Rules rules, Lattice lattice, Set<Integer> idle) implements Placement {
    @Override
    public long index(int source, double time) {
        return lattice.nearest(time);
    }

    @Override
    public double rowsPerStep() {
        return 1;
    }

    @Override
    public ArrayList<Segment> place(List<Batch> batches, Coverage coverage) {
        Period period = rules.period();
        Readings readings = Readings.of(batches, period.widened(Lattice.TOLERANCE * lattice.step()));
        double[] steps = new double[readings.size()];
        int[] kept = new int[readings.size()];
        int size = 0;
        long withValues = 0;
        for (int row = 0; row < readings.size(); row++) {
            double time = readings.time(row);
            long index = lattice.nearest(time);
            double target = lattice.timeAt(index);
            boolean near = lattice.near(time - target);
            boolean exact = lattice.exact(time - target);
            if (!period.contains(near && !exact ? target : time)) {
                continue;
            }
            if (near) {
                steps[row] = (double) index;
                kept[size++] = row;
                withValues += readings.hasValue(row) ? 1 : 0;
            }
            if (!exact && !idle.contains(readings.source(row))) {
                coverage.count(
                        near
                                ? Coverage.Event.MOVED
                                : readings.hasValue(row) ? Coverage.Event.SKIPPED : Coverage.Event.SKIPPED_EMPTY,
                        readings,
                        row,
                        rules);
            }
        }
        coverage.keep(withValues);
        int[] rows = Readings.sorted(Arrays.copyOf(kept, size), steps);
        SegmentBuilder cells = new SegmentBuilder(rows, steps, rules.width());
        Repeats repeats = new Repeats(readings, rules, coverage);
        for (int i = 0, end; i < rows.length; i = end) {
            end = SegmentBuilder.runEnd(rows, i, steps);
            for (int c = 0; c < rules.width(); c++) {
                cells.set((long) steps[rows[i]], c, repeats.settle(rows, i, end, c));
            }
        }
        return cells.segments();
    }
}
