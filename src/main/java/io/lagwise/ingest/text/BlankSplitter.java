package io.lagwise.ingest.text;

import java.util.List;

/** Cuts at runs of blanks and tabs, except within double quotes. */
final class BlankSplitter implements Splitter {
    private final boolean joinsClock;
    private final int[] spans;

    /**
     * Makes a splitter.
     *
     * @param joinsClock whether a time of day belongs to the cell before it
     * @param spans the start and end of each column in an aligned table, which place the cells of a short row; or none
     */
    BlankSplitter(boolean joinsClock, List<Integer> spans) {
        this.joinsClock = joinsClock;
        this.spans = spans.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public Quotes split(byte[] line, int from, int to, Cells cells) {
        cells.start(line);
        for (int start = skipBlanks(line, from, to); start < to; ) {
            int end = line[start] == '"' ? closingQuote(line, start, to) : -1;
            if (end > 0) {
                cells.add(start + 1, end++, true);
            } else {
                end = wordEnd(line, start, to);
                for (int next = skipBlanks(line, end, to); joinsClock && isClock(line, next, to); ) {
                    end = wordEnd(line, next, to);
                    next = skipBlanks(line, end, to);
                }
                cells.add(start, end, false);
            }
            start = skipBlanks(line, end, to);
        }
        if (cells.count > 0 && cells.count < spans.length / 2) {
            place(from, cells);
        }
        return Quotes.CLOSED;
    }

    /** Moves each cell to the one column that it overlaps, if every cell has one. */
    private void place(int lineStart, Cells cells) {
        int[] placed = new int[spans.length];
        for (int cell = 0, column = 0; cell < cells.count; cell++, column += 2) {
            int start = cells.from(cell) - lineStart;
            int end = cells.to(cell) - lineStart;
            while (column < spans.length && spans[column + 1] <= start) {
                column += 2;
            }
            if (column == spans.length
                    || end <= spans[column]
                    || (column + 2 < spans.length && end > spans[column + 2])) {
                return;
            }
            placed[column] = cells.from(cell);
            placed[column + 1] = cells.to(cell);
        }
        cells.start(cells.bytes);
        for (int column = 0; column < spans.length; column += 2) {
            cells.add(placed[column], placed[column + 1], false);
        }
    }

    private static boolean isClock(byte[] line, int start, int to) {
        int length = wordEnd(line, start, to) - start;
        if (length == 2) {
            return ((line[start] | 32) == 'a' || (line[start] | 32) == 'p') && (line[start + 1] | 32) == 'm';
        }
        return length > 3
                && line[start] >= '0'
                && line[start] <= '9'
                && (line[start + 1] == ':' || line[start + 2] == ':');
    }

    private static int closingQuote(byte[] line, int open, int to) {
        for (int i = open + 1; i < to; i++) {
            if (line[i] == '"' && (i + 1 == to || Cells.isBlank(line[i + 1]))) {
                return i;
            }
        }
        return -1;
    }

    private static int wordEnd(byte[] line, int from, int to) {
        int i = from;
        while (i < to && !Cells.isBlank(line[i])) {
            i++;
        }
        return i;
    }

    private static int skipBlanks(byte[] line, int from, int to) {
        int i = from;
        while (i < to && Cells.isBlank(line[i])) {
            i++;
        }
        return i;
    }
}
