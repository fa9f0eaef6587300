package io.lagwise.grid;

import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A length of time as users write it: {@code 15m}, {@code 1d}, {@code 1mo}, or a bare number. */
record Span(String text, double amount, Unit unit) implements Serializable {
    static final double SECOND = 1e6;
    static final double MINUTE = 60 * SECOND;
    static final double HOUR = 60 * MINUTE;
    static final double DAY = 24 * HOUR;

    /** The mean length of a month. */
    static final double MONTH = 365.2425 * DAY / 12;

    private static final double LONGEST = 12_000 * MONTH;
    private static final Pattern FORM =
            Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\s*([a-zA-Z]*)");

    /** What the amount counts. Days and months are those of the calendar, and differ in length. */
    enum Unit {
        NUMBER,
        MICROS,
        DAYS,
        MONTHS
    }

    /** Reads the argument of an option. */
    static Span parse(String option, String text) {
        Matcher match = FORM.matcher(text.strip());
        if (!match.matches() || match.group(2).equals("M")) {
            throw unreadable(option, text);
        }
        double count = Double.parseDouble(match.group(1));
        String shown = text.strip();
        Span span = switch (match.group(2).toLowerCase(Locale.ROOT)) {
            case "" -> new Span(shown, count, Unit.NUMBER);
            case "ms" -> fixed(shown, count * 1000);
            case "s", "sec", "second", "seconds" -> fixed(shown, count * SECOND);
            case "m", "min", "minute", "minutes" -> fixed(shown, count * MINUTE);
            case "h", "hr", "hour", "hours" -> fixed(shown, count * HOUR);
            case "d", "day", "days" -> fixed(shown, count * DAY);
            case "w", "week", "weeks" -> fixed(shown, count * 7 * DAY);
            case "mo", "month", "months" -> new Span(shown, count, Unit.MONTHS);
            case "y", "yr", "year", "years" -> new Span(shown, count * 12, Unit.MONTHS);
            default -> throw unreadable(option, text);
        };
        if (!(span.amount > 0 && span.length() <= (span.unit == Unit.NUMBER ? Double.MAX_VALUE : LONGEST))) {
            throw new UsageException(option + " must be above 0 and at most 1000 years, not " + shown);
        }
        if (span.unit == Unit.MONTHS && span.amount != Math.rint(span.amount)) {
            throw new UsageException(option + " " + shown + " is not a whole number of months: give it in days");
        }
        return span;
    }

    private static UsageException unreadable(String option, String text) {
        return new UsageException(option + ": '" + text + "' is no length of time. Write a number, or one with a unit:"
                + " 30s, 15m (minutes), 1h, 1d, 1w, 1mo (months) or 1y");
    }

    private static Span fixed(String text, double micros) {
        double whole = Math.rint(micros);
        return whole % DAY == 0 ? new Span(text, whole / DAY, Unit.DAYS) : new Span(text, whole, Unit.MICROS);
    }

    /** The step of a grid. */
    static Span of(Lattice lattice) {
        TimeAxis axis = lattice.axis();
        if (axis instanceof MonthAxis months) {
            return new Span(axis.describeStep(), months.months(), Unit.MONTHS);
        }
        return axis.calendar()
                ? fixed(axis.describeStep(), lattice.step())
                : new Span(axis.describeStep(), lattice.step(), Unit.NUMBER);
    }

    /** A round step that is about as long as the interval, or longer: one to propose for {@code --step}. */
    static String covering(double interval, boolean calendar) {
        double least = interval / 1.15;
        if (!calendar) {
            double decade = Math.pow(10, Math.floor(Math.log10(least)));
            return Numbers.rounded(decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10), 1);
        }
        return Stream.of(
                        "1ms", "10ms", "100ms", "1s", "10s", "1m", "5m", "10m", "15m", "30m", "1h", "3h", "6h", "12h",
                        "1d", "7d", "14d", "1mo", "3mo")
                .filter(text -> parse("--step", text).length() >= least)
                .findFirst()
                .orElse("1y");
    }

    /** The usual length, in the units of a time. */
    double length() {
        return amount
                * switch (unit) {
                    case NUMBER, MICROS -> 1;
                    case DAYS -> DAY;
                    case MONTHS -> MONTH;
                };
    }

    /** The calendar time that is so many of these spans later. */
    double after(double time, long times, ZoneId zone) {
        if (unit == Unit.NUMBER || unit == Unit.MICROS) {
            return time + times * amount;
        }
        ZonedDateTime start = TimeAxis.instant(time).atZone(zone);
        long count = times * (long) amount;
        return TimeAxis.time((unit == Unit.DAYS ? start.plusDays(count) : start.plusMonths(count)).toInstant());
    }
}
