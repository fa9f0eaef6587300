package io.lagwise.series;

import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lags from {@code first} to {@code last}, both included. A negative lag looks ahead. */
public record LagRange(int first, int last) implements Serializable {
    /** The largest lag, in either direction. */
    public static final int LIMIT = 10_000_000;

    private static final Pattern FORM = Pattern.compile("(?:([+-]?\\d{1,18})\\.\\.)?([+-]?\\d{1,18})");

    public LagRange {
        check(first, last);
    }

    /** The same as {@link #parse(String)}, with a refusal that names the option. */
    public static LagRange parse(String option, String text) {
        try {
            return parse(text);
        } catch (UsageException e) {
            throw new UsageException(option + ": " + e.getMessage());
        }
    }

    /** Reads {@code A..B}, or {@code B} for {@code 0..B}. */
    public static LagRange parse(String text) {
        Matcher match = FORM.matcher(text.strip());
        if (!match.matches()) {
            throw new UsageException("'" + text + "' is no lag range: write A..B, such as 0..60 or 0..30d");
        }
        long first = match.group(1) == null ? 0 : Long.parseLong(match.group(1));
        long last = Long.parseLong(match.group(2));
        check(first, last);
        return new LagRange((int) first, (int) last);
    }

    private static void check(long first, long last) {
        if (first > last) {
            throw new UsageException("the lag range " + first + ".." + last + " is empty: put the smaller lag first");
        }
        if (first < -LIMIT || last > LIMIT) {
            throw new UsageException(
                    "the lag range " + first + ".." + last + " is past the limit of " + LIMIT + " steps");
        }
    }

    /** Lags that reach four times as far, or as far as a record of so many steps allows. */
    public LagRange longer(long steps) {
        return new LagRange(first, (int) Math.max(last, Math.min(Math.min(4L * Math.max(1, last), steps / 5), LIMIT)));
    }

    public int count() {
        return last - first + 1;
    }

    @Override
    public String toString() {
        return first + ".." + last;
    }
}
