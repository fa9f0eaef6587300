package io.lagwise.output;

import io.lagwise.parallel.Partitioned;
import io.lagwise.storage.Places;
import io.lagwise.storage.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as one CSV file. The tasks format all partitions at once. A short text comes back with its task; a
 * long one is written beside the file, and the caller streams those parts into it.
 */
public final class CsvFile {
    /** The texts that come back with their tasks have so many bytes in all. */
    private static final int BYTES_HELD = 32 << 20;

    /** Where tasks cannot write beside the file, so many partitions come to the caller at once. */
    private static final int FETCHED = 4;

    /** A task that sees this file shares the caller's file system. */
    private static final String SIGN = "open";

    private CsvFile() {}

    /** Parts lie in a folder beside the file while it is written. */
    public static void write(KeyedTable table, Storage storage, URI file) throws IOException {
        write(table, storage, file, BYTES_HELD);
    }

    static void write(KeyedTable table, Storage storage, URI file, int bytesHeld) throws IOException {
        CsvText csv = new CsvText(table.keys(), table.table().fields(), table.calendar());
        Partitioned<byte[]> text = table.pieces().flatMap(csv::format);
        URI folder = Places.child(Places.parent(file), Places.name(file) + "-parts");
        Spool spool = new Spool(storage, folder, bytesHeld / Math.max(1, text.partitions()));
        storage.write(Places.child(folder, SIGN), out -> {});
        List<Part> parts = text.mapPartitions(
                        (partition, chunks) -> List.of(spool.take(chunks)).iterator())
                .collect();
        storage.write(file, out -> {
            out.write(csv.header());
            for (int first = 0; first < parts.size(); first += FETCHED) {
                List<Part> some = parts.subList(first, Math.min(first + FETCHED, parts.size()));
                if (some.stream().allMatch(Part::delivered)) {
                    for (Part part : some) {
                        part.copy(storage, out);
                    }
                } else {
                    for (byte[] chunk : text.collect(first, first + some.size())) {
                        out.write(chunk);
                    }
                }
            }
        });
        storage.delete(folder, true);
    }

    /** A partition's text: its start, and the file with the rest if there is more. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(byte[] start, @Nullable URI rest, boolean delivered) implements Serializable {
        void copy(Storage storage, OutputStream out) throws IOException {
            out.write(start);
            if (rest != null) {
                try (InputStream in = storage.open(rest, 0)) {
                    byte[] buffer = new byte[1 << 20];
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        out.write(buffer, 0, count);
                    }
                }
                storage.delete(rest, false);
            }
        }
    }

    /** Takes the text of one task. Each attempt at a task has a file of its own. */
    private record Spool(Storage storage, URI folder, int bytesHeld) implements Serializable {
        Part take(Iterator<byte[]> chunks) {
            ByteArrayOutputStream start = new ByteArrayOutputStream();
            while (chunks.hasNext()) {
                byte[] chunk = chunks.next();
                if (start.size() + chunk.length > bytesHeld) {
                    return spill(start.toByteArray(), chunk, chunks);
                }
                start.writeBytes(chunk);
            }
            return new Part(start.toByteArray(), null, true);
        }

        /** An executor on another machine finds no folder at a local path, and one of another user may not write. */
        private Part spill(byte[] start, byte[] next, Iterator<byte[]> others) {
            URI rest = Places.child(folder, "part-" + UUID.randomUUID());
            try {
                if (storage.status(Places.child(folder, SIGN)).isPresent()) {
                    storage.write(rest, out -> {
                        out.write(next);
                        while (others.hasNext()) {
                            out.write(others.next());
                        }
                    });
                    return new Part(start, rest, true);
                }
            } catch (IOException e) {
                // The caller fetches this partition, and meets any fault of the disk itself.
                return new Part(new byte[0], null, false);
            }
            return new Part(new byte[0], null, false);
        }
    }
}
