package io.lagwise.ingest.text;

import io.lagwise.ingest.ReadOptions;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Knows the words and numbers that stand for a missing value. */
public final class Gaps implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Set<String> WORDS =
            Set.of("", "na", "nan", "n/a", "n.a.", "null", "-", "--", "---", "?", ".", "\\n", "<na>", "missing");
    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#N/A", "#NV", "#DIV/0", "#VALUE", "#WERT", "#REF!", "#NUM!", "#NAME?", "#NULL!");
    private static final double[] SENTINELS = {
        -999,
        -999.9,
        -999.99,
        -999.999,
        -9999,
        -9999.9,
        -9999.99,
        -9999.999,
        -9999.9999,
        -99999,
        -99999.9,
        -99999.99,
        -999999,
        -9999999
    };

    /** The fill values of NetCDF and of single precision, however many digits of them were written. */
    private static final double[] FILLS = {9.96921e36, Float.MAX_VALUE};

    private static final Pattern DECLARED = Pattern.compile(
            "(?i)(?<!of )(?:no[ _-]?data|missing|fill[ _]?value|invalid|rinval|fehlwert|fehlkennung|valeur manquante)[^\\d-]{0,40}(-\\d{2,}(?:\\.\\d+)?|9{3,}(?:\\.[09]+)?)(?![\\d-])");

    private final HashSet<String> tokens = new HashSet<>();
    private final double[] numbers;
    private final boolean sentinels;

    public Gaps(ReadOptions options) {
        options.missing().forEach(token -> tokens.add(token.strip().toLowerCase(Locale.ROOT)));
        numbers = tokens.stream()
                .mapToDouble(token ->
                        NumberText.parse(token, token.contains(",") ? NumberText.Mark.COMMA : NumberText.Mark.POINT))
                .filter(Double::isFinite)
                .toArray();
        sentinels = options.sentinels();
    }

    /** The code for a gap that a line above a table declares, such as "nodata = -777". */
    public static Optional<String> declared(String line) {
        return DECLARED.matcher(Shown.clipped(line))
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    public static boolean isUsualWord(String cell) {
        return WORDS.contains(cell.toLowerCase(Locale.ROOT)) || startsWithSpreadsheetError(cell);
    }

    static boolean startsWithSpreadsheetError(String text) {
        return text.startsWith("#") && SPREADSHEET_ERRORS.stream().anyMatch(text::startsWith);
    }

    /** Whether a label of a category is a gap. In a column of numbers, any word is. */
    public boolean isGap(String label) {
        return isUsualWord(label)
                || tokens.contains(label.toLowerCase(Locale.ROOT))
                || (label.startsWith("-9") && isGap(NumberText.parse(label, NumberText.Mark.POINT)));
    }

    public boolean isGap(double value) {
        if (!(value > -999 && value < 1e36) && (Double.isInfinite(value) || (sentinels && isSentinel(value)))) {
            return true;
        }
        return holds(numbers, value);
    }

    private static boolean isSentinel(double value) {
        return holds(SENTINELS, value)
                || Math.abs(Math.abs(value) / FILLS[0] - 1) < 1e-3
                || Math.abs(Math.abs(value) / FILLS[1] - 1) < 1e-3;
    }

    /** Also true for a code that has been stored in single precision. */
    private static boolean holds(double[] codes, double value) {
        for (double code : codes) {
            if (value == code || value == (double) (float) code) {
                return true;
            }
        }
        return false;
    }
}
