package io.lagwise.ingest.text;

import java.io.Serializable;
import java.util.List;

/**
 * How a file's lines are cut into cells.
 *
 * @param separator a character, {@link #BLANKS} or {@link #JSON}
 * @param joinsClock see {@link BlankSplitter}
 * @param spans see {@link BlankSplitter}
 */
public record Dialect(char separator, boolean joinsClock, List<Integer> spans) implements Serializable {
    public static final char BLANKS = ' ';
    public static final char JSON = '{';

    public static Dialect of(char separator) {
        return new Dialect(separator, false, List.of());
    }

    public boolean blanks() {
        return separator == BLANKS;
    }

    public boolean json() {
        return separator == JSON;
    }

    /** {@code names} are the keys of JSON objects. */
    Splitter splitter(List<String> names) {
        return json()
                ? new JsonSplitter(names)
                : blanks() ? new BlankSplitter(joinsClock, spans) : new DelimitedSplitter(separator);
    }

    public String describe() {
        return switch (separator) {
            case JSON -> "JSON Lines";
            case BLANKS -> "separated by blanks";
            case '\t' -> "separated by tabs";
            case ',' -> "separated by commas";
            case ';' -> "separated by semicolons";
            case '|' -> "separated by bars";
            default -> "separated by '" + separator + "'";
        };
    }
}
