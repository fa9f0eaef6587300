package io.lagwise.ingest.time;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.text.Shown;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the time cells of each row into a time, as {@link TimeAxis} defines it. */
public final class TimeReader {
    /** The spreadsheet date of 1 January 1970. */
    private static final int SERIAL_OF_1970 = 25_569;

    public final Stamp stamp = new Stamp();

    private final StampParser parser = new StampParser(stamp);
    private final TimePlan plan;
    private final TimePlan.Part[] parts;
    private final DateClues.Choice dates;
    private final ReadOptions options;
    private final String file;
    private final @Nullable NumberStyle style;
    private final @Nullable DateTimeFormatter formatter;
    private final Map<String, ZoneId> zones = new HashMap<>();
    private double number;
    private double later = Double.NaN;
    private boolean skippedHour;

    // The local times over which the last offset holds.
    private @Nullable ZoneId steadyZone;
    private long steadyFrom;
    private long steadyTo;
    private long steadyOffset;

    /** {@code style} is that of a time that is a number, if it is known. */
    public TimeReader(
            TimePlan plan, DateClues.Choice dates, @Nullable NumberStyle style, ReadOptions options, String file) {
        this.plan = plan;
        this.parts = plan.parts().toArray(TimePlan.Part[]::new);
        this.dates = dates;
        this.style = style;
        this.options = options;
        this.file = file;
        this.formatter = plan.pattern().isEmpty() ? null : TimeFormat.formatter(plan.pattern());
    }

    /** A reader that tells which rows have a time, before the file's date order and decimal mark are known. */
    public static TimeReader provisional(TimePlan plan, ReadOptions options, String file) {
        return new TimeReader(plan, DateClues.Choice.USUAL, null, options, file);
    }

    /** Reads the parts of a row's time. False if they make no time. */
    public boolean scan(Cells cells) {
        stamp.clear();
        number = Double.NaN;
        if (formatter != null) {
            return byPattern(cells, formatter);
        }
        for (TimePlan.Part part : parts) {
            if (!read(cells, part.column(), part.role())) {
                return false;
            }
        }
        return true;
    }

    /** As {@link #scan}, for a time that is one number. */
    public boolean scan(double value) {
        stamp.clear();
        number = Double.NaN;
        return take(value, parts[0].role());
    }

    /** The time cells of a row, for a message. */
    public String text(Cells cells) {
        return Shown.clipped(plan.columns().stream().map(cells::text).collect(Collectors.joining(" ")));
    }

    private boolean read(Cells cells, int cell, TimePlan.Role role) {
        switch (role) {
            case STAMP:
                return stamp.readIso(cells.bytes, cells.from(cell), cells.to(cell)) || parser.date(cells.text(cell));
            case TIME_ALONE:
                stamp.date(1970, 1, 1);
                return parser.clock(cells.text(cell));
            case CLOCK:
                // A spreadsheet leaves a date on a time of day.
                return parser.clock(cells.text(cell))
                        || parser.clock(cells.text(cell).replaceFirst("^\\S{6,10}[ T]", ""));
            case HALF_DAY:
                return cells.text(cell).matches("(?i)[ap]\\.?m?\\.?")
                        && stamp.halfDay((cells.bytes[cells.from(cell)] | 32) == 'p');
            case ZONE:
                stamp.zone = cells.text(cell);
                return true;
            default:
                double value = value(cells, cell);
                boolean month =
                        role == TimePlan.Role.MONTH || role == TimePlan.Role.FIRST || role == TimePlan.Role.SECOND;
                return take(
                        month && Double.isNaN(value)
                                ? CalendarWords.month(cells.text(cell)
                                        .toLowerCase(Locale.ROOT)
                                        .replace(".", ""))
                                : value,
                        role);
        }
    }

    private double value(Cells cells, int cell) {
        if (style != null) {
            return style.read(cells, cell, "time", file);
        }
        double value = NumberText.plain(cells.bytes, cells.from(cell), cells.to(cell), (byte) '.');
        return Double.isNaN(value) ? CellKind.number(cells.text(cell)) : value;
    }

