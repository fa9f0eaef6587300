package io.lagwise.ingest.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The rows of a text: its lines cut into cells, and joined where a quoted cell holds a line end. */
public final class Records {
    /** A quote that stays open for more lines than this is taken as a plain character. */
    private static final int LINES_IN_A_CELL = 100;

    public final Cells cells;
    public final Splitter splitter;
    public final Dialect dialect;

    private final Lines lines;
    private final long end;
    private int marker;
    private int from;
    private int line;
    private int nextLine = 1;
    private boolean openQuotes;
    private boolean broken;

    /** Gives the rows that start before the offset {@code end}. */
    public Records(Lines lines, long end, Dialect dialect, List<String> names, Cells cells) {
        this.lines = lines;
        this.end = end;
        this.dialect = dialect;
        this.splitter = dialect.splitter(names);
        this.cells = cells;
    }

    public boolean next() throws IOException {
        if (!lines.advance() || lines.offset() >= end) {
            return false;
        }
        line = nextLine++;
        byte[] bytes = lines.bytes;
        int start = lines.from;
        // Files that were joined end to end keep their byte-order marks.
        boolean marked = lines.to - start > 2
                && bytes[start] == (byte) 0xef
                && bytes[start + 1] == (byte) 0xbb
                && bytes[start + 2] == (byte) 0xbf;
        from = marked ? 3 : 0;
        marker = markerLength(bytes, start + from, lines.to);
        Splitter.Quotes quotes = split();
        broken = quotes == Splitter.Quotes.BROKEN && dialect.json();
        if (quotes == Splitter.Quotes.OPEN && marker == 0) {
            openQuotes = true;
            join();
        }
        return true;
    }

    private Splitter.Quotes split() {
        return splitter.split(lines.bytes, lines.from + from, lines.to, cells);
    }

    private void join() throws IOException {
        Splitter.Quotes quotes = Splitter.Quotes.OPEN;
        int added = 0;
        for (; quotes == Splitter.Quotes.OPEN && added < LINES_IN_A_CELL && lines.extend(); added++) {
            quotes = split();
        }
        if (quotes == Splitter.Quotes.CLOSED) {
            nextLine += added;
        } else {
            lines.shrink();
            split();
        }
    }

    private int markerLength(byte[] bytes, int start, int to) {
        int i = start;
        while (i < to && bytes[i] == ' ') {
            i++;
        }
        if (i == to) {
            return 0;
        }
        byte first = bytes[i];
        boolean marks = first == '#'
                || first == '%'
                || first == '!'
                || (first == ';' && dialect.separator() != ';')
                || (first == '/' && i + 1 < to && bytes[i + 1] == '/');
        if (!marks
                || Gaps.startsWithSpreadsheetError(
                        new String(bytes, i, Math.min(8, to - i), StandardCharsets.ISO_8859_1))) {
            return 0;
        }
        while (i < to && bytes[i] == first) {
            i++;
        }
        return i - start;
    }

    /** Whether the line starts with a comment marker. */
    public boolean comment() {
        return marker > 0;
    }

    /** Cuts a comment again, without its marker. */
    public void uncomment() {
        from += marker;
        marker = 0;
        split();
    }

    /** Whether the line should be a JSON object and is not. */
    public boolean broken() {
        return broken;
    }

    /** Whether any line so far left a quote open, so that the text cannot be cut at any line end. */
    public boolean metOpenQuotes() {
        return openQuotes;
    }

    /** False for a last line that stops without a line end. */
    public boolean ended() {
        return lines.ended();
    }

    public long offset() {
        return lines.offset();
    }

    /** The number of the row's first line, counted from 1 at the start of these records. */
    public int line() {
        return line;
    }

    /** The position of a cell's first byte in its line. */
    public int position(int cell) {
        return cells.from(cell) - lines.from - from;
    }

    public String text() {
        return cells.decode(lines.bytes, lines.from + from, lines.to);
    }
}
