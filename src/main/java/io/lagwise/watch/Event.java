package io.lagwise.watch;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A stretch in which one column of a station did not behave as it did when its model was fitted.
 *
 * @param start its first step
 * @param end its last step so far
 * @param lasting whether it had not ended when the rows did
 * @param size for {@code MISSING} the steps, and for {@code STUCK} the values. Otherwise what was observed over what was
 *     expected, or less what was expected where the column's zero is arbitrary
 * @param message all of this in a sentence
 */
public record Event(String column, Kind kind, long start, long end, boolean lasting, double size, String message)
        implements Serializable {
    /** The table that holds events. */
    public static final Table TABLE = Table.of(
            "events",
            Field.text("column"),
            Field.text("kind"),
            Field.time("start"),
            Field.time("end"),
            Field.real("size"),
            Field.text("message"));

    /** What went wrong, the gravest first. */
    public enum Kind {
        /** No values for longer than is usual. */
        MISSING,
        /** One value, repeated for longer than is usual. */
        STUCK,
        /** A level that the inputs do not explain. */
        SHIFT,
        /** A single value far from its neighbours. */
        SPIKE
    }

    /** That of a station with no rows at all from one step to another. */
    public static Event ofAbsence(String output, TimeAxis axis, long start, long end) {
        return new Wording(axis, start).absent(output, start, end, true);
    }

    /** From 1 for a spike that is over, through the kinds, to 8 for values that are still missing. */
    public int severity() {
        return (lasting ? 2 : 1) * Kind.values().length - kind.ordinal();
    }

    /** One that still lasts comes first, then the gravest kind, then the latest. */
    public static Optional<Event> gravest(List<Event> events) {
        return events.stream().max(Comparator.comparingInt(Event::severity).thenComparingLong(Event::end));
    }

    /** The gravest in words, and how many others there are; empty for none. */
    public static String sentence(List<Event> events) {
        return gravest(events).map(Event::message).orElse("")
                + (events.size() < 2 ? "" : " (and " + Numbers.counted(events.size() - 1L, "other event") + ")");
    }

    /** Adds this to the rows of {@link #TABLE}. */
    public void addTo(Rows rows, TimeAxis axis) {
        rows.add(
                column,
                kind.name().toLowerCase(Locale.ROOT),
                axis.timeAt(start),
                lasting ? null : axis.timeAt(end),
                size,
                message);
    }
}
