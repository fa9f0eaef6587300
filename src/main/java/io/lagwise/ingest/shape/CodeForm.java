package io.lagwise.ingest.shape;

import io.lagwise.series.Numbers;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The look of a number that people and programs choose to mark a gap. */
final class CodeForm {
    private static final Pattern OTHERS =
            Pattern.compile("([1-8])\\1{2,}|[1-8]9{3,}|9{3,}[0-8]|3276[78]|6553[56]|214748364[78]|4294967295");

    private CodeForm() {}

    /** The number of nines, if all its digits are; else 0. Storage in single precision does not hide them. */
    static int nines(double value) {
        return digits(value)
                .filter(digits -> digits.matches("9+"))
                .mapToInt(String::length)
                .findFirst()
                .orElse(0);
    }

    /** Single precision turns 99999.999 into this. */
    static boolean isRoundedNines(double value) {
        return Math.abs(value) >= 1e5 && digits(value).anyMatch("1"::equals);
    }

    static boolean isCode(double value) {
        return value != 0
                && (nines(value) >= 2 || isRoundedNines(value) || digits(value).anyMatch(OTHERS.asMatchPredicate()));
    }

    /** The number as {@code --missing} takes it. */
    static String text(double value) {
        return Numbers.plain(value == (float) value ? Double.parseDouble(Float.toString((float) value)) : value);
    }

    private static Stream<String> digits(double value) {
        return Stream.of(Double.toString(value), Float.toString((float) value)).map(CodeForm::significant);
    }

    private static String significant(String number) {
        int exponent = number.indexOf('E');
        String digits = (exponent < 0 ? number : number.substring(0, exponent))
                .replace(".", "")
                .replace("-", "");
        int from = 0;
        int to = digits.length();
        while (from < to && digits.charAt(from) == '0') {
            from++;
        }
        while (from < to && digits.charAt(to - 1) == '0') {
            to--;
        }
        return digits.substring(from, to);
    }
}
