package io.lagwise.grid;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The readings of one column in one interval, taken in time order. It is cleared and used again. */
final class Bin {
    /** So many evenly spaced readings that span an interval show that the logger had another step then. */
    private static final int PATTERN = 4;

    private int count;
    private boolean anyEmpty;
    private double sum;
    private double lastValue;
    private double firstTime;
    private double lastTime;
    private double shortest;
    private double longest;
    private @Nullable Lattice firstDue;
    private @Nullable Lattice lastDue;
    private boolean lastOnTime;
    private boolean hole;
    private boolean doubled;
    private boolean amountBetween;
    private boolean zeroBetween;

    /**
     * When a summed column's readings are due in a file.
     *
     * @param zeros whether the column has zeros, as a gauge's does that reports even when nothing falls
     */
    record Due(Lattice lattice, boolean zeros) implements Serializable {}

    void clear() {
        count = 0;
        sum = 0;
        shortest = Double.POSITIVE_INFINITY;
        longest = 0;
        anyEmpty = false;
        hole = false;
        doubled = false;
        amountBetween = false;
        zeroBetween = false;
    }

    void addEmpty() {
        anyEmpty = true;
    }

    /** {@code known} is null for a column that is not summed, or has no regular step. */
    void add(double time, double value, @Nullable Due known) {
        Lattice due = known == null ? null : known.lattice();
        boolean zeros = known != null && known.zeros();
        boolean onTime = due == null || !zeros || due.near(due.offset(time));
        amountBetween |= !onTime && value != 0;
        zeroBetween |= !onTime && value == 0;
        if (count++ == 0) {
            firstTime = time;
            firstDue = due;
        } else {
            double interval = time - lastTime;
            shortest = Math.min(shortest, interval);
            longest = Math.max(longest, interval);
            if (due != null && lastDue != null) {
                boolean early = interval < 0.75 * lastDue.step();
                hole |= interval > 1.5 * Math.max(due.step(), lastDue.step());
                amountBetween |= early && zeros && due.equals(lastDue) && (value != 0 || lastValue != 0);
                doubled |= early
                        && onTime
                        && lastOnTime
                        && !due.equals(lastDue)
                        && !(due.sameStep(lastDue) && lastDue.near(lastDue.offset(time)));
            }
        }
        sum += value;
        lastValue = value;
        lastTime = time;
        lastDue = due;
        lastOnTime = onTime;
    }

    double value(GridOptions.Aggregate rule) {
        if (count == 0) {
            return Double.NaN;
        }
        return switch (rule) {
            case SUM -> sum;
            case MEAN -> sum / count;
            case LAST -> lastValue;
        };
    }

    /** Whether it holds amounts from between the regular stamps, such as tips, which a sum must never drop. */
    boolean holdsEvents() {
        return amountBetween && !doubled;
    }

    /** Whether no reading of {@code [start, end)} is missing, and none is covered by two files at different stamps. */
    boolean complete(double start, double end) {
        if (firstDue == null || lastDue == null) {
            return true;
        }
        if (doubled) {
            return false;
        }
        double step = Math.min(firstDue.step(), lastDue.step());
        boolean finer = count > 1 && shortest < 0.75 * step && count * step >= 1.5 * (end - start);
        if (finer && (zeroBetween || !amountBetween)) {
            return even(start, end);
        }
        double slack = firstDue.axis().calendar() ? 0 : 1e-6 * step;
        return (!hole && firstDue.due(firstTime, -1) < start - slack && lastDue.due(lastTime, 1) >= end - slack)
                || (count >= PATTERN && !anyEmpty && even(start, end));
    }

    /** Whether the readings span the interval at a step of their own. */
    private boolean even(double start, double end) {
        return longest < 1.25 * shortest && (firstTime - start) + (end - lastTime) < 1.5 * shortest;
    }
}
