package io.lagwise.engine.spark;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.Input;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.Listing;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Names;
import io.lagwise.ingest.text.Shown;
import io.lagwise.series.Numbers;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens Parquet and ORC files with Spark's readers: a folder of parts as one table, and a few other files one by one. */
final class ColumnarFiles {
    private static final String INFERENCE = "spark.sql.sources.partitionColumnTypeInference.enabled";
    private static final int FEW = 8;

    /** The checksum files beside local data go stale when it is replaced by another program. */
    private static final Map<String, String> WITHOUT_CHECKSUMS = Map.of(
            "fs.file.impl",
            org.apache.hadoop.fs.RawLocalFileSystem.class.getName(),
            "fs.file.impl.disable.cache",
            "true");

    private final Map<List<Object>, List<Opened>> groups = new LinkedHashMap<>();
    private final Map<URI, Long> filesUnderRoot;
    private final ReadOptions options;
    private final Supplier<SparkSession> spark;

    ColumnarFiles(Map<Listing.Found, DataFile.Kind> files, ReadOptions options, Supplier<SparkSession> spark) {
        files.forEach((found, kind) -> {
            if (kind.columnar()) {
                groups.computeIfAbsent(
                                List.of(found.location(), kind, base(new Path(found.uri()))), key -> new ArrayList<>())
                        .add(new Opened(found, kind));
            }
        });
        this.filesUnderRoot =
                files.keySet().stream().collect(Collectors.groupingBy(Listing.Found::root, Collectors.counting()));
        this.options = options;
        this.spark = spark;
    }

    private record Opened(Listing.Found found, DataFile.Kind kind) {
        Path path() {
            return new Path(found.uri());
        }
    }

    /** The folder above all that are named as partitions are, such as {@code station=7}. */
    private static Path base(Path file) {
        Path folder = file.getParent();
        while (folder.getName().matches("(?s)[^=]+=.*")) {
            folder = folder.getParent();
        }
        return folder;
    }

    /** The tables of each group, under its first file. */
    Map<Listing.Found, List<Input.SelfReading>> tables() {
        Map<Listing.Found, List<Input.SelfReading>> tables = new HashMap<>();
        groups.values().forEach(group -> tables.put(group.get(0).found(), tables(group)));
        return tables;
    }

    private List<Input.SelfReading> tables(List<Opened> group) {
        Opened file = group.get(0);
        if (file.kind() == DataFile.Kind.DELTA) {
            return group.stream()
                    .<Input.SelfReading>map(one -> CatalogTables.delta(
                            spark.get(), one.found().uri(), one.found().name(), options))
                    .toList();
        }
        Path base = base(file.path());
        boolean parts =
                !base.equals(file.path().getParent()) || file.path().getName().startsWith("part");
        if (group.size() > FEW || (parts && group.size() > 1)) {
            Optional<FrameTable> merged = merged(group);
            // Spark orders files by size, which would shuffle a series that has only the order of its rows.
            if (merged.isPresent() && !(merged.get().roles().time().rowOrder() && group.size() <= 1000)) {
                return List.of(merged.get());
            }
        }
        return group.stream()
                .<Input.SelfReading>map(one -> table(List.of(one), one.found().name()))
                .toList();
    }

