package io.lagwise.diagnose;

import io.lagwise.grid.Durations;
import io.lagwise.series.Layout;
import io.lagwise.series.TimeAxis;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** A record's steps on the calendar. */
final class Dates {
    static final double DAY = 86_400e6;
    static final double YEAR = 365.2425 * DAY;

    /** In a record of more years than this, the day is exact enough. */
    private static final double LONG = 0.25;

    private Dates() {}

    /** The length of a record; NaN without a calendar. */
    static double years(Layout layout) {
        return layout.axis().calendar() ? layout.steps() * Durations.step(layout.axis()) / YEAR : Double.NaN;
    }

    /** A step's date as options take it, with the time of day only in a short record. Without a calendar, its time. */
    static String of(Layout layout, long step) {
        TimeAxis axis = layout.axis();
        if (!axis.calendar()) {
            return axis.describe(step);
        }
        LocalDateTime time = LocalDateTime.ofInstant(TimeAxis.instant(axis.timeAt(step)), axis.zone());
        return years(layout) > LONG
                ? time.toLocalDate().toString()
                : time.truncatedTo(ChronoUnit.MILLIS).toString();
    }

    /** The value of {@code --split} that cuts a record at a step. */
    static String split(Layout layout, long step) {
        return layout.axis().calendar() ? "time=" + of(layout, step) : "elapsed=" + (step - layout.start());
    }
}
