package io.lagwise.ingest.layout;

import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.Lines;
import io.lagwise.ingest.text.Records;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first lines of a file, held in memory so that each candidate separator can be tried on them. */
final class Head {
    static final int ROWS = 600;
    static final int FEWEST_ROWS = 80;
    private static final int ENOUGH_BYTES = 128 << 10;
    private static final int MOST_BYTES = 8 << 20;

    private final DataFile file;
    private final byte[] bytes;
    private final List<Long> offsets;
    private final int firstLine;

    private Head(DataFile file, byte[] bytes, List<Long> offsets, int firstLine) {
        this.file = file;
        this.bytes = bytes;
        this.offsets = offsets;
        this.firstLine = firstLine;
    }

    /** Takes lines from the one with this number on, until enough of them hold digits and are no comments. */
    static Head read(InputStream in, DataFile file, int firstLine, int mostRows) throws IOException {
        Lines lines = new Lines(in, 0, file.name());
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        List<Long> offsets = new ArrayList<>();
        int rows = 0;
        for (int number = 1;
                kept.size() < MOST_BYTES
                        && offsets.size() < 200 * ROWS
                        && (rows < FEWEST_ROWS || (rows < mostRows && kept.size() < ENOUGH_BYTES))
                        && lines.advance();
                number++) {
            if (number >= firstLine) {
                offsets.add(lines.offset());
                kept.write(lines.bytes, lines.from, lines.to - lines.from);
                kept.write('\n');
                int digits = 0;
                for (int i = lines.from; i < lines.to; i++) {
                    digits += lines.bytes[i] >= '0' && lines.bytes[i] <= '9' ? 1 : 0;
                }
                rows += digits * 12 > lines.to - lines.from && (lines.bytes[lines.from] != '#' || number > 20 * ROWS)
                        ? 1
                        : 0;
            }
        }
        return new Head(file, kept.toByteArray(), offsets, firstLine);
    }

    boolean contains(char c) {
        for (byte b : bytes) {
            if (b == c) {
                return true;
            }
        }
        return false;
    }

    /** At least the number of digits: any byte beyond ASCII may be part of one. */
    int mostDigits() {
        int digits = 0;
        for (byte b : bytes) {
            digits += b < 0 || (b >= '0' && b <= '9') ? 1 : 0;
        }
        return digits;
    }

    /** The separator in a first line such as {@code sep=;}, which spreadsheets obey. */
    Optional<Character> declaredSeparator() {
        Matcher declared = Pattern.compile("(?i)\\W{0,4}sep=([\\t,;|])")
                .matcher(new String(bytes, 0, Math.min(bytes.length, 12), StandardCharsets.UTF_8));
        return declared.lookingAt() ? Optional.of(declared.group(1).charAt(0)) : Optional.empty();
    }

    String encoding() {
        return !file.encoding().isEmpty()
                ? file.encoding()
                : Cells.isUtf8(bytes, 0, bytes.length) ? "UTF-8" : "Windows-1252";
    }

    Records records(Dialect dialect) {
        return new Records(
                new Lines(new ByteArrayInputStream(bytes), 0, file.name()),
                Long.MAX_VALUE,
                dialect,
                List.of(),
                file.cells());
    }

    /** The lines that are not empty. */
    List<SampleLine> cut(Records records, boolean comments) throws IOException {
        List<SampleLine> lines = new ArrayList<>();
        while (records.next()) {
            if (records.cells.filled() > 0) {
                lines.add(SampleLine.of(
                        records,
                        firstLine + records.line() - 1,
                        offsets.get(records.line() - 1),
                        comments,
                        lines.isEmpty() ? null : lines.get(lines.size() - 1)));
            }
        }
        return lines;
    }
}
