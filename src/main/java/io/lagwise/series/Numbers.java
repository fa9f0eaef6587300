package io.lagwise.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as messages print them. */
public final class Numbers {
    private Numbers() {}

    /** At most 15 significant digits, with no trailing zeros. */
    public static String plain(double value) {
        return rounded(value, 15);
    }

    /** So many significant digits, with no trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e-6 || Math.abs(value) > 1e15 ? decimal.toString() : decimal.toPlainString();
    }

    /** A count with its noun, such as "1 row" or "2,000 rows". */
    public static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
