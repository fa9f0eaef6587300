package io.lagwise.ingest.text;

/** Cuts a line into cells. */
interface Splitter {
    /** How a line's quotes stand. A cell whose quotes are not closed properly is taken as it is written. */
    enum Quotes {
        CLOSED,
        OPEN,
        BROKEN
    }

    Quotes split(byte[] line, int from, int to, Cells cells);
}
