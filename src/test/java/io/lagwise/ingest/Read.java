package io.lagwise.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Need;
import io.lagwise.engine.local.LocalEngine;
import io.lagwise.engine.local.LocalStorage;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.layout.Outline;
import io.lagwise.ingest.shape.Demand;
import io.lagwise.ingest.shape.GapCodes;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.RepeatedHours;
import io.lagwise.series.TimeAxis;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the reader makes of one text file or workbook, without Spark: its rows in file order, and its notes. */
record Read(TextTable table, List<String> columns, List<Line> rows, List<Notes.Note> notes) {
    private static final Storage STORAGE = new LocalStorage();

    /** One row. */
    record Line(String station, double time, List<Double> values) {}

    static Read of(Path folder, String text, ReadOptions options) {
        return of(folder, text.getBytes(StandardCharsets.UTF_8), options, Integer.MAX_VALUE);
    }

    /** Reads all columns of numbers, in stretches of so many bytes. */
    static Read of(Path folder, byte[] bytes, ReadOptions options, long stretch) {
        try {
            Path path = Files.write(folder.resolve("data"), bytes);
            TextFiles texts = new TextFiles(STORAGE, options, new LocalEngine(Long.MAX_VALUE).scheduler(), stretch);
            DataFile file = DataFile.identify(path.toUri(), "data", bytes.length, STORAGE, options);
            Outline outline = texts.outline(file, true, null, new Notes())
                    .orElseThrow(() -> new UsageException("data has no rows"));
            return read(texts.settle(List.of(outline)).get(0), options, stretch);
        } catch (IOException e) {
            throw Shown.unreadable("data", e);
        }
    }

    private static Read read(TextTable table, ReadOptions options, long stretch) throws IOException {
        List<String> columns = table.numericColumns();
        long[] edges = TextFiles.edges(table.outline(), table.splits(), stretch);
        List<Batch> batches = new ArrayList<>();
        Notes notes = new Notes();
        RepeatedHours repeated = new RepeatedHours();
        Demand demand = new Demand(
                Shape.of(table, options),
                columns,
                columns.stream().map(Need::number).toList(),
                0,
                "all",
                List.of());
        GapCodes codes = new GapCodes();
        for (int part = 0; part < edges.length - 1; part++) {
            TextReader.Stretch own = new TextReader.Stretch(table, demand, part, edges[part], edges[part + 1]);
            try (TextReader reader = new TextReader(own, STORAGE, options)) {
                for (boolean more = true; more; ) {
                    more = reader.fill();
                    Load load = reader.drain();
                    batches.addAll(load.batches());
                    notes.merge(load.notes());
                    repeated.merge(load.repeatedHours());
                }
            }
        }
        batches.forEach(codes::see);
        GapCodes.Verdict gaps =
                codes.judge(new Origin(List.of("data"), demand.needs(), true, options.zone()), List.of(), notes);
        List<Line> rows = new ArrayList<>();
        for (Batch batch : batches.stream()
                .map(repeated.settled()::move)
                .map(options.sentinels() ? gaps::apply : batch -> batch)
                .toList()) {
            double[] times = batch.times();
            IntStream.range(0, batch.size())
                    .forEach(row -> rows.add(new Line(
                            batch.station(),
                            times[row],
                            IntStream.range(0, columns.size())
                                    .mapToObj(column -> batch.value(column, row))
                                    .toList())));
        }
        rows.sort(Comparator.comparing(Line::station));
        return new Read(table, columns, rows, notes.all());
    }

    List<Double> values(String column) {
        assertThat(columns).contains(column);
        return rows.stream()
                .map(row -> row.values().get(columns.indexOf(column)))
                .toList();
    }

    List<String> stamps() {
        return rows.stream().map(row -> TimeAxis.instant(row.time()).toString()).toList();
    }

    /** The counts of one kind, by their detail. */
    Map<String, Long> counts(String kind) {
        return notes.stream()
                .filter(note -> note.kind().equals(kind))
                .collect(Collectors.toMap(Notes.Note::detail, Notes.Note::count));
    }
}
