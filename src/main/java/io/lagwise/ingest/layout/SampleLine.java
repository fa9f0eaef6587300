package io.lagwise.ingest.layout;

import io.lagwise.ingest.text.Gaps;
import io.lagwise.ingest.text.Records;
import io.lagwise.ingest.time.CellKind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One of a file's first lines, cut by one candidate separator. A comment's cells are those after its marker.
 *
 * @param number the line's number in the file, from 1
 * @param positions where each cell starts and ends in a line that blanks cut
 * @param digits those in cells that are values: the measure of how well a separator explains the line
 */
record SampleLine(
        int number,
        long offset,
        String text,
        boolean comment,
        List<String> cells,
        List<CellKind> kinds,
        List<Integer> positions,
        int digits) {
    private static final Pattern WITH_UNIT = Pattern.compile("-?\\d+([.,]\\d+)?( ?[%°]\\p{L}?| \\p{L}[\\p{L}/]{0,5})");

    /** Looks at the current row. Cells that repeat those above are not judged again. */
    static SampleLine of(Records records, int number, long offset, boolean comments, @Nullable SampleLine above) {
        boolean comment = comments && records.comment();
        String text = records.text();
        if (comment) {
            records.uncomment();
        }
        List<String> cells = records.cells.texts();
        List<Integer> positions = new ArrayList<>();
        List<CellKind> kinds = new ArrayList<>(cells.size());
        for (int cell = 0; cell < cells.size(); cell++) {
            String own = cells.get(cell);
            kinds.add(above != null && own.equals(above.cell(cell)) ? above.kind(cell) : CellKind.of(own));
            if (records.dialect.blanks()) {
                positions.add(records.position(cell));
                positions.add(records.position(cell) + records.cells.to(cell) - records.cells.from(cell));
            }
        }
        return new SampleLine(
                number, offset, text, comment, cells, kinds, positions, comment ? 0 : digits(cells, kinds));
    }

    int width() {
        return cells.size();
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        int filled = kinds.size();
        while (filled > 0 && kinds.get(filled - 1) == CellKind.EMPTY) {
            filled--;
        }
        return filled;
    }

    CellKind kind(int cell) {
        return cell < kinds.size() ? kinds.get(cell) : CellKind.EMPTY;
    }

    String cell(int cell) {
        return cell < cells.size() ? cells.get(cell) : "";
    }

    /** Whether the cell holds text other than a usual word for a gap. */
    boolean hasWord(int cell) {
        return kind(cell) == CellKind.TEXT && !Gaps.isUsualWord(cell(cell));
    }

    private static int digits(List<String> cells, List<CellKind> kinds) {
        int digits = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            String text = cells.get(cell);
            boolean value = kinds.get(cell).isValue()
                    || (!text.isEmpty()
                            && text.charAt(0) < 'A'
                            && WITH_UNIT.matcher(text).matches());
            for (int i = 0; i < text.length() && value; i++) {
                digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
            }
        }
        return digits;
    }
}
