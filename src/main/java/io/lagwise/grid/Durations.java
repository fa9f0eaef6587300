package io.lagwise.grid;

import io.lagwise.series.TimeAxis;
import java.time.ZoneId;

/** Lengths of time that stand where steps are counted. Lengths are in microseconds; a month has its mean length. */
public final class Durations {
    private Durations() {}

    /** The length of a duration such as {@code 30d} or {@code -6h}, with its sign. */
    public static double length(String option, String text) {
        String amount = text.strip().replaceFirst("^[+-]", "");
        double length = amount.matches("[0.]+\\s*[a-zA-Z]+")
                ? 0
                : Span.parse(option, amount).length();
        return text.strip().startsWith("-") ? -length : length;
    }

    /** The length of a step of a calendar axis. */
    public static double step(TimeAxis axis) {
        return Span.parse("--step", axis.describeStep()).length();
    }

    /** The first time that an option's value such as {@code 2020-03} takes in. */
    public static double moment(String option, String text, boolean calendar, ZoneId zone) {
        return Period.named(option, text, calendar, zone).first();
    }
}