    private boolean take(double value, TimePlan.Role role) {
        if (!Double.isFinite(value)) {
            return false;
        }
        switch (role) {
            case NUMBER -> number = value;
            case EPOCH -> number = Math.rint(plan.scale() > 0 ? value * (double) plan.scale() : value / 1000);
            case SERIAL -> {
                stamp.date(1970, 1, 1);
                stamp.clock = rounded(value - SERIAL_OF_1970);
                return value >= 1 && value < 3e6;
            }
            case MILLISECONDS -> {
                stamp.clock += Math.round(value * 1000);
                return value >= 0 && value < 1000;
            }
            case DAY_OF_YEAR -> {
                stamp.clock += Math.round((value - 1) * 86_400) * Stamp.SECOND;
                return value >= 1 && value < 368;
            }
            case DAY_FRACTION, HOUR, MINUTES, SECONDS -> {
                long unit = role == TimePlan.Role.HOUR
                        ? Stamp.HOUR
                        : role == TimePlan.Role.MINUTES ? Stamp.MINUTE : Stamp.SECOND;
                stamp.clock += role == TimePlan.Role.DAY_FRACTION ? rounded(value) : Math.round(value * (double) unit);
                return value >= 0
                        && value <= (role == TimePlan.Role.DAY_FRACTION ? 1 : role == TimePlan.Role.HOUR ? 24 : 60);
            }
            default -> {
                return value >= 0 && value < 1e8 && value == Math.rint(value) && takeWhole((int) value, role);
            }
        }
        return role == TimePlan.Role.NUMBER || Math.abs(number) < 2.5e17;
    }

    private long rounded(double days) {
        return Math.round(days * (double) Stamp.DAY / (double) plan.scale()) * plan.scale();
    }

    private boolean takeWhole(int value, TimePlan.Role role) {
        int yearLast = DateOrder.DMY.bit() | DateOrder.MDY.bit();
        switch (role) {
            case YEAR -> {
                stamp.date(value, 1, 1);
                stamp.shortYear = value < 100;
            }
            case MONTH, SECOND -> stamp.parts[1] = value;
            case DAY -> stamp.parts[2] = value;
            case FIRST -> stamp.parts[0] = value;
            case LAST_YEAR -> {
                stamp.parts[2] = value;
                stamp.shortYear = value < 100;
                stamp.orders = yearLast | (stamp.shortYear ? DateOrder.YMD.bit() : 0);
            }
            case YEAR_MONTH -> stamp.date(value / 100, value % 100, 1);
            case SIX_DIGITS -> {
                stamp.date(value / 10_000, value / 100 % 100, value % 100);
                stamp.orders |= yearLast;
                stamp.shortYear = true;
            }
            case YEAR_LAST -> {
                stamp.date(value / 1_000_000, value / 10_000 % 100, value % 10_000);
                stamp.orders = yearLast;
            }
            default -> {
                int all = role == TimePlan.Role.HOUR_MINUTE ? Math.min(value, 9999) * 100 : value;
                stamp.clock += all / 10_000 * Stamp.HOUR + all / 100 % 100 * Stamp.MINUTE + all % 100 * Stamp.SECOND;
                return all <= 240_000 && all / 100 % 100 < 60 && all % 100 < 60;
            }
        }
        return stamp.parts[0] <= 9999 && stamp.parts[1] <= 9999 && stamp.parts[2] <= 9999;
    }

