package io.lagwise.ingest.time;

import io.lagwise.ingest.time.TimePlan.Role;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the cells of one column say of the part of a time that it can hold. */
final class TimeCells {
    static final int FIRST_YEAR = 1700;
    static final int LAST_YEAR = 2200;

    private static final Pattern OFFSET =
            Pattern.compile("(UTC|GMT)[+-][\\d:]+|[+-]\\d\\d:\\d\\d|[+-][01]\\d[03]0(?<=[+-]0...)");
    private static final Pattern HALF_DAY = Pattern.compile("(?i)[ap]\\.?m\\.?");

    private TimeCells() {}

    /** Whether the cells say a.m. or p.m. */
    static boolean isHalfDay(SampleColumn column) {
        return column.mostly(HALF_DAY.asMatchPredicate());
    }

    /** Whether the cells are zones or offsets, in a column that is named so or stands next to the time. */
    static boolean isZone(SampleColumn column, boolean adjacent) {
        boolean byName = TimeNames.isPart(column.name, Role.ZONE);
        if (byName && column.name.toLowerCase(Locale.ROOT).matches(".*(tz|time|zeit|utc|gmt).*")) {
            return column.mostly(
                    cell -> cell.matches("[A-Z]{3,5}") || Zones.isName(cell) || Zones.offset(cell) != Stamp.NO_OFFSET);
        }
        return (byName || adjacent)
                && column.mostly(cell -> (cell.length() > 2 && Zones.isName(cell))
                        || OFFSET.matcher(cell).matches());
    }

    /** The microseconds in the unit that puts the values between a time and the year 2100: 0 for nanoseconds, -1 for none. */
    static long epochUnit(SampleColumn column, double earliest) {
        for (int power = 0; power <= 9; power += 3) {
            double perSecond = Math.pow(10, power);
            if (column.mostlyNumbers(value -> value >= earliest * perSecond && value < 4.1e9 * perSecond)) {
                return (long) (1e6 / perSecond);
            }
        }
        // Nanoseconds, as pandas writes them, are too large to be anything else, even before 1973.
        return column.mostlyNumbers(value -> value == 0 || Math.abs(value) > 4.1e15) && column.varies() ? 0 : -1;
    }

    /** Whether a cell is a date in digits alone, such as 20240131. */
    static boolean isPackedDate(String cell) {
        Stamp stamp = new Stamp();
        return cell.length() >= 8
                && cell.matches("\\d{8,14}(\\.0)?")
                && new StampParser(stamp).date(cell)
                && stamp.possible()
                && stamp.parts[0] >= FIRST_YEAR
                && stamp.parts[0] <= LAST_YEAR;
    }

    /** Whether a column that gives the date gives the time of day too. */
    static boolean hasClock(SampleColumn column, Role role) {
        if (role != Role.STAMP) {
            return !column.wholeWithin(0, 1e9);
        }
        Stamp stamp = new Stamp();
        StampParser parser = new StampParser(stamp);
        return column.cells.stream().anyMatch(cell -> {
            stamp.clear();
            return parser.date(cell) && stamp.clock % Stamp.DAY != 0;
        });
    }

    /** The role of a column that the user listed after one in the role {@code last}, if it can have any. */
    static @Nullable Role roleAfter(Role last, SampleColumn column) {
        if (TimeNames.isPart(column.name, Role.MILLISECONDS) || (last == Role.SECONDS && column.wholeWithin(0, 999))) {
            return Role.MILLISECONDS;
        }
        if (isHalfDay(column)) {
            return Role.HALF_DAY;
        }
        if (isZone(column, true)) {
            return Role.ZONE;
        }
        return switch (last) {
            case HOUR -> Role.MINUTES;
            case MINUTES, HOUR_MINUTE -> Role.SECONDS;
            default -> last.compareTo(Role.CLOCK) < 0 ? clockRole(column) : null;
        };
    }

    /** How the cells write a time of day, if they do. */
    static @Nullable Role clockRole(SampleColumn column) {
        if (column.kind() == CellKind.CLOCK
                || (column.kind() == CellKind.DATE
                        && column.mostly(cell -> cell.matches(".*(1899|1900|1904|1970).*:.*")))) {
            return Role.CLOCK;
        }
        int digits = column.cells.stream()
                .mapToInt(cell -> cell.matches("\\d+") ? cell.length() : 0)
                .max()
                .orElse(0);
        if (digits > 2) {
            return digits > 4
                    ? column.wholeWithin(0, 240_000) ? Role.HOUR_MINUTE_SECOND : null
                    : column.wholeWithin(0, 2400) ? Role.HOUR_MINUTE : null;
        }
        if (column.largest() < 1 && column.largest() > 0) {
            return Role.DAY_FRACTION;
        }
        return column.mostlyNumbers(value -> value >= 0 && value <= 24) ? Role.HOUR : null;
    }
}
