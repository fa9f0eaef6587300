package io.lagwise.ingest.shape;

import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.util.Locale;

/**
 * How many lines of a file gave a row, and how many with digits gave none.
 *
 * @param first the reason for which the first of those was skipped, with the line
 */
public record LineCount(String file, long read, long skipped, String first) implements Serializable {
    /** For a table that has no lines. */
    public static final LineCount NONE = new LineCount("", 0, 0, "");

    /** So few skipped lines are a footer, however short the table. */
    private static final int FOOTER = 5;

    public LineCount plus(LineCount other) {
        return new LineCount(file, read + other.read, skipped + other.skipped, first.isEmpty() ? other.first : first);
    }

    /** Refuses a file of which most was skipped: what is left of it cannot be trusted. */
    public void requireMostRead() {
        if (skipped > read && skipped > FOOTER) {
            throw new UsageException(String.format(
                    Locale.ROOT,
                    "%s: its layout is not understood, since %,d of its %,d lines of data would be skipped (%s). Check --separator, --header-row, --station, --time and --time-format, or export it with one row for each time",
                    file,
                    skipped,
                    read + skipped,
                    first));
        }
    }
}
