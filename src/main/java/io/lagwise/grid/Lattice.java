package io.lagwise.grid;

import io.lagwise.series.EvenAxis;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;

/**
 * An axis, and the way back from a time to its step.
 *
 * @param origin the time of step 0
 * @param step the usual length of a step
 */
record Lattice(TimeAxis axis, double origin, double step) implements Serializable {
    /** A stamp this near to a step, as a share of the step, moves to it. */
    static final double TOLERANCE = 0.05;

    /** Steps farther from the origin cannot be told apart. */
    static final long FARTHEST = 1L << 52;

    static Lattice even(double origin, double step, Origin data) {
        return new Lattice(new EvenAxis(origin, step, data.calendar(), data.zone()), origin, step);
    }

    /** {@code origin} is a reading of the zone's clocks. */
    static Lattice onWall(double origin, double step, ZoneId zone) {
        WallAxis axis = new WallAxis(new EvenAxis(origin, step, true, zone));
        return new Lattice(axis, axis.timeAt(0), step);
    }

    static Lattice of(MonthAxis axis) {
        return new Lattice(axis, axis.timeAt(0), axis.months() * Span.MONTH);
    }

    /** The starts of bins: aligned to midnight, weeks to Monday, months to January, and numbers to 0. */
    static Lattice bins(Span span, Origin data, double firstTime) {
        ZoneId zone = data.zone();
        if (span.unit() == Span.Unit.NUMBER) {
            return even(0, span.length(), data);
        }
        if (span.unit() == Span.Unit.MONTHS) {
            return of(new MonthAxis(LocalDate.of(2000, 1, 1).atStartOfDay(zone), 1, (int) span.amount(), zone));
        }
        double midnight = span.length() % (7 * Span.DAY) == 0 ? 4 * Span.DAY : 0;
        if (span.length() <= Span.HOUR || zone.getRules().isFixedOffset()) {
            return even(midnight - (WallAxis.clock(firstTime, zone) - firstTime), span.length(), data);
        }
        return onWall(midnight, span.length(), zone);
    }

    double timeAt(long index) {
        return axis.timeAt(index);
    }

    /** The nearest step; near the middle of two uneven ones, either. */
    long nearest(double time) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, Math.round((time - origin) / step)));
    }

    /** The last step that is not after the time. */
    long floor(double time) {
        double slack = axis.calendar() ? 0 : 4 * Math.ulp(time);
        long index = nearest(time);
        while (index > -FARTHEST && index < FARTHEST && timeAt(index) > time + slack) {
            index--;
        }
        return index;
    }

    /** How far a time is from the nearest step. */
    double offset(double time) {
        return time - timeAt(nearest(time));
    }

    boolean near(double offset) {
        return Math.abs(offset) <= TOLERANCE * (1 + 1e-9) * step;
    }

    /** Whether an offset is no more than the rounding of a stamp. */
    boolean exact(double offset) {
        return Math.abs(offset) <= (axis.calendar() ? 1 : 1e-6 * step);
    }

    /** The time of the step that a stamp moves to, or the stamp itself if none is near. */
    double snapped(double time) {
        double target = timeAt(nearest(time));
        return near(time - target) ? target : time;
    }

    /** The time at which the reading so many steps from this one is due. */
    double due(double time, int steps) {
        return near(offset(time)) ? timeAt(nearest(time) + steps) : time + steps * step;
    }

    boolean sameStep(Lattice other) {
        return Math.abs(step - other.step) <= 0.02 * step;
    }
}
