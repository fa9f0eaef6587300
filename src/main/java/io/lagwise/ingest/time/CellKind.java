package io.lagwise.ingest.time;

import io.lagwise.ingest.text.NumberText;
import java.util.regex.Pattern;

/** What a cell looks like, before anything is known of its column. */
public enum CellKind {
    EMPTY,
    NUMBER,
    DATE,
    CLOCK,
    TEXT;

    private static final Pattern ONE_NUMBER_DATE =
            Pattern.compile("\\p{L}{3,}\\.?[ /-]\\d\\d(\\d\\d)?|\\d{4}[ /-]\\p{L}{3,}\\.?|\\d{8,}Z|\\d{4} ?UTC");
    private static final Pattern HOUR = Pattern.compile("(?i)\\d\\d? ?[ap]m");

    public static CellKind of(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        if (NumberText.shape(cell) != NumberText.Shape.TEXT) {
            return NUMBER;
        }
        if (!mayBeTime(cell)) {
            return TEXT;
        }
        Stamp stamp = new Stamp();
        StampParser parser = new StampParser(stamp);
        if (parser.date(cell) && stamp.possible()) {
            return DATE;
        }
        return parser.clock(cell) && cell.matches(".*([:hMm]|UTC|\\..*\\.).*") ? CLOCK : TEXT;
    }

    /** Spares most names and ids the search among foreign months. */
    private static boolean mayBeTime(String cell) {
        int digits = 0;
        int runs = 0;
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                digits++;
                runs += i == 0 || !Character.isDigit(cell.charAt(i - 1)) ? 1 : 0;
            }
        }
        return runs > 1
                || (digits >= 2
                        && cell.length() > 5
                        && ONE_NUMBER_DATE.matcher(cell).matches())
                || (digits > 0
                        && Character.isDigit(cell.charAt(0))
                        && HOUR.matcher(cell).matches());
    }

    /** A cell's value with a lone comma taken as a decimal mark, or NaN. */
    static double number(String cell) {
        double value = NumberText.parse(cell, NumberText.Mark.UNPROVEN);
        return Double.isNaN(value) ? NumberText.parse(cell, NumberText.Mark.COMMA) : value;
    }

    public boolean isValue() {
        return this != EMPTY && this != TEXT;
    }
}
