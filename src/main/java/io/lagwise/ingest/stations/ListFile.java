package io.lagwise.ingest.stations;

import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.layout.Header;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.Lines;
import io.lagwise.ingest.text.Records;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.workbook.Workbook;
import io.lagwise.storage.Entry;
import io.lagwise.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a list of stations. Unlike a table of readings it may hold no number, so it is found by its width alone. */
final class ListFile {
    private static final int MOST_BYTES = 32 << 20;
    private static final int MOST_COLUMNS = 500;

    private ListFile() {}

    static StationList read(String location, ReadOptions options, Storage storage) {
        String name = Secrets.hiddenInUris(location);
        try {
            Entry entry = storage.status(storage.resolve(location))
                    .filter(found -> !found.folder())
                    .orElseThrow(() -> new UsageException("--stations: there is no file at " + name));
            DataFile file = DataFile.identify(entry.uri(), name, entry.size(), storage, options);
            if (file.kind() != DataFile.Kind.TEXT && file.kind() != DataFile.Kind.WORKBOOK) {
                throw new UsageException("--stations: " + name + " must be delimited text or a workbook");
            }
            if (file.kind() == DataFile.Kind.WORKBOOK) {
                try (Workbook workbook = Workbook.open(file, storage)) {
                    workbook.check();
                }
            }
            byte[] bytes;
            try (InputStream in = file.text(storage, 0)) {
                bytes = in.readNBytes(MOST_BYTES + 1);
            }
            if (bytes.length > MOST_BYTES) {
                throw new UsageException(
                        "--stations: " + name + " has more than " + (MOST_BYTES >> 20) + " MB, which is the limit");
            }
            return list(file, bytes);
        } catch (IOException | RuntimeException e) {
            throw Shown.unreadable(name, e);
        }
    }

    private static StationList list(DataFile file, byte[] bytes) throws IOException {
        List<List<String>> best = List.of();
        for (char separator : "\t;|,".toCharArray()) {
            List<List<String>> table = table(file, bytes, separator);
            best = table.size() > best.size() ? table : best;
        }
        best = best.size() < 2 ? table(file, bytes, Dialect.BLANKS) : best;
        if (best.size() < 2 || best.get(0).size() > MOST_COLUMNS) {
            throw new UsageException("--stations: " + file.name() + " must have a header of 2 to " + MOST_COLUMNS
                    + " names, and a row for each station");
        }
        List<String> names = Header.complete(best.get(0), 0);
        List<List<String>> rows = new ArrayList<>();
        for (List<String> row : best.subList(1, best.size())) {
            if (row.size() > names.size()) {
                throw new UsageException("--stations: " + file.name() + " has a row with more cells than its header: '"
                        + Shown.clipped(String.join(", ", row)) + "'");
            }
            rows.add(IntStream.range(0, names.size())
                    .mapToObj(cell -> cell < row.size() ? Normalizer.normalize(row.get(cell), Normalizer.Form.NFC) : "")
                    .toList());
        }
        return new StationList(file.name(), names, rows);
    }

    /** The lines of several cells, from the first that is as wide as most of them are. */
    private static List<List<String>> table(DataFile file, byte[] bytes, char separator) throws IOException {
        Records records = new Records(
                new Lines(new ByteArrayInputStream(bytes), 0, file.name()),
                Long.MAX_VALUE,
                Dialect.of(separator),
                List.of(),
                file.cells());
        List<List<String>> lines = new ArrayList<>();
        while (records.next()) {
            if (records.cells.filled() > 1 && !(records.comment() && lines.isEmpty())) {
                lines.add(records.cells.texts().subList(0, records.cells.filled()));
            }
        }
        int usual = lines.stream()
                .mapToInt(List::size)
                .sorted()
                .skip(lines.size() / 2)
                .findFirst()
                .orElse(0);
        return lines.stream().dropWhile(line -> line.size() < usual).toList();
    }
}
