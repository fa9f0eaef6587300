package io.lagwise.watch;

import io.lagwise.series.Block;
import io.lagwise.series.ColumnStats;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is usual for one column, whatever the model makes of it.
 *
 * @param gap the most steps without a value
 * @param repeats the most equal values in a row
 * @param rests the same at an end of the column's range, where dry spells and saturation last long
 * @param lowest the least value that was fitted
 */
record Habits(double gap, double repeats, double rests, double lowest, double highest) implements Serializable {
    private static final int FEWEST_REPEATS = 5;

    /** A gap of up to so many steps, or days, is taken for a habit however rare it was. */
    private static final int SHORT_STEPS = 14;

    private static final int SHORT_DAYS = 3;

    /** A value is wild if it lies so many times the fitted range outside that range. */
    private static final double RANGES = 3;

    /** Of a block's own steps. */
    static Habits of(Block block, int column, double stepsAYear) {
        double years = (block.to() - block.from()) / stepsAYear;
        double brief = Math.max(SHORT_STEPS, Math.floor(SHORT_DAYS * stepsAYear / 365));
        ColumnStats range = ColumnStats.of(block.column(column), block.from(), block.to());
        if (range.present() == 0) {
            return new Habits(block.to() - block.from(), brief, brief, -Float.MAX_VALUE, Float.MAX_VALUE);
        }
        List<Run> present = Run.of(block, column, new Unbroken(0));
        double[] gaps = IntStream.range(1, present.size())
                .mapToDouble(i -> present.get(i).first() - present.get(i - 1).last() - 1)
                .sorted()
                .toArray();
        Habits any = new Habits(0, 1, 1, range.min(), range.max());
        List<Run> runs = Run.of(block, column, any.repeating());
        double[] moving =
                lengths(runs.stream().filter(run -> !any.resting(run.value())).toList());
        double[] resting =
                lengths(runs.stream().filter(run -> any.resting(run.value())).toList());
        double repeats = Math.max(FEWEST_REPEATS, withoutFaults(moving, 2, 3 * brief, years));
        // What Tail gives where all the gaps that were seen are needed for its slope.
        double times = Math.pow(gaps.length * Tail.YEARS / years, 1.0 / Math.max(1, gaps.length)) - 1;
        return new Habits(
                withoutFaults(gaps, Math.max(4, times), brief, years),
                repeats,
                Math.max(repeats, limit(resting, 1.5, years)),
                range.min(),
                range.max());
    }

    private static double[] lengths(List<Run> runs) {
        return runs.stream()
                .mapToDouble(Run::count)
                .filter(count -> count > 1)
                .sorted()
                .toArray();
    }

    /** At least so many times the longest length, since a record of few shows little of their tail. */
    private static double limit(double[] lengths, double times, double years) {
        return Math.max(Math.floor(times * Arrays.stream(lengths).max().orElse(0)), Tail.ofLengths(lengths, years));
    }

    /** The same, where a few lengths that are far beyond the rest were faults too, and must not set the limit. */
    private static double withoutFaults(double[] lengths, double times, double brief, double years) {
        int rank = (int) Math.max(3, years / 2);
        double most = Math.max(brief, lengths.length < rank ? 0 : 3 * lengths[lengths.length - rank]);
        return Math.min(
                most,
                limit(Arrays.stream(lengths).filter(length -> length <= most).toArray(), times, years));
    }

    private boolean resting(double value) {
        return value <= lowest || value >= highest;
    }

    /** The most times in a row that this value is usual. */
    double repeats(double value) {
        return resting(value) ? rests : repeats;
    }

    /** Runs with no unusual gap. */
    Run.Rule present() {
        return new Unbroken(gap);
    }

    /** Unusually long runs of one value. */
    Run.Rule repeating() {
        return new Repeating(this);
    }

    /** Runs of values that no model can be trusted with. */
    Run.Rule wild() {
        return new Wild(lowest - RANGES * (highest - lowest), highest + RANGES * (highest - lowest));
    }

    private record Unbroken(double gap) implements Run.Rule {
        @Override
        public boolean joins(double before, double value, long steps) {
            return steps - 1 <= gap;
        }

        @Override
        public boolean matters(double value, long count) {
            return true;
        }
    }

    private record Repeating(Habits habits) implements Run.Rule {
        @Override
        public boolean joins(double before, double value, long steps) {
            return before == value;
        }

        @Override
        public boolean matters(double value, long count) {
            return count > habits.repeats(value);
        }
    }

    private record Wild(double below, double above) implements Run.Rule {
        @Override
        public boolean joins(double before, double value, long steps) {
            return matters(before, 1) == matters(value, 1);
        }

        @Override
        public boolean matters(double value, long count) {
            return value < below || value > above;
        }
    }
}
