package io.lagwise.ingest.text;

/** Cuts at one character, except within double quotes. */
final class DelimitedSplitter implements Splitter {
    private final byte separator;

    DelimitedSplitter(char separator) {
        this.separator = (byte) separator;
    }

    @Override
    public Quotes split(byte[] line, int from, int to, Cells cells) {
        cells.start(line);
        Quotes quotes = Quotes.CLOSED;
        for (int start = from; start <= to; ) {
            int end = start < to && line[start] > '"' && line[start] != '=' ? 0 : quoted(line, start, to, cells);
            if (end <= 0) {
                quotes = end == 0 || quotes != Quotes.CLOSED ? quotes : end == -1 ? Quotes.OPEN : Quotes.BROKEN;
                end = start;
                while (end < to && line[end] != separator) {
                    end++;
                }
                cells.add(start, end, false);
            }
            start = end + 1;
        }
        return quotes;
    }

    /** Adds a quoted cell and gives its end; or 0 if there is no quote, -1 if it stays open, -2 if it is broken. */
    private int quoted(byte[] line, int start, int to, Cells cells) {
        int open = skipBlanks(line, start, to);
        // A spreadsheet keeps leading zeros when a cell is written as ="007".
        open += open + 1 < to && line[open] == '=' && line[open + 1] == '"' ? 1 : 0;
        if (open == to || line[open] != '"') {
            return 0;
        }
        boolean escapes = false;
        for (int i = open + 1; i < to; i++) {
            if (line[i] != '"') {
                continue;
            }
            boolean backslash = line[i - 1] == '\\';
            if (i + 1 < to && line[i + 1] == '"' && !(backslash && endsCell(line, i + 2, to))) {
                i++;
            } else if (endsCell(line, i + 1, to)) {
                cells.add(open + 1, i, escapes);
                return skipBlanks(line, i + 1, to);
            } else if (!backslash) {
                return -2;
            }
            escapes = true;
        }
        return -1;
    }

    private boolean endsCell(byte[] line, int at, int to) {
        int end = skipBlanks(line, at, to);
        return end == to || line[end] == separator;
    }

    private int skipBlanks(byte[] line, int from, int to) {
        int i = from;
        while (i < to && line[i] != separator && Cells.isBlank(line[i])) {
            i++;
        }
        return i;
    }
}
