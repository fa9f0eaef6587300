package io.lagwise.run;

import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads {@code models.csv} in stretches. The caller only finds where they start, and holds no model. */
final class ModelsCsv {
    private static final int STRETCH = 1 << 21;

    /** What the writer of CSV does to text that a spreadsheet would take for a formula. */
    private static final Pattern GUARDED = Pattern.compile("(?s)'['\\s]*[-=+@\\t\\r].*");

    private ModelsCsv() {}

    static Partitioned<StoredModel> read(URI file, Storage storage, Scheduler scheduler) throws IOException {
        List<long[]> stretches = stretches(file, storage);
        return scheduler.partition(stretches, stretches.size()).flatMap(stretch -> {
            try (InputStream in = storage.open(file, stretch[0])) {
                List<List<String>> rows = rows(
                        new String(in.readNBytes(Math.toIntExact(stretch[1] - stretch[0])), StandardCharsets.UTF_8));
                if (stretch[0] == 0) {
                    Models.requireColumns(rows.isEmpty() ? List.of() : rows.remove(0));
                }
                return rows.stream()
                        .map(row -> new StoredModel(
                                GUARDED.matcher(row.get(0)).matches()
                                        ? row.get(0).substring(1)
                                        : row.get(0),
                                row.size() > 1 ? row.get(1) : ""))
                        .iterator();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Each ends with a line, outside quotes. */
    private static List<long[]> stretches(URI file, Storage storage) throws IOException {
        List<long[]> stretches = new ArrayList<>();
        long start = 0;
        long position = 0;
        boolean quoted = false;
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = storage.open(file, 0)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    position++;
                    quoted ^= buffer[i] == '"';
                    if (buffer[i] == '\n' && !quoted && position - start >= STRETCH) {
                        stretches.add(new long[] {start, position});
                        start = position;
                    }
                }
            }
        }
        stretches.add(new long[] {start, position});
        return stretches;
    }

    /** A model holds no line break, so one in its cell ends a damaged row and spares the rows after it. */
    private static List<List<String>> rows(String text) {
        List<List<String>> rows = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = text.startsWith("\uFEFF") ? 1 : 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : '\n';
            if (c == '"' && quoted && text.startsWith("\"", i + 1)) {
                cell.append(text.charAt(i++));
            } else if (c == '"') {
                quoted = !quoted;
            } else if ((c == '\n' || c == '\r') && (!quoted || !cells.isEmpty())) {
                cells.add(cell.toString());
                if (!cells.equals(List.of(""))) {
                    rows.add(List.copyOf(cells));
                }
                cells.clear();
                cell.setLength(0);
                quoted = false;
            } else if (c == ',' && !quoted) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        return rows;
    }
}
