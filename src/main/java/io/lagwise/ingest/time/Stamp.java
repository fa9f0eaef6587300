package io.lagwise.ingest.time;

/** The parts of one row's time, as they are written. Reused from row to row. */
public final class Stamp {
    static final long SECOND = 1_000_000;
    static final long MINUTE = 60 * SECOND;
    static final long HOUR = 60 * MINUTE;
    static final long DAY = 24 * HOUR;
    static final int NO_OFFSET = Integer.MIN_VALUE;

    /** The last year that two digits can mean, unless a file's years say otherwise. */
    static final int LAST_YEAR = 2049;

    /** The date's three numbers. */
    final int[] parts = new int[3];

    /** The orders that the date's form allows, as bits; 0 if there is no date. */
    int orders;

    boolean shortYear;
    boolean namedMonth;

    /** Microseconds after the date's midnight. */
    long clock;

    boolean hasClock;

    /** Seconds east of UTC. */
    int offset;

    /** The name of a zone, or nothing. */
    String zone = "";

    void clear() {
        orders = 0;
        shortYear = false;
        namedMonth = false;
        clock = 0;
        hasClock = false;
        offset = NO_OFFSET;
        zone = "";
    }

    void date(int year, int month, int day) {
        parts[0] = year;
        parts[1] = month;
        parts[2] = day;
        orders = DateOrder.YMD.bit();
    }

    /** Whether the date cannot be read without the other dates of its file. */
    public boolean open() {
        return shortYear || Integer.bitCount(orders) > 1;
    }

    /** Whether the date exists in some order that its form allows. */
    boolean possible() {
        for (DateOrder order : DateOrder.values()) {
            if ((orders & order.bit()) != 0 && order.epochDay(parts, shortYear, LAST_YEAR) != DateOrder.INVALID) {
                return true;
            }
        }
        return false;
    }

    /** Moves a clock of twelve hours to the morning or the afternoon. */
    boolean halfDay(boolean afternoon) {
        if (clock >= 13 * HOUR) {
            return afternoon;
        }
        clock = clock % (12 * HOUR) + (afternoon ? 12 * HOUR : 0);
        return true;
    }

    /** Reads {@code yyyy-MM-dd[THH:mm[:ss]][Z]}, the commonest form, without making a string. */
    boolean readIso(byte[] bytes, int from, int to) {
        int length = to - from - (to - from > 16 && bytes[to - 1] == 'Z' ? 1 : 0);
        if ((length != 10 && length != 16 && length != 19) || bytes[from + 4] != '-' || bytes[from + 7] != '-') {
            return false;
        }
        int century = pair(bytes, from);
        int year = pair(bytes, from + 2);
        int month = pair(bytes, from + 5);
        int day = pair(bytes, from + 8);
        if ((century | year | month | day) < 0) {
            return false;
        }
        if (length > 10) {
            int hour = pair(bytes, from + 11);
            int minute = pair(bytes, from + 14);
            int second = length == 16 ? 0 : bytes[from + 16] == ':' ? pair(bytes, from + 17) : -1;
            if ((hour | minute | second) < 0
                    || hour > 23
                    || minute > 59
                    || second > 59
                    || bytes[from + 13] != ':'
                    || (bytes[from + 10] != 'T' && bytes[from + 10] != ' ')) {
                return false;
            }
            clock = hour * HOUR + minute * MINUTE + second * SECOND;
            hasClock = true;
            offset = length < to - from ? 0 : NO_OFFSET;
        }
        date(century * 100 + year, month, day);
        return true;
    }

    private static int pair(byte[] bytes, int at) {
        int tens = bytes[at] - '0';
        int ones = bytes[at + 1] - '0';
        return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : tens * 10 + ones;
    }
}
