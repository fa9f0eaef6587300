package io.lagwise.ingest.files;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The days from {@code first} to {@code last}, each written as the number yyyyMMdd, that partitions stand for. */
public record DateRange(int first, int last) implements Serializable {
    /** No bound. */
    public static final DateRange ALL = new DateRange(0, 9999_99_99);

    /** The names of the partitions that tell a date or a part of one. */
    public static final Pattern KEY = Pattern.compile("(?i)date|dt|ds|year|month|day");

    /** A value that tells a day or a month by itself. */
    public static final Pattern WHOLE = Pattern.compile("^([0-9]{4}-[0-9]{2}(-[0-9]{2})?|[0-9]{8})$");

    private static final double DAY = 86_400e6;

    /** The days that may hold these instants, in whichever time zone the partitions were named. */
    public static DateRange holding(double from, double to) {
        return new DateRange(key(from - DAY), key(to + DAY));
    }

    private static int key(double time) {
        LocalDate day = LocalDate.ofEpochDay((long) Math.max(-800_000, Math.min(3_000_000, Math.floor(time / DAY))));
        return Math.max(
                ALL.first,
                Math.min(ALL.last, day.getYear() * 10_000 + day.getMonthValue() * 100 + day.getDayOfMonth()));
    }

    /** The part of this range that {@code name=value} stands for; empty if that tells no date. A month needs its year. */
    public Optional<DateRange> within(String name, String value) {
        if (!KEY.matcher(name).matches()) {
            return Optional.empty();
        }
        if (WHOLE.matcher(value).matches()) {
            String digits = value.replace("-", "");
            int number = Integer.parseInt(digits);
            return Optional.of(
                    digits.length() == 8
                            ? new DateRange(number, number)
                            : new DateRange(number * 100, number * 100 + 99));
        }
        if (!value.matches("[0-9]{1,4}")) {
            return Optional.empty();
        }
        int part = Integer.parseInt(value);
        return Optional.ofNullable(
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "year" -> new DateRange(part * 10_000, part * 10_000 + 9999);
                    case "month" ->
                        last - first == 9999 ? new DateRange(first + part * 100, first + part * 100 + 99) : null;
                    case "day" -> last - first == 99 ? new DateRange(first + part, first + part) : null;
                    default -> null;
                });
    }

    public boolean overlaps(DateRange other) {
        return first <= other.last && other.first <= last;
    }

    public boolean contains(DateRange other) {
        return first <= other.first && other.last <= last;
    }

    /** The instant at which the first day starts in UTC. */
    public double start() {
        YearMonth month = YearMonth.of(first / 10_000, Math.max(1, Math.min(12, first / 100 % 100)));
        return (double) month.atDay(1).plusDays(Math.max(0, first % 100 - 1)).toEpochDay() * DAY;
    }
}
