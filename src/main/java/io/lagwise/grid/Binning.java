package io.lagwise.grid;

import io.lagwise.series.Segment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resamples: the rows of each interval {@code [start, end)} become one step, labelled by its start.
 *
 * @param lattice the starts of the intervals
 * @param cadences for each file, when its readings are due
 * @param idle the files whose rows are not missed
 * @param interval the usual time between rows
 */
record Binning(Rules rules, Lattice lattice, Map<Integer, Cadence> cadences, Set<Integer> idle, double interval)
        implements Placement {
    /** When a file's readings are due. */
    static final class Cadence implements Serializable {
        private static final long serialVersionUID = 1;

        private final @Nullable Lattice rows;
        private final Bin.@Nullable Due[] sums;

        /**
         * Null stands for what is not known.
         *
         * @param rows the grid to which stamps move first, so that one a second early stays in its interval
         * @param sums for each summed column, the readings that make an interval complete
         */
        Cadence(@Nullable Lattice rows, Bin.@Nullable Due[] sums) {
            this.rows = rows;
            this.sums = sums;
        }
    }

    private @Nullable Lattice moves(int source) {
        Cadence cadence = cadences.get(source);
        return cadence == null ? null : cadence.rows;
    }

    @Override
    public long index(int source, double time) {
        Lattice own = moves(source);
        return lattice.floor(moved(own, time));
    }

    private static double moved(@Nullable Lattice own, double time) {
        double target = own == null ? time : own.snapped(time);
        return own == null || (!own.axis().calendar() && own.exact(time - target)) ? time : target;
    }

    @Override
    public double rowsPerStep() {
        return Math.max(1, lattice.step() / interval);
    }

    @Override
    public ArrayList<Segment> place(List<Batch> batches, Coverage coverage) {
        double reach = batches.stream()
                .map(batch -> moves(batch.source()))
                .filter(Objects::nonNull)
                .mapToDouble(Lattice::step)
                .max()
                .orElse(0);
        Readings readings = Readings.of(batches, rules.period().widened(Lattice.TOLERANCE * reach));
        double[] times = new double[readings.size()];
        Lattice own = null;
        for (int row = 0; row < times.length; row++) {
            if (row == 0 || readings.source(row) != readings.source(row - 1)) {
                own = moves(readings.source(row));
            }
            times[row] = moved(own, readings.time(row));
        }
        double[] steps = new double[times.length];
        int[] rows = assign(readings, times, steps, coverage);
        SegmentBuilder cells = new SegmentBuilder(rows, steps, rules.width());
        Repeats repeats = new Repeats(readings, rules, coverage);
        Bin bin = new Bin();
        for (int i = 0, end; i < rows.length; i = end) {
            end = SegmentBuilder.runEnd(rows, i, steps);
            long step = (long) steps[rows[i]];
            for (int c = 0; c < rules.width(); c++) {
                int valued = gather(bin, repeats, Arrays.copyOfRange(rows, i, end), times, c);
                boolean summed = valued >= 0 && rules.aggregate(c) == GridOptions.Aggregate.SUM;
                boolean incomplete = summed && !bin.complete(lattice.timeAt(step), lattice.timeAt(step + 1));
                boolean leftOut = incomplete && !bin.holdsEvents();
                double value = bin.value(rules.aggregate(c));
                if (incomplete) {
                    coverage.count(
                            leftOut ? Coverage.Event.INCOMPLETE : Coverage.Event.PARTIAL, readings, valued, rules);
                }
                if (summed) {
                    coverage.total(c, value, leftOut);
                }
                cells.set(step, c, leftOut ? Double.NaN : value);
            }
        }
        return cells.segments();
    }

    /** Fills in each row's step, and gives the rows that have one, in time order. */
    private int[] assign(Readings readings, double[] times, double[] steps, Coverage coverage) {
        int[] rows = Readings.sorted(readings.inTimeOrder(), times);
        int size = 0;
        long step = 0;
        double surelyWithin = Double.NEGATIVE_INFINITY;
        for (int row : rows) {
            if (!rules.period().contains(times[row])) {
                continue;
            }
            if (times[row] >= surelyWithin) {
                step = lattice.floor(times[row]);
                surelyWithin = lattice.timeAt(step + 1) - 8 * Math.ulp(lattice.timeAt(step + 1));
            }
            if (Math.abs(step) == Lattice.FARTHEST) {
                coverage.count(Coverage.Event.SKIPPED, readings, row, rules);
                continue;
            }
            if (times[row] != readings.time(row) && !idle.contains(readings.source(row))) {
                coverage.count(Coverage.Event.MOVED, readings, row, rules);
            }
            coverage.keep(readings.hasValue(row) ? 1 : 0);
            steps[row] = (double) step;
            rows[size++] = row;
        }
        return Arrays.copyOf(rows, size);
    }

    /** Puts one column of an interval's rows into the bin. Gives the first row with a value, or -1. */
    private int gather(Bin bin, Repeats repeats, int[] rows, double[] times, int column) {
        Readings readings = repeats.readings();
        boolean summed = rules.aggregate(column) == GridOptions.Aggregate.SUM;
        int first = -1;
        bin.clear();
        for (int i = 0, end; i < rows.length; i = end) {
            end = i + 1;
            // Two rows of one file that moved to one time are two readings; of two files, they are one.
            while (end < rows.length
                    && times[rows[end]] == times[rows[i]]
                    && (readings.time(rows[end]) == readings.time(rows[i])
                            || readings.source(rows[end]) != readings.source(rows[i]))) {
                end++;
            }
            double value = repeats.settle(rows, i, end, column);
            if (Double.isNaN(value)) {
                bin.addEmpty();
                continue;
            }
            int holder = i;
            while (Double.isNaN(readings.value(rows[holder], column))) {
                holder++;
            }
            if (summed
                    && value != 0
                    && holder + 1 < end
                    && readings.source(rows[holder]) == readings.source(rows[holder + 1])
                    && readings.value(rows[holder + 1], column) == value) {
                repeats.coverage().count(Coverage.Event.REPEATED, readings, rows[holder], rules);
            }
            Cadence cadence = summed ? cadences.get(readings.source(rows[holder])) : null;
            bin.add(times[rows[i]], value, cadence == null ? null : cadence.sums[column]);
            first = first < 0 ? rows[holder] : first;
        }
        return first;
    }
}
