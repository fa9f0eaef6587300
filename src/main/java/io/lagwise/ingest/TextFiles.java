package io.lagwise.ingest;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.layout.Outline;
import io.lagwise.ingest.layout.Scan;
import io.lagwise.ingest.layout.TableFinder;
import io.lagwise.ingest.netcdf.StationSeries;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.DateClues;
import io.lagwise.ingest.time.DateOrder;
import io.lagwise.ingest.time.TimeFormat;
import io.lagwise.ingest.workbook.Workbook;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import io.lagwise.parallel.Threads;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes text files from their first bytes to settled tables, and plans the tasks that read them. */
final class TextFiles {
    /** More threads than cores, since remote files keep them waiting. */
    static final int OPEN_AT_ONCE = Math.min(32, 2 * Threads.cores());

    /** The bytes that one task reads, where files can be shared out. */
    private static final long STRETCH = 32L << 20;

    private static final long SMALLEST_STRETCH = 2L << 20;

    /** Up to so many bytes are scanned in the caller's threads, so that a wrong call is refused before Spark starts. */
    private static final long LOCAL_BYTES = 2L << 30;

    private static final long REMOTE_BYTES = 128L << 20;

    private final Storage storage;
    private final ReadOptions options;
    private final Scheduler scheduler;
    private final long stretch;

    /** {@code stretch} is the bytes for a task, or 0 to choose them. */
    TextFiles(Storage storage, ReadOptions options, Scheduler scheduler, long stretch) {
        this.storage = storage;
        this.options = options;
        this.scheduler = scheduler;
        this.stretch = stretch;
    }

    /** Empty if the file has no rows of data. Plain text that proves to be laid out as {@code usual} takes a shorter look. */
    Optional<Outline> outline(DataFile file, boolean alone, @Nullable Outline usual, Notes notes) throws IOException {
        if (usual != null && usual.headerLine() > 0 && file.kind() == DataFile.Kind.TEXT) {
            try (InputStream text = file.text(storage, 0)) {
                Optional<Outline> same = TableFinder.confirm(text, file, options, usual);
                if (same.isPresent()) {
                    return same;
                }
            }
        }
        if (file.kind() == DataFile.Kind.NETCDF) {
            StationSeries series = StationSeries.of(file, storage);
            series.leftOut()
                    .forEach(name -> notes.add(
                            "columns_skipped",
                            file.name(),
                            "a variable with a dimension besides station and time",
                            1,
                            name));
            return TableFinder.find(series.asText(), file, options, alone);
        }
        if (file.kind() != DataFile.Kind.WORKBOOK) {
            return find(file, alone);
        }
        SortedMap<Integer, String> sheets;
        try (Workbook workbook = Workbook.open(file, storage)) {
            workbook.check();
            sheets = workbook.sheets(options.sheet());
        }
        List<Outline> tables = new ArrayList<>();
        List<UsageException> refusals = new ArrayList<>();
        for (int sheet : sheets.keySet()) {
            try {
                find(file.withSheet(sheet), alone).ifPresent(tables::add);
            } catch (UsageException e) {
                refusals.add(e);
            }
        }
        Optional<Outline> timed = tables.stream()
                .filter(table -> !table.first().roles().time().rowOrder() && table.headerLine() > 0)
                .findFirst();
        if (timed.isEmpty() && !refusals.isEmpty()) {
            throw refusals.get(0);
        }
        Optional<Outline> chosen = timed.or(() -> tables.stream()
                .max(Comparator.comparing(
                        table -> !table.first().roles().time().rowOrder() || table.headerLine() > 0)));
        chosen.ifPresent(read -> sheets.forEach((sheet, name) -> notes.add(
                "sheets_skipped",
                file.name(),
                "'" + Shown.clipped(name) + "'; choose a sheet with --sheet",
                sheet == read.file().sheet() ? 0 : 1,
                "")));
        return chosen.map(
                read -> read.withForm("xlsx, sheet '" + sheets.get(read.file().sheet()) + "'"));
    }

    private Optional<Outline> find(DataFile file, boolean alone) throws IOException {
        try (InputStream text = file.text(storage, 0)) {
            return TableFinder.find(text, file, options, alone);
        }
    }

    /** Scans the files to their ends, and settles what their first lines left open. */
    List<TextTable> settle(List<Outline> outlines) {
        List<Scan> scans = new ArrayList<>(scan(outlines, true));
        List<Integer> entangled = IntStream.range(0, scans.size())
                .filter(file -> scans.get(file).entangled)
                .boxed()
                .toList();
        List<Scan> again = scan(entangled.stream().map(outlines::get).toList(), false);
        IntStream.range(0, again.size()).forEach(file -> scans.set(entangled.get(file), again.get(file)));

        DateOrder given = TimeFormat.of(options.timeFormat()).order();
        Map<List<String>, Optional<DateClues.Choice>> ofAlike = new HashMap<>();
        List<TextTable> tables = new ArrayList<>();
        for (int file = 0; file < outlines.size(); file++) {
            Outline outline = outlines.get(file);
            DateClues dates = scans.get(file).dates;
            String name = outline.file().name();
            // Files with the same columns are taken to have one order of dates, if that settles a file's own.
            DateClues.Choice choice = dates.choose(given, name)
                    .or(() -> ofAlike.computeIfAbsent(outline.first().names(), names -> pooled(names, outlines, scans)))
                    .orElseThrow(() -> dates.ambiguity(name));
            tables.add(TextTable.of(outline, scans.get(file), choice, options));
        }
        return tables;
    }

