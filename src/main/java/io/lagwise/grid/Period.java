package io.lagwise.grid;

import io.lagwise.fault.UsageException;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times from {@code first} to {@code last}, both included, that {@code --from} and {@code --to} select. */
record Period(double first, double last) implements Serializable {
    private static final Pattern BACK = Pattern.compile("-[\\d.]+\\s*[a-zA-Z]+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** An absent bound leaves its end open. A date with no time of day counts in whole. */
    static Period of(@Nullable String from, @Nullable String to, double lastTime, Origin origin) {
        double last = to == null ? Double.POSITIVE_INFINITY : named("--to", to, origin.calendar(), origin.zone()).last;
        Period period = new Period(
                from == null ? Double.NEGATIVE_INFINITY : start(from, to == null ? lastTime : last, origin), last);
        if (period.first > period.last) {
            throw new UsageException("--from " + from + " is later than --to " + to);
        }
        return period;
    }

    static boolean countsBack(String from) {
        return BACK.matcher(from.strip()).matches();
    }

    private static double start(String from, double end, Origin origin) {
        if (!origin.calendar() || !countsBack(from)) {
            return named("--from", from, origin.calendar(), origin.zone()).first;
        }
        return Span.parse("--from", from.strip().substring(1)).after(end, -1, origin.zone());
    }

    /** Refuses a bound that no data could make sense of, and returns any other. */
    static String checked(String option, String text) {
        if (option.equals("--from") && BACK.matcher(text.strip()).matches()) {
            Span.parse(option, text.strip().substring(1));
        } else {
            named(option, text, !NUMBER.matcher(text.strip()).matches(), ZoneOffset.UTC);
        }
        return text;
    }

    static Period named(String option, String given, boolean calendar, ZoneId zone) {
        String text = given.strip().replace(' ', 'T');
        if (!calendar) {
            if (!NUMBER.matcher(text).matches()) {
                throw new UsageException(
                        option + " " + given + ": the data's times are numbers, not dates, so give a number");
            }
            return new Period(Double.parseDouble(text), Double.parseDouble(text));
        }
        try {
            if (text.matches("\\d{4}(-\\d\\d){0,2}")) {
                LocalDate day = LocalDate.parse((text + "-01-01").substring(0, 10));
                LocalDate next = text.length() == 4
                        ? day.plusYears(1)
                        : text.length() == 7 ? day.plusMonths(1) : day.plusDays(1);
                return new Period(midnight(day, zone), Math.nextDown(midnight(next, zone)));
            }
            java.time.temporal.TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
            double time =
                    TimeAxis.time(Instant.from(parsed instanceof LocalDateTime local ? local.atZone(zone) : parsed));
            return new Period(time, time);
        } catch (DateTimeException e) {
            throw new UsageException(
                    option + ": '" + given + "' is no date. Write 2020, 2020-03, 2020-03-31 or 2020-03-31T12:00");
        }
    }

    private static double midnight(LocalDate day, ZoneId zone) {
        return TimeAxis.time(day.atStartOfDay(zone).toInstant());
    }

    boolean contains(double time) {
        return time >= first && time <= last;
    }

    boolean bounded() {
        return Double.isFinite(first) || Double.isFinite(last);
    }

    Period widened(double margin) {
        return new Period(first - margin, last + margin);
    }
}
