package io.lagwise.series;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/**
 * Maps the index of a grid step to its time. A time is a double: microseconds since 1970 on a calendar axis, and
 * the file's own number otherwise.
 */
public interface TimeAxis extends Serializable {
    double timeAt(long index);

    /** Whether times are instants. */
    boolean calendar();

    /** The zone in which hours and months are told. */
    ZoneId zone();

    /** The length of a step in {@link #unit()}. */
    double stepInUnits();

    /** The plural name of the unit in which lags are told: hours, days, steps and so on. */
    String unit();

    /** The instant of a calendar time. */
    static Instant instant(double time) {
        return Instant.EPOCH.plus(Math.round(time), ChronoUnit.MICROS);
    }

    /** The calendar time of an instant. */
    static double time(Instant instant) {
        return instant.getEpochSecond() * 1e6 + instant.getNano() / 1000;
    }

    /** A step's time, as messages print it. */
    default String describe(long index) {
        double time = timeAt(index);
        return calendar() ? instant(time).toString() : Numbers.plain(time);
    }

    /** A lag in words, such as "3 hours". */
    default String describeLag(double steps) {
        String amount = Numbers.rounded(steps * stepInUnits(), 3);
        return amount + " " + (amount.equals("1") ? unit().substring(0, unit().length() - 1) : unit());
    }

    /** The step as {@code --step} takes it: {@code 15m}, {@code 1d}, {@code 1mo} or a number. */
    default String describeStep() {
        String amount = Numbers.plain(stepInUnits());
        if (!calendar()) {
            return amount;
        }
        return amount + (unit().equals("months") ? "mo" : unit().substring(0, 1));
    }
}