    private static Optional<DateClues.Choice> pooled(List<String> names, List<Outline> outlines, List<Scan> scans) {
        DateClues all = new DateClues();
        IntStream.range(0, scans.size())
                .filter(file -> outlines.get(file).first().names().equals(names))
                .forEach(file -> all.merge(scans.get(file).dates));
        try {
            return all.choose(null, "");
        } catch (UsageException e) {
            return Optional.empty();
        }
    }

    private record ScanTask(Outline outline, int file, long start, long end) implements Serializable {
        Scan run(Storage storage, ReadOptions options) {
            try (InputStream in = outline.file().text(storage, Math.max(0, start - 1))) {
                return Scan.of(outline, in, start, end, options);
            } catch (IOException | RuntimeException e) {
                throw Shown.unreadable(outline.file().name(), e);
            }
        }
    }

    private List<Scan> scan(List<Outline> outlines, boolean inStretches) {
        List<ScanTask> tasks = new ArrayList<>();
        long bytes =
                outlines.stream().mapToLong(outline -> outline.file().size()).sum();
        for (int file = 0; file < outlines.size(); file++) {
            Outline outline = outlines.get(file);
            long[] edges = edges(outline, inStretches && outline.file().seekable(), stretch > 0 ? stretch : STRETCH);
            for (int part = 1; part < edges.length; part++) {
                tasks.add(new ScanTask(outline, file, edges[part - 1], edges[part]));
            }
        }
        boolean local = outlines.stream()
                .allMatch(outline -> storage.isLocal(outline.file().uri()));
        List<Scan> parts = tasks.size() < 2 || bytes <= (local ? LOCAL_BYTES : REMOTE_BYTES)
                ? Threads.map(tasks, OPEN_AT_ONCE, task -> task.run(storage, options))
                : inTasks(tasks, bytes);
        Map<Integer, Scan> scans = new TreeMap<>();
        IntStream.range(0, tasks.size())
                .forEach(task -> scans.merge(tasks.get(task).file(), parts.get(task), Scan::merge));
        return List.copyOf(scans.values());
    }

    private List<Scan> inTasks(List<ScanTask> tasks, long bytes) {
        Storage files = storage;
        ReadOptions given = options;
        return scheduler
                .partition(tasks, (int) Math.min(tasks.size(), bytes / STRETCH + 1))
                .map(task -> task.run(files, given))
                .collect();
    }

    /** The offsets at which a file is cut. The first stretch holds all that is above the table. */
    static long[] edges(Outline outline, boolean splits, long bytes) {
        long start = outline.first().offset() + 1;
        long rest = outline.file().size() - start;
        int parts = splits ? (int) Math.max(1, (rest + bytes - 1) / bytes) : 1;
        return IntStream.rangeClosed(0, parts)
                .mapToLong(part -> part == 0 ? 0 : part == parts ? Long.MAX_VALUE : start + rest / parts * part)
                .toArray();
    }

    /** Reads whole files, given as single stretches: big ones are cut, and small ones share a task. */
    Partitioned<Load> read(List<TextReader.Stretch> files) {

        long total = files.stream()
                .mapToLong(file -> weight(file.table().outline().file()))
                .sum();
        long bytes = stretch > 0
                ? stretch
                : Math.min(STRETCH, Math.max(SMALLEST_STRETCH, total / (2L * scheduler.parallelism()) + 1));
        List<ArrayList<TextReader.Stretch>> tasks = new ArrayList<>();
        long filled = bytes;
        for (TextReader.Stretch file : files) {
            Outline outline = file.table().outline();
            long[] edges = edges(outline, file.table().splits(), bytes);
            long weight = weight(outline.file()) / (edges.length - 1);
            for (int part = 0; part < edges.length - 1; part++) {
                if (tasks.isEmpty() || filled + weight > bytes) {
                    tasks.add(new ArrayList<>());
                    filled = 0;
                }
                filled += weight;
                tasks.get(tasks.size() - 1)
                        .add(new TextReader.Stretch(file.table(), file.demand(), part, edges[part], edges[part + 1]));
            }
        }
        Storage storage = this.storage;
        ReadOptions options = this.options;
        return scheduler
                .partition(tasks, tasks.size())
                .mapPartitions((partition, task) -> new Loads(task.next().iterator(), storage, options));
    }

    /** About the bytes of text in a file, with something for opening it. */
    static long weight(DataFile file) {
        return file.size() * (file.gzip() || file.kind().converted() ? 5 : 1) + (16 << 10);
    }

    /** The loads of one task's stretches, read as they are asked for. */
    private static final class Loads implements Iterator<Load>, AutoCloseable {
        private final Iterator<TextReader.Stretch> stretches;
        private final Storage storage;
        private final ReadOptions options;

        private @Nullable TextReader reader;
        private String file = "";

        Loads(Iterator<TextReader.Stretch> stretches, Storage storage, ReadOptions options) {
            this.stretches = stretches;
            this.storage = storage;
            this.options = options;
        }

        @Override
        public boolean hasNext() {
            return reader != null || stretches.hasNext();
        }

        @Override
        public Load next() {
            try {
                if (reader == null) {
                    TextReader.Stretch stretch = stretches.next();
                    file = stretch.table().name();
                    reader = new TextReader(stretch, storage, options);
                }
                boolean more = reader.fill();
                Load load = reader.drain();
                if (!more) {
                    close();
                }
                return load;
            } catch (IOException e) {
                throw Shown.unreadable(file, e);
            }
        }

        @Override
        public void close() {
            try {
                if (reader != null) {
                    reader.close();
                }
                reader = null;
            } catch (IOException e) {
                throw Shown.unreadable(file, e);
            }
        }
    }
}