    private boolean byPattern(Cells cells, DateTimeFormatter format) {
        try {
            TemporalAccessor parsed =
                    format.parse(plan.columns().stream().map(cells::text).collect(Collectors.joining(" ")));
            LocalDate date = parsed.query(TemporalQueries.localDate());
            if (date == null && !parsed.isSupported(ChronoField.DAY_OF_MONTH) && parsed.isSupported(ChronoField.YEAR)) {
                date = LocalDate.of(
                        parsed.get(ChronoField.YEAR),
                        parsed.isSupported(ChronoField.MONTH_OF_YEAR) ? parsed.get(ChronoField.MONTH_OF_YEAR) : 1,
                        1);
            }
            java.time.LocalTime clock = parsed.query(TemporalQueries.localTime());
            ZoneId zone = parsed.query(TemporalQueries.zone());
            // An hour of the twelve with no AM or PM resolves to no time of day.
            if (date == null
                    || (clock == null
                            && (parsed.isSupported(ChronoField.HOUR_OF_AMPM)
                                    || parsed.isSupported(ChronoField.MINUTE_OF_HOUR)))) {
                return false;
            }
            stamp.date(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
            stamp.clock = clock == null ? 0 : clock.toNanoOfDay() / 1000;
            stamp.zone = zone == null ? "" : zone.getId();
            return true;
        } catch (DateTimeException e) {
            return false;
        }
    }

    /** The time of the row last scanned, or NaN if its date or its local time does not exist. */
    public double time() {
        later = Double.NaN;
        skippedHour = false;
        if (stamp.orders == 0) {
            return number;
        }
        long day =
                DateClues.orderOf(stamp.orders, dates.order()).epochDay(stamp.parts, stamp.shortYear, dates.lastYear());
        if (day == DateOrder.INVALID) {
            return Double.NaN;
        }
        long local = day * Stamp.DAY + stamp.clock;
        if (stamp.offset != Stamp.NO_OFFSET) {
            return (double) (local - stamp.offset * Stamp.SECOND);
        }
        return inZone(local, stamp.zone.isEmpty() ? plan.zone() : zones.computeIfAbsent(stamp.zone, this::zone));
    }

    /** As {@link #time}, for a local time in microseconds. */
    public double time(long local) {
        later = Double.NaN;
        skippedHour = false;
        return inZone(local, plan.zone());
    }

    /** The second meaning of the last time, if it lies in the hour that daylight saving repeats; else NaN. */
    public double later() {
        return later;
    }

    public boolean skippedHour() {
        return skippedHour;
    }

    /** Why the last row has no time. */
    public String fault() {
        return skippedHour
                ? "the hour does not exist in " + steadyZone
                        + "; for a clock that ignores daylight saving, give --time-zone as an offset"
                : "the date does not exist";
    }

    private ZoneId zone(String name) {
        return Zones.of(name, options.givenZone())
                .or(() -> Optional.ofNullable(options.givenZone()))
                .orElseThrow(
                        () -> new UsageException(
                                file + ": the time zone '" + Shown.clipped(name)
                                        + "' is unknown or ambiguous. Say which it is with --time-zone, such as +05:30 or Asia/Kolkata"));
    }

    private double inZone(long local, ZoneId zone) {
        if (zone instanceof ZoneOffset offset) {
            return (double) (local - offset.getTotalSeconds() * Stamp.SECOND);
        }
        if (local >= steadyFrom && local < steadyTo && zone.equals(steadyZone)) {
            return (double) (local - steadyOffset);
        }
        ZoneRules rules = zone.getRules();
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, Stamp.SECOND), 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(time);
        steadyZone = zone;
        steadyOffset = rules.getOffset(time).getTotalSeconds() * Stamp.SECOND;
        steadyFrom = local;
        steadyTo = local;
        if (change == null) {
            ZoneOffsetTransition next = rules.nextTransition(time.toInstant(rules.getOffset(time)));
            steadyTo = next == null ? Long.MAX_VALUE : next.toEpochSecond() * Stamp.SECOND - Stamp.DAY;
        } else if (change.isOverlap()) {
            later = (double) (local - change.getOffsetAfter().getTotalSeconds() * Stamp.SECOND);
        } else if (stamp.hasClock || stamp.clock != 0 || stamp.orders == 0) {
            // Where clocks change at midnight, a bare date still exists.
            skippedHour = true;
            return Double.NaN;
        }
        return (double) (local - steadyOffset);
    }
}
