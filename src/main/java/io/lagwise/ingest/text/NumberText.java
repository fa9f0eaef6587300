package io.lagwise.ingest.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads numbers with either decimal mark and with thousands separators. */
public final class NumberText {
    private static final double[] POWERS = IntStream.rangeClosed(0, 22)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();
    private static final int LONGEST = 400;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eEdD][+-]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([., '])(?:(?:\\d{3}\\1)*|(?:\\d{2},)+)\\d{3}(?:([.,])\\d*)?");

    /** What a column's point or comma means. */
    public enum Mark {
        POINT,
        COMMA,
        /** Text has a decimal comma, among numbers that the format itself wrote with a point. */
        COMMA_OR_POINT,
        /** Nothing has shown the mark: 1.234 is taken as a fraction, and 1,234 is ambiguous. */
        UNPROVEN,
        /** Both marks occur, or may: 1.234 and 1,234 are ambiguous. */
        MIXED
    }

    /** What one cell shows of its column's mark. */
    public enum Shape {
        TEXT,
        WHOLE,
        POINT,
        COMMA,
        POINT_OR_THOUSANDS,
        COMMA_OR_THOUSANDS;

        int bit() {
            return 1 << ordinal();
        }
    }

    private NumberText() {}

    /** The value of a short, plain number with this decimal mark, and NaN for anything else. */
    public static double plain(byte[] bytes, int from, int to, byte mark) {
        int i = from;
        boolean negative = i < to && bytes[i] == '-';
        i += negative || (i < to && bytes[i] == '+') ? 1 : 0;
        long mantissa = 0;
        int digits = 0;
        int whole = -1;
        for (; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (bytes[i] == mark && whole < 0) {
                whole = digits;
            } else {
                break;
            }
        }
        int exponent = i == to ? 0 : exponent(bytes, i, to);
        if (digits == 0 || digits > LONGEST || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        exponent -= whole < 0 ? 0 : digits - whole;
        if (digits > 15 || Math.abs(exponent) >= POWERS.length) {
            return NumberInput.parseDouble(
                    new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).replace(',', '.'), true);
        }
        // Both factors are exact, so that the one rounding gives the nearest double (Clinger 1990).
        double value = exponent < 0 ? (double) mantissa / POWERS[-exponent] : (double) mantissa * POWERS[exponent];
        return negative ? -value : value;
    }

    private static int exponent(byte[] bytes, int from, int to) {
        int start = from + (from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? 2 : 1);
        if ((bytes[from] | 32) != 'e' || start == to || to - start > 3) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (int i = start; i < to; i++) {
            if (bytes[i] < '0' || bytes[i] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = exponent * 10 + bytes[i] - '0';
        }
        return bytes[from + 1] == '-' ? -exponent : exponent;
    }

    public static Shape shape(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return Shape.TEXT;
        }
        int first = cell.charAt(0) == '-' ? 1 : 0;
        int whole = digitsEnd(cell, first);
        if (whole > first && (whole == cell.length() || cell.charAt(whole) == '-')) {
            return whole == cell.length() ? Shape.WHOLE : Shape.TEXT;
        }
        if (whole > first && cell.charAt(whole) == '.' && digitsEnd(cell, whole + 1) == cell.length()) {
            boolean grouped = whole - first <= 3 && cell.charAt(first) != '0' && cell.length() - whole == 4;
            return grouped ? Shape.POINT_OR_THOUSANDS : Shape.POINT;
        }
        return shapeByPatterns(cell);
    }

    private static int digitsEnd(String cell, int from) {
        int end = from;
        while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    /** Judges any cell. {@link #shape} spares it the commonest. */
    static Shape shapeByPatterns(String cell) {
        String text = ascii(cell);
        boolean plain = PLAIN.matcher(text).matches();
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches() || grouped.group(1).equals(grouped.group(2))) {
            return !plain
                    ? Shape.TEXT
                    : text.contains(".") ? Shape.POINT : text.contains(",") ? Shape.COMMA : Shape.WHOLE;
        }
        if (plain) {
            return text.contains(".") ? Shape.POINT_OR_THOUSANDS : Shape.COMMA_OR_THOUSANDS;
        }
        if (".".equals(grouped.group(2)) || grouped.group(1).equals(",")) {
            return Shape.POINT;
        }
        return ",".equals(grouped.group(2)) || grouped.group(1).equals(".") ? Shape.COMMA : Shape.WHOLE;
    }

    /** Whether the mark leaves open what the cell means. */
    static boolean isAmbiguous(Shape shape, Mark mark) {
        return (shape == Shape.COMMA_OR_THOUSANDS && mark == Mark.UNPROVEN)
                || (mark == Mark.MIXED && (shape == Shape.COMMA_OR_THOUSANDS || shape == Shape.POINT_OR_THOUSANDS));
    }

    /** The value of any number, and NaN for text, for a number with the other mark, and for an ambiguous one. */
    public static double parse(String cell, Mark mark) {
        Shape shape = shape(cell);
        if (shape == Shape.TEXT
                || isAmbiguous(shape, mark)
                || (shape == Shape.POINT && mark == Mark.COMMA)
                || (shape == Shape.COMMA && mark == Mark.POINT)) {
            return Double.NaN;
        }
        boolean comma =
                shape == Shape.COMMA || mark == Mark.COMMA || (mark == Mark.COMMA_OR_POINT && shape != Shape.POINT);
        StringBuilder digits = new StringBuilder();
        for (char c : ascii(cell).toCharArray()) {
            if (c != (comma ? '.' : ',') && c != ' ' && c != '\'') {
                digits.append(c == ',' ? '.' : c == 'd' || c == 'D' ? 'e' : c);
            }
        }
        return Double.parseDouble(digits.toString());
    }

    /** A number with a decimal point, written so that the point cannot be taken for a thousands separator. */
    public static String unmistakable(String number) {
        return number.length() > 4
                        && number.charAt(number.length() - 4) == '.'
                        && shape(number) == Shape.POINT_OR_THOUSANDS
                ? number + "0"
                : number;
    }

    /** Replaces the minus signs, blanks, apostrophes and full-width digits of typeset numbers. */
    private static String ascii(String cell) {
        if (Cells.isAscii(cell)) {
            return cell;
        }
        char[] chars = cell.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c == '\u2212' || c == '\u2013') {
                chars[i] = '-';
            } else if (c == '\u2019' || Character.isSpaceChar(c)) {
                chars[i] = c == '\u2019' ? '\'' : ' ';
            } else if (c >= '\uff0b' && c <= '\uff19') {
                chars[i] = (char) (c - '\uff10' + '0');
            }
        }
        return new String(chars);
    }
}
