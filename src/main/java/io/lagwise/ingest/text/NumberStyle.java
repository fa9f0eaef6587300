package io.lagwise.ingest.text;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import java.io.Serializable;

/**
 * How one column writes its numbers.
 *
 * @param unit what follows each number, or nothing
 */
public record NumberStyle(NumberText.Mark mark, String unit) implements Serializable {
    public static NumberStyle of(ReadOptions options) {
        Character given = options.decimalMark();
        return new NumberStyle(
                given == null ? NumberText.Mark.UNPROVEN : given == ',' ? NumberText.Mark.COMMA : NumberText.Mark.POINT,
                "");
    }

    /** The value of a cell, or NaN if it is not a number. An ambiguous number is refused. */
    public double read(Cells cells, int cell, String column, String file) {
        byte point = (byte) (mark == NumberText.Mark.COMMA ? ',' : '.');
        double value = mark == NumberText.Mark.MIXED || mark == NumberText.Mark.COMMA_OR_POINT
                ? Double.NaN
                : NumberText.plain(cells.bytes, cells.from(cell), cells.to(cell), point);
        if (!Double.isNaN(value) || cells.isEmpty(cell)) {
            return value;
        }
        String text = cells.text(cell);
        if (!unit.isEmpty() && text.endsWith(unit)) {
            text = text.substring(0, text.length() - unit.length())
                    .replace('\u00a0', ' ')
                    .strip();
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.length() == 4 ? 1 : 0;
        }
        if (NumberText.isAmbiguous(NumberText.shape(text), mark)) {
            throw ambiguity(file, column, text);
        }
        return NumberText.parse(text, mark);
    }

    public static UsageException ambiguity(String file, String column, String cell) {
        return new UsageException(file + ": '" + cell + "' in column '" + column + "' is ambiguous: its "
                + (cell.contains(",") ? "comma" : "point")
                + " may mark decimals or thousands. Give the decimal mark with --decimal comma or --decimal point");
    }
}
