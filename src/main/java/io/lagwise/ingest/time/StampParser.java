package io.lagwise.ingest.time;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a date, a time of day or both, in any usual form, by the kinds and widths of its tokens. */
final class StampParser {
    private static final int LONGEST = 80;
    private static final Set<String> FILLERS = Set.of(
            "t", "st", "nd", "rd", "th", "er", "de", "del", "of", "at", "um", "à", "uhr", "h", "hrs", "kl", "г", "年",
            "月", "日", "년", "월", "일");
    private static final Set<String> MORNING = Set.of("am", "a", "vorm", "上午", "午前", "오전");
    private static final Set<String> AFTERNOON = Set.of("pm", "p", "nachm", "下午", "午後", "오후");

    private static final Pattern INTERVAL_END =
            Pattern.compile(" ?([\\d./-]{6,10}[ T])?\\d\\d?:[\\d:.+Z-]+ ?([AaPp][Mm]|\\(?[A-Z]{3,4}\\)?)?");

    private final int[] widths = new int[3];
    private final Stamp stamp;
    private String text = "";
    private int at;
    private int parts;
    private int monthAt;
    private int half;
    private boolean afterClock;
    private boolean timeOnly;

    StampParser(Stamp stamp) {
        this.stamp = stamp;
    }

    /** Reads a date, with or without a time of day, into the cleared stamp. */
    boolean date(String cell) {
        return read(cell, false) && settle();
    }

    /** Reads a time of day into the stamp, and leaves its date alone. */
    boolean clock(String cell) {
        stamp.hasClock = false;
        return read(cell, true) && stamp.hasClock;
    }

    private boolean read(String cell, boolean onlyTime) {
        text = cell;
        at = 0;
        timeOnly = onlyTime;
        parts = onlyTime ? 3 : 0;
        monthAt = -1;
        half = 0;
        afterClock = false;
        if (cell.length() > LONGEST || !hasDigit(cell)) {
            return false;
        }
        while (at < text.length()) {
            char c = text.charAt(at);
            if (!(isDigit(at) ? number() : Character.isLetter(c) ? word() : punctuation(c))) {
                return false;
            }
        }
        return half == 0 || (stamp.hasClock && stamp.halfDay(half > 0));
    }

