package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.LogicalTypeAnnotation;

/** Reads and copies folders whole. */
public final class Folders {
    private Folders() {}

    /** Every file below the folder, by its relative path, with its bytes as text. */
    public static SortedMap<String, String> content(Path folder) throws IOException {
        SortedMap<String, String> content = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                content.put(folder.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return content;
    }

    /** As {@link #content}, without the working files of a run. */
    public static SortedMap<String, String> visible(Path folder) throws IOException {
        SortedMap<String, String> content = content(folder);
        content.keySet().removeIf(name -> name.startsWith("_lagwise-"));
        return content;
    }

    /** The names of the folder's own entries. */
    public static List<String> names(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }

    public static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> entries = Files.walk(from)) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, to.resolve(from.relativize(entry).toString()));
            }
        }
        return to;
    }

    /** Fails the test unless one folder has as Parquet a table that the other has as CSV. */
    public static void assertSameInParquet(Path actual, Path expected, String table) throws IOException {
        Csv wanted = Csv.read(expected, table);
        List<Map<String, String>> rows = new ArrayList<>();
        Path folder = actual.resolve(table + ".parquet");
        for (String part :
                names(folder).stream().filter(name -> name.startsWith("part-")).toList()) {
            try (ParquetReader<Group> reader = ParquetReader.builder(
                            new GroupReadSupport(),
                            new org.apache.hadoop.fs.Path(folder.resolve(part).toUri()))
                    .build()) {
                for (Group row = reader.read(); row != null; row = reader.read()) {
                    rows.add(cells(row));
                }
            }
        }
        new Csv(wanted.header(), rows).assertCloseTo(wanted, 1e-7);
    }

    private static Map<String, String> cells(Group row) {
        Map<String, String> cells = new HashMap<>();
        for (int c = 0; c < row.getType().getFieldCount(); c++) {
            boolean time = row.getType().getType(c).getLogicalTypeAnnotation()
                    instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
            cells.put(
                    row.getType().getFieldName(c),
                    row.getFieldRepetitionCount(c) == 0
                            ? ""
                            : time
                                    ? Instant.EPOCH
                                            .plus(row.getLong(c, 0), ChronoUnit.MICROS)
                                            .toString()
                                    : row.getValueToString(c, 0));
        }
        return cells;
    }

    /** Fails the test unless both folders are complete and hold the same CSV tables, to rounding. */
    public static void assertSameTables(Path actual, Path expected) throws IOException {
        assertThat(content(actual).keySet())
                .contains("_SUCCESS")
                .isEqualTo(content(expected).keySet());
        List<String> tables = content(expected).keySet().stream()
                .filter(name -> name.endsWith(".csv"))
                .toList();
        assertThat(tables).isNotEmpty();
        for (String table : tables) {
            Csv wanted = Csv.read(expected.resolve(table));
            if (wanted.rows().isEmpty()) {
                assertThat(Csv.read(actual.resolve(table))).isEqualTo(wanted);
            } else {
                Csv.read(actual.resolve(table)).assertCloseTo(wanted, 1e-7);
            }
        }
    }
}
