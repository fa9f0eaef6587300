package io.lagwise.ingest.workbook;

import io.lagwise.ingest.text.NumberText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gives the rows under a merged cell its text. A number is repeated only in the first two columns: elsewhere it may be a total. */
final class MergedCells {
    /** By column, and then by first row: the last row of each range. */
    private final TreeMap<Integer, Map<Integer, Integer>> ranges = new TreeMap<>();

    private final Map<Integer, Open> open = new HashMap<>();

    private record Open(String text, int lastRow) {}

    /** Each range is as {@code A2:A601}. */
    MergedCells(List<String> merged) {
        for (String range : merged) {
            String[] rows = range.replaceAll("[A-Z]", "").split(":", -1);
            int column =
                    range.chars().takeWhile(Character::isLetter).reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1)
                            - 1;
            ranges.computeIfAbsent(column, key -> new HashMap<>())
                    .put(Integer.parseInt(rows[0]), Integer.parseInt(rows[1]));
        }
    }

    /** Rows come in order. One with no number, such as a header's second line, stays as it is. */
    void fill(int row, List<String> cells) {
        if (ranges.isEmpty()) {
            return;
        }
        boolean data = cells.stream().anyMatch(MergedCells::isNumber);
        ranges.headMap(cells.size()).forEach((column, own) -> {
            Integer lastRow = own.get(row);
            Open above = open.get(column);
            if (lastRow != null && (column < 2 || !isNumber(cells.get(column)))) {
                open.put(column, new Open(cells.get(column), lastRow));
            } else if (data
                    && above != null
                    && row <= above.lastRow()
                    && cells.get(column).isEmpty()) {
                cells.set(column, above.text());
            }
        });
    }

    private static boolean isNumber(String cell) {
        return NumberText.shape(cell) != NumberText.Shape.TEXT;
    }
}
