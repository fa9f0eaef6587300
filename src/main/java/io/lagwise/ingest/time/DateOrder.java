package io.lagwise.ingest.time;

import java.time.LocalDate;

/** An order of day, month and year. */
public enum DateOrder {
    DMY(2, 1, 0, "day first"),
    MDY(2, 0, 1, "month first"),
    YMD(0, 1, 2, "year first"),
    YDM(0, 2, 1, "year, day, month");

    /** Stands for a date that does not exist. */
    static final long INVALID = Long.MIN_VALUE;

    final int year;
    final int month;
    final int day;
    public final String words;

    DateOrder(int year, int month, int day, String words) {
        this.year = year;
        this.month = month;
        this.day = day;
        this.words = words;
    }

    int bit() {
        return 1 << ordinal();
    }

    /** Days since 1970. A year of two digits is the last such year up to {@code lastYear}. */
    long epochDay(int[] parts, boolean shortYear, int lastYear) {
        int y = shortYear ? lastYear - Math.floorMod(lastYear - parts[year], 100) : parts[year];
        int m = parts[month];
        int d = parts[day];
        if (m < 1
                || m > 12
                || d < 1
                || y < 1
                || y > 9999
                || (shortYear && parts[year] > 99)
                || (d > 28 && d > java.time.Month.of(m).length(java.time.Year.isLeap(y)))) {
            return INVALID;
        }
        return LocalDate.of(y, m, d).toEpochDay();
    }
}
