package io.lagwise.ingest.layout;

import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.Lines;
import io.lagwise.ingest.text.Records;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the first lines of a file tell.
 *
 * @param comments whether a line that starts with a marker such as # is a comment
 * @param headerLine the header's line, or 0
 * @param above the lines before the first row, other than the header
 * @param skipped their number
 * @param declaredGaps the codes for a gap that those lines declare
 * @param form the format, for {@code inspect}
 */
public record Outline(
        DataFile file,
        Dialect dialect,
        boolean comments,
        HeadedRows first,
        int headerLine,
        List<String> above,
        int skipped,
        List<String> declaredGaps,
        String form)
        implements Serializable {
    /** Opens the rows that start in {@code [start, end)}. The stream starts a byte early, or at 0. */
    public Records records(InputStream in, long start, long end, List<String> names) throws IOException {
        Lines lines = new Lines(in, Math.max(0, start - 1), file.name());
        if (start > 0) {
            lines.advance();
        }
        return new Records(lines, end, dialect, names, file.cells());
    }

    /** Whether both have a header, the same, on the same line and over rows of the same form. */
    boolean laidOutAs(Outline other) {
        return headerLine > 0
                && headerLine == other.headerLine
                && skipped == other.skipped
                && dialect.equals(other.dialect)
                && comments == other.comments
                && first.names().equals(other.first.names())
                && first.roles().equals(other.first.roles());
    }

    public Outline withForm(String other) {
        return new Outline(file, dialect, comments, first, headerLine, above, skipped, declaredGaps, other);
    }

    public ReadOptions withDeclaredGaps(ReadOptions options) {
        return options.withMissing(
                Stream.concat(options.missing().stream(), declaredGaps.stream()).toArray(String[]::new));
    }

    /** A marker that starts a station's id, as in #12, starts no comment. */
    public boolean isComment(Records records, HeadedRows section) {
        return comments
                && records.comment()
                && !(section.roles().station() == 0
                        && records.cells.count == section.width()
                        && records.cells.text(0).matches("\\W\\S+")
                        && !section.isHeader(uncommented(records.cells)));
    }

    private static List<String> uncommented(Cells cells) {
        List<String> texts = cells.texts();
        texts.set(0, texts.get(0).substring(1));
        return texts;
    }
}
