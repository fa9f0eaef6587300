package io.lagwise.ingest.netcdf;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.text.Shown;
import java.time.Instant;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a unit such as {@code hours since 2021-10-30 12:00} makes of a number. */
record TimeUnits(Instant origin, double seconds) {
    private static final Pattern FORM = Pattern.compile(
            "(?i)(\\p{L}+)\\s+since\\s+(\\d{1,4})-(\\d\\d?)(?:-(\\d\\d?))?(?:[T\\s]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?\\s*(?:Z|UTC|GMT)?\\s*(?:([+-]?)(\\d\\d?):?(\\d\\d)?)?");
    private static final Map<String, Double> UNITS = Map.of(
            "weeks?",
            604_800.0,
            "days?|d",
            86_400.0,
            "hours?|hrs?|h",
            3600.0,
            "minutes?|mins?",
            60.0,
            "seconds?|secs?|s",
            1.0,
            "milliseconds?|msecs?|ms",
            1e-3,
            "microseconds?|us",
            1e-6,
            "nanoseconds?|ns",
            1e-9);

    static boolean isTime(Variable variable) {
        return variable.numeric()
                && variable.text("units").toLowerCase(Locale.ROOT).contains(" since ");
    }

    /** Refuses calendars other than the world's, and units of no fixed length. */
    static TimeUnits of(Variable time, String file) {
        String calendar = time.text("calendar").toLowerCase(Locale.ROOT);
        if (!calendar.matches("|standard|gregorian|proleptic_gregorian|utc")) {
            throw new UsageException(
                    file + " has the calendar '" + Shown.clipped(calendar)
                            + "', whose dates are not those of the world. Only standard, gregorian and proleptic_gregorian are read");
        }
        Matcher parts = FORM.matcher(time.text("units"));
        Optional<Double> seconds = UNITS.entrySet().stream()
                .filter(unit -> parts.matches()
                        && parts.group(1).toLowerCase(Locale.ROOT).matches(unit.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
        if (seconds.isEmpty()) {
            throw new UsageException(
                    file + ": cannot read the time's unit '" + Shown.clipped(time.text("units"))
                            + "'. It must be weeks, days, hours, minutes, seconds or less, since a date; months and years have no fixed length");
        }
        // The standard calendar is Julian before October 1582, and origins such as the year 1 are common.
        GregorianCalendar day = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);
        if (calendar.startsWith("proleptic")) {
            day.setGregorianChange(new java.util.Date(Long.MIN_VALUE));
        }
        day.clear();
        day.set((int) number(parts, 2), (int) number(parts, 3) - 1, Math.max(1, (int) number(parts, 4)));
        double zone = ("-".equals(parts.group(8)) ? -1 : 1) * (3600 * number(parts, 9) + 60 * number(parts, 10));
        double clock = 3600 * number(parts, 5) + 60 * number(parts, 6) + number(parts, 7) - zone;
        return new TimeUnits(day.toInstant().plusNanos(Math.round(clock * 1e9)), seconds.get());
    }

    private static double number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
    }

    /** The stamp. Fractions of a minute or more are rounded to the millisecond, which hides their binary error. */
    String stamp(double count) {
        double all = count * seconds;
        if (!(Math.abs(all) < 1e12)) {
            return "?";
        }
        double whole = Math.floor(all);
        long nanos = seconds > 1 ? Math.round((all - whole) * 1e3) * 1_000_000 : Math.round((all - whole) * 1e6) * 1000;
        return origin.plusSeconds((long) whole).plusNanos(nanos).toString();
    }
}