    /** Empty if a column has different types in different files. */
    private Optional<FrameTable> merged(List<Opened> group) {
        Opened first = group.get(0);
        int depth = first.path().depth() - base(first.path()).depth();
        try {
            return Optional.of(table(group, first.found().name().replaceFirst("(/[^/]*){" + depth + "}$", "")));
        } catch (UsageException e) {
            if (group.size() > 1000) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** The ORC library cuts a column's name at its first backtick; the file's footer has it whole. */
    private static Dataset<Row> withWholeNames(Dataset<Row> frame, Path file) throws IOException {
        Map<String, String> whole = new HashMap<>();
        try (org.apache.orc.Reader reader = org.apache.orc.OrcFile.createReader(
                file, org.apache.orc.OrcFile.readerOptions(withoutChecksums(frame.sparkSession())))) {
            List<String> cut = reader.getSchema().getFieldNames();
            for (int column = 0; column < cut.size(); column++) {
                String written = reader.getFileTail().getFooter().getTypes(0).getFieldNames(column);
                whole.put(cut.get(column), written.contains("`") ? written : cut.get(column));
            }
        }
        return frame.toDF(Stream.of(frame.columns())
                .map(name -> whole.getOrDefault(name, name))
                .toArray(String[]::new));
    }

    private static Configuration withoutChecksums(SparkSession session) {
        Configuration hadoop = new Configuration(session.sparkContext().hadoopConfiguration());
        WITHOUT_CHECKSUMS.forEach(hadoop::set);
        return hadoop;
    }

    private static Dataset<Row> parquet(
            org.apache.spark.sql.DataFrameReader reader, String[] paths, Path first, SparkSession session)
            throws IOException {
        ParquetSchema schema = ParquetSchema.of(first, withoutChecksums(session));
        try {
            return schema.withStamps(reader.load(paths));
        } catch (Exception e) {
            // Spark throws checked exceptions without declaring them.
            if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .limit(10)
                    .noneMatch(cause -> String.valueOf(cause.getMessage())
                            .matches("(?s).*(PARQUET_TYPE_|Illegal Parquet type|Parquet type not).*"))) {
                throw e;
            }
            return schema.withStamps(reader.schema(schema.plain()).load(paths));
        }
    }

    /** Spark passes over a file whose name starts with _ or a point, even one that is named. It gets a link to that. */
    private static Path visible(Path path) {
        java.io.File file = new java.io.File(path.toUri().getPath());
        if (!path.getName().matches("(?s)[._][^=]*")
                || !"file".equals(path.toUri().getScheme())
                || !file.isFile()) {
            return path;
        }
        try {
            java.nio.file.Path folder = Files.createTempDirectory("lagwise");
            java.nio.file.Path link = Files.createSymbolicLink(folder.resolve("link" + path.getName()), file.toPath());
            folder.toFile().deleteOnExit();
            link.toFile().deleteOnExit();
            return new Path(link.toUri());
        } catch (IOException e) {
            throw Shown.unreadable(file.getPath(), e);
        }
    }

    /** Spark takes each escape in a partition's name for a character, where others write the bytes of UTF-8. */
    private static Dataset<Row> withEscapes(Dataset<Row> frame, List<Opened> files) {
        Map<String, Map<String, String>> meant = new HashMap<>();
        Pattern escaped = Pattern.compile("/([^/=]+)=([^/]*%[c-fC-F][^/]*)(?=/)");
        files.stream()
                .flatMap(file -> escaped.matcher(file.found().uri().getPath()).results())
                .forEach(folder -> meant.computeIfAbsent(folder.group(1), key -> new HashMap<>())
                        .put(
                                Pattern.compile("%(\\p{XDigit}{2})")
                                        .matcher(folder.group(2))
                                        .replaceAll(code -> Matcher.quoteReplacement(
                                                Character.toString(Integer.parseInt(code.group(1), 16)))),
                                Names.unescaped(folder.group(2))));
        Dataset<Row> mended = frame;
        for (String column : frame.columns()) {
            mended = meant.containsKey(column)
                    ? mended.na().replace(ParquetSchema.quoted(column), meant.get(column))
                    : mended;
        }
        return mended;
    }

    private FrameTable table(List<Opened> files, String name) {
        Opened first = files.get(0);
        files.forEach(file -> Roles.stationInPath(file.path().toUri().getPath(), options));
        Map<URI, Long> own = files.stream()
                .collect(Collectors.groupingBy(file -> file.found().root(), Collectors.counting()));
        Path base = base(first.path());
        String[] paths = files.stream()
                .map(Opened::found)
                .map(file -> Objects.equals(own.get(file.root()), filesUnderRoot.get(file.root()))
                                && new Path(file.root()).depth() >= base.depth()
                        ? file.root()
                        : file.uri())
                .map(Path::new)
                .distinct()
                .map(ColumnarFiles::visible)
                .map(path -> path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
                .toArray(String[]::new);
        SparkSession session = spark.get();
        String inference = session.conf().get(INFERENCE);
        try {
            // Or station=007 would become the number 7.
            session.conf().set(INFERENCE, "false");
            // Stamps in nanoseconds, which pandas writes, are otherwise an illegal type. Tasks need this too.
            session.conf().set("spark.sql.legacy.parquet.nanosAsLong", "true");
            org.apache.spark.sql.DataFrameReader reader = session.read()
                    .format(first.kind().name().toLowerCase(Locale.ROOT))
                    .option("mergeSchema", files.size() > 1);
            // Spark 3 refuses old stamps in files that it did not write. All other writers use the Gregorian calendar.
            for (String mode : List.of("datetimeRebaseMode", "int96RebaseMode")) {
                reader.option(
                        mode,
                        session.conf()
                                .get("spark.sql.parquet." + mode + "InRead")
                                .replaceFirst("(?i)EXCEPTION", "CORRECTED"));
            }
            reader.options(WITHOUT_CHECKSUMS);
            if (!base.equals(first.path().getParent())) {
                reader.option("basePath", base.toString());
            }
            return new FrameTable(
                    withEscapes(
                            first.kind() == DataFile.Kind.ORC
                                    ? withWholeNames(reader.load(paths), first.path())
                                    : parquet(reader, paths, first.path(), session),
                            files),
                    name,
                    first.kind().columnarName()
                            + (files.size() > 1 ? ", " + Numbers.counted(files.size(), "file") : ""),
                    options,
                    filesUnderRoot.size() == 1
                            && groups.size() == 1
                            && (files.size() > 1 || !first.found().listed()));
        } catch (Exception e) { // Spark throws checked exceptions without declaring them.
            throw Shown.unreadable(name, e);
        } finally {
            session.conf().set(INFERENCE, inference);
        }
    }
}