    private static boolean hasDigit(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= '0' && cell.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    private boolean punctuation(char c) {
        boolean sign = (c == '+' && (afterClock || parts == 3)) || (c == '-' && afterClock);
        if (sign && isDigit(at + 1) && !(timeOnly && c == '-' && isRange())) {
            int end = at + 1;
            while (isDigit(end) || peek(end) == ':') {
                end++;
            }
            stamp.offset = Zones.offset(text.substring(at, end));
            at = end;
            afterClock = false;
            return stamp.offset != Stamp.NO_OFFSET;
        }
        if ((c == '-' || c == '\u2013' || (c == '/' && parts == 3 && isDigit(at + 4))) && afterClock && parts == 3) {
            // An interval is labelled by its start.
            boolean interval = text.lastIndexOf(':', at) >= 0
                    && INTERVAL_END.matcher(text).region(at + 1, text.length()).matches();
            at = text.length();
            return interval;
        }
        afterClock &= c != ',';
        at++;
        return "-/.,_:()[]'".indexOf(c) >= 0 || Character.isSpaceChar(c);
    }

    /** Tells 10:00-11:00, an interval, from 10:00:00-05:00, a time with its offset. */
    private boolean isRange() {
        return text.length() == 2 * at + 1 || at <= 5;
    }

    private boolean number() {
        int start = at;
        long value = digits();
        int width = at - start;
        boolean colon = peek(at) == ':' || (peek(at) == 'h' && isDigit(at + 1));
        boolean colonsInDate = parts > 0 && parts < 3 && start > 0 && text.charAt(start - 1) == ':';
        if (!stamp.hasClock && width <= 2 && colon && !colonsInDate && (parts == 0 || parts == 3 || monthAt >= 0)) {
            return clock((int) value);
        }
        if (parts == 3) {
            if (stamp.hasClock
                    || (timeOnly && width > 2 && (width != 4 || !text.startsWith("UTC", text.length() - 3)))) {
                return false;
            }
            return width <= 2
                    ? (!timeOnly || !(atEnd() || peek(at) == '/' || peek(at) == '-' || peek(at) == ','))
                            && clock((int) value)
                    : width <= 6 && packedClock(value, width);
        }
        afterClock = false;
        if (parts == 0 && width >= 8 && width <= 14 && width % 2 == 0) {
            return packed(value, width);
        }
        widths[parts] = width;
        stamp.parts[parts++] = (int) value;
        return width <= 4;
    }

    private boolean atEnd() {
        return at == text.length();
    }

    private boolean packed(long value, int width) {
        long scale = (long) Math.pow(10, width - 8);
        int date = (int) (value / scale);
        stamp.date(date / 10_000, date / 100 % 100, date % 100);
        widths[0] = 4;
        widths[1] = 2;
        widths[2] = 2;
        parts = 3;
        if (text.startsWith(".0", at) && at + 2 == text.length()) {
            at += 2;
        }
        boolean plausible = date >= 1600_00_00 && date < 2300_00_00;
        return plausible
                && (width == 8 || (width == 10 ? clock((int) (value % scale)) : packedClock(value % scale, width - 8)));
    }

    private boolean packedClock(long value, int width) {
        long all = width <= 4 ? value * 100 : value;
        return setClock(all / 10_000, all / 100 % 100, all % 100, width > 4 ? fraction(".,") : 0);
    }

    /** Reads the minutes and seconds that follow an hour. */
    private boolean clock(int hour) {
        char separator = peek(at);
        long[] rest = new long[2];
        int found = 0;
        for (; found < 2 && ":.-_h".indexOf(separator) >= 0 && peek(at) == separator && isDigit(at + 1); found++) {
            int start = ++at;
            rest[found] = digits();
            if (at - start > 2 || (separator != ':' && at - start != 2)) {
                return false;
            }
        }
        return setClock(hour, rest[0], rest[1], found == 2 ? fraction(".,:") : 0);
    }

    private long fraction(String marks) {
        long micros = 0;
        if (marks.indexOf(peek(at)) >= 0 && isDigit(at + 1)) {
            at++;
            for (long scale = Stamp.SECOND / 10; isDigit(at); scale /= 10) {
                micros += scale * (text.charAt(at++) - '0');
            }
        }
        return micros;
    }

    private boolean setClock(long hour, long minute, long second, long micros) {
        stamp.clock = hour * Stamp.HOUR + minute * Stamp.MINUTE + second * Stamp.SECOND + micros;
        stamp.hasClock = true;
        afterClock = true;
        return minute < 60 && second <= 60 && stamp.clock <= Stamp.DAY;
    }

    private boolean word() {
        int start = at;
        while (Character.isLetter(peek(at))) {
            at++;
        }
        if (at - start == 1 && text.charAt(start) == 'T') {
            return true;
        }
        String word = text.substring(start, at).toLowerCase(Locale.ROOT);
        if (MORNING.contains(word) || AFTERNOON.contains(word)) {
            half = MORNING.contains(word) ? -1 : 1;
            return true;
        }
        if (FILLERS.contains(word) || (word.equals("m") && (half != 0 || parts == 1))) {
            return true;
        }
        if (word.equals("q") && parts == 1 && isDigit(at)) {
            widths[parts] = 2;
            stamp.parts[parts++] = (int) Math.min(digits(), 5) * 3 - 2;
            return atEnd();
        }
        int month = parts < 2 && monthAt < 0 && !afterClock ? CalendarWords.month(word) : 0;
        if (month > 0) {
            monthAt = parts;
            widths[parts] = 2;
            stamp.parts[parts++] = month;
            return true;
        }
        return (parts == 0 || parts == 3) && !stamp.hasClock && word.length() > 1 && !Zones.isName(word)
                ? CalendarWords.isWeekday(word)
                : zone(start);
    }

    private boolean zone(int start) {
        if (peek(at) == '/') {
            while (Character.isLetterOrDigit(peek(at)) || "/_+-".indexOf(peek(at)) >= 0) {
                at++;
            }
        }
        stamp.zone = text.substring(start, at);
        afterClock = true;
        return (stamp.hasClock || parts == 3)
                && (Zones.isName(stamp.zone) || (stamp.hasClock && stamp.zone.matches("[A-Z]{2,4}T")));
    }

    /** Decides which orders the parts allow. */
    private boolean settle() {
        stamp.namedMonth = monthAt >= 0;
        if (parts == 2) {
            return twoParts();
        }
        if (parts < 3 || widths[1] > 2 || widths[0] == 3 || widths[2] == 3 || widths[0] + widths[2] == 8) {
            return false;
        }
        stamp.shortYear = widths[0] < 4 && widths[2] < 4;
        int yearLast =
                widths[2] == 4 || (stamp.shortYear && widths[2] == 2) ? DateOrder.DMY.bit() | DateOrder.MDY.bit() : 0;
        int yearFirst = widths[0] == 4 || (stamp.shortYear && widths[0] == 2) ? DateOrder.YMD.bit() : 0;
        stamp.orders =
                (yearFirst | yearLast) & (monthAt < 0 ? -1 : monthAt == 0 ? DateOrder.MDY.bit() : ~DateOrder.MDY.bit());
        return stamp.orders != 0;
    }

    /** A month of a year, or a day of a year. */
    private boolean twoParts() {
        int first = stamp.parts[0];
        int second = stamp.parts[1];
        if (widths[0] == 4 && widths[1] == 3 && text.charAt(4) == '-') {
            stamp.date(first, 1, 1);
            stamp.clock += (second - 1) * Stamp.DAY;
            return second >= 1 && second <= 366;
        }
        boolean yearFirst = widths[0] == 4 && widths[1] <= 2;
        stamp.shortYear = monthAt == 0 && widths[1] == 2 && !text.contains(" ");
        stamp.date(yearFirst ? first : second, yearFirst ? second : first, 1);
        boolean plausible = stamp.parts[0] >= 1600 && stamp.parts[0] < 2300 && (yearFirst || widths[0] <= 2);
        return !stamp.hasClock && (stamp.shortYear || plausible);
    }

    private long digits() {
        long value = 0;
        for (; isDigit(at); at++) {
            value = Math.min(value * 10 + text.charAt(at) - '0', Long.MAX_VALUE / 100);
        }
        return value;
    }

    private boolean isDigit(int position) {
        return peek(position) >= '0' && peek(position) <= '9';
    }

    private char peek(int position) {
        return position < text.length() ? text.charAt(position) : '\0';
    }
}
