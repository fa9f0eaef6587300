package io.lagwise.grid;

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
    private boolean hole;
    private boolean doubled;

    void clear() {
        count = 0;
        sum = 0;
        shortest = Double.POSITIVE_INFINITY;
        longest = 0;
        anyEmpty = false;
        hole = false;
        doubled = false;
    }

    void addEmpty() {
        anyEmpty = true;
    }

    /** {@code due} is the grid of the reading's column in its file, if that is known. */
    void add(double time, double value, @Nullable Lattice due) {
        if (count++ == 0) {
            firstTime = time;
            firstDue = due;
        } else {
            double interval = time - lastTime;
            shortest = Math.min(shortest, interval);
            longest = Math.max(longest, interval);
            if (due != null && lastDue != null) {
                hole |= interval > 1.5 * Math.max(due.step(), lastDue.step());
                doubled |= interval < 0.75 * lastDue.step()
                        && !due.equals(lastDue)
                        && !(due.sameStep(lastDue) && lastDue.near(lastDue.offset(time)));
            }
        }
        sum += value;
        lastValue = value;
        lastTime = time;
        lastDue = due;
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

    /** Whether no reading of {@code [start, end)} is missing, and none is covered by two files at different stamps. */
    boolean complete(double start, double end) {
        if (firstDue == null || lastDue == null) {
            return true;
        }
        if (doubled) {
            return false;
        }
        double step = Math.min(firstDue.step(), lastDue.step());
        if (count > 1 && shortest < 0.75 * step && count * step >= 1.5 * (end - start)) {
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
