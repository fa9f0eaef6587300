package io.lagwise.ingest.time;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/**
 * Which columns make a row's time, and how each is read.
 *
 * @param parts none for row order
 * @param scale microseconds: the unit of an epoch count, or that to which fractions of a day are rounded
 * @param pattern for {@link Role#PATTERN}
 * @param zone the zone of stamps that name none
 */
public record TimePlan(List<Part> parts, long scale, String pattern, ZoneId zone) implements Serializable {
    public static final TimePlan ROW_ORDER = new TimePlan(List.of(), 1, "", ZoneOffset.UTC);

    /** What a column gives. */
    public enum Role {
        NUMBER("a number"),
        STAMP("a date or stamp"),
        PATTERN("by --time-format"),
        EPOCH("a count since 1970"),
        SERIAL("a spreadsheet date"),
        TIME_ALONE("a time of day, with no date"),
        YEAR_MONTH("yyyyMM"),
        SIX_DIGITS("a date of six digits"),
        YEAR_LAST("a date of eight digits"),
        YEAR("year"),
        MONTH("month"),
        DAY("day"),
        FIRST("day or month"),
        SECOND("month or day"),
        LAST_YEAR("year"),
        DAY_OF_YEAR("day of the year"),
        CLOCK("time of day"),
        HOUR("hour"),
        HOUR_MINUTE("HHmm"),
        HOUR_MINUTE_SECOND("HHmmss"),
        DAY_FRACTION("fraction of the day"),
        MINUTES("minute"),
        SECONDS("second"),
        MILLISECONDS("millisecond"),
        HALF_DAY("AM or PM"),
        ZONE("zone");

        final String words;

        Role(String words) {
            this.words = words;
        }

        /** Whether the cells are read as text, and not as numbers. */
        public boolean holdsText() {
            return this == STAMP
                    || this == PATTERN
                    || this == TIME_ALONE
                    || this == CLOCK
                    || this == HALF_DAY
                    || this == ZONE;
        }
    }

    /** One column's share. */
    public record Part(int column, Role role) implements Serializable {}

    public boolean rowOrder() {
        return parts.isEmpty();
    }

    public boolean calendar() {
        return !rowOrder() && parts.get(0).role() != Role.NUMBER;
    }

    public List<Integer> columns() {
        return parts.stream().map(Part::column).toList();
    }

    public TimePlan withZone(ZoneId other) {
        return new TimePlan(parts, scale, pattern, other);
    }

    /** The same plan for columns that have moved. */
    public TimePlan moved(IntUnaryOperator position) {
        return new TimePlan(
                parts.stream()
                        .map(part -> new Part(position.applyAsInt(part.column()), part.role()))
                        .toList(),
                scale,
                pattern,
                zone);
    }

    public String describe(List<String> names) {
        if (rowOrder()) {
            return "row order";
        }
        return parts.stream()
                        .map(part -> "'" + names.get(part.column()) + "' (" + part.role().words + ")")
                        .collect(Collectors.joining(", "))
                + (calendar() && parts.get(0).role() != Role.EPOCH
                        ? "; stamps that name no zone are " + (zone.equals(ZoneOffset.UTC) ? "UTC" : "in " + zone)
                        : "");
    }
}
