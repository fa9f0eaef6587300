package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Completed;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.ingest.stations.StationFacts;
import io.lagwise.output.KeyedTable;
import io.lagwise.parallel.Partitioned;
import io.lagwise.report.Excerpt;
import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of one analysis. The stations table is on the driver; the others stay where they were computed. */
public final class AnalysisResults implements Completed, AutoCloseable {
    /** The name of the table that every analysis gives. */
    public static final String STATIONS = "stations";

    static final String WINDOW_START = "window_start";
    static final String WINDOW_END = "window_end";
    static final String WINDOW_LENGTH = "window_length";

    private final Assignment assignment;
    private final ResultCollector collected;
    private final List<StationRow> stations;
    private final Partitioned<StationResult> parts;
    private final long rowsRead;
    private StationFacts facts = StationFacts.NONE;
    private @Nullable Function<List<String>, AnalysisResults> sketcher;

    AnalysisResults(Assignment assignment, ResultCollector collected, long rowsRead) {
        this.assignment = assignment;
        this.collected = collected;
        this.stations = collected.rows();
        this.parts = collected.parts();
        this.rowsRead = rowsRead;
    }

    static List<String> tableNames(Analysis analysis) {
        return Stream.concat(Stream.of(STATIONS), analysis.tables().stream().map(Table::name))
                .toList();
    }

    /** The names of the tables, {@code stations} first. */
    public List<String> tableNames() {
        return tableNames(analysis());
    }

    @Override
    public List<StationRow> stations() {
        return stations;
    }

    @Override
    public boolean windowed() {
        return assignment.windows().any();
    }

    Analysis analysis() {
        return assignment.plan().analysis();
    }

    /** The files and columns that were read. */
    Origin origin() {
        return assignment.plan().origin();
    }

    /** What reading and gridding skipped or changed. */
    public Notes notes() {
        return collected.notes();
    }

    String solvers() {
        return collected.solvers();
    }

    public long rowsRead() {
        return rowsRead;
    }

    @Override
    public <T extends Serializable> Optional<T> fold(Table table, Fn<Rows, T> function, Merge<T> merge) {
        String name = table.name();
        return parts.flatMap(part -> Stream.ofNullable(part.rows(name)).iterator())
                .reduce(function, merge);
    }

    /** For results that hold no sketches: how to run some stations again, with them. */
    void sketchBy(Function<List<String>, AnalysisResults> again) {
        sketcher = again;
    }

    /** The sketches of these stations. */
    Map<String, List<Excerpt>> sketches(List<String> chosen) {
        if (sketcher != null && !chosen.isEmpty()) {
            try (AnalysisResults again = sketcher.apply(chosen)) {
                return again.sketches(chosen);
            }
        }
        Map<String, List<Excerpt>> sketches = new HashMap<>();
        if (analysis().sketches() && assignment.plan().sketchRows() > 0) {
            HashSet<String> wanted = new HashSet<>(chosen);
            parts.filter(part -> wanted.contains(part.row().station())
                            && !part.sketches().isEmpty())
                    .map(StationResult::sketchesAlone)
                    .collect()
                    .forEach(part -> sketches.put(
                            part.row().station(), List.copyOf(part.sketches().values())));
        }
        return sketches;
    }

    /** Adds the columns of {@code --stations} to the stations table. */
    void join(StationFacts listed) {
        facts = listed;
    }

    /** A table with its keys. */
    public KeyedTable table(String name) {
        boolean calendar = origin().calendar();
        List<Field> keys =
                windowed() ? List.of(Field.text("station"), Field.whole("window")) : List.of(Field.text("station"));
        if (name.equals(STATIONS)) {
            return stationsTable(keys, calendar);
        }
        Table table = analysis().tables().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "there is no table '" + name + "'; there are " + String.join(", ", tableNames())));
        return new KeyedTable(
                keys,
                table,
                calendar,
                parts.flatMap(part -> Stream.ofNullable(part.rows(name))
                        .map(rows -> new KeyedTable.Piece(keysOf(part.row(), keys), rows))
                        .iterator()));
    }

    private static Rows keysOf(StationRow row, List<Field> keys) {
        Rows cells = new Rows(new Table("keys", keys));
        if (keys.size() == 1) {
            cells.add(row.station());
        } else {
            cells.add(row.station(), row.window() == 0 ? Double.NaN : row.window());
        }
        return cells;
    }

    private KeyedTable stationsTable(List<Field> keys, boolean calendar) {
        List<Field> own = analysis().stationFields();
        List<Field> place = windowed()
                ? List.of(Field.time(WINDOW_START), Field.time(WINDOW_END), Field.whole(WINDOW_LENGTH))
                : List.of();
        List<Field> fields = Stream.of(
                        List.of(Field.text("status"), Field.text("message")),
                        place,
                        own,
                        List.of(Field.text("summary")))
                .flatMap(List::stream)
                .toList();
        List<Field> joined =
                facts.fields(Stream.concat(keys.stream(), fields.stream()).toList());
        Table table = new Table(
                STATIONS, Stream.concat(fields.stream(), joined.stream()).toList());
        List<KeyedTable.Piece> pieces = new ArrayList<>();
        for (StationRow station : stations) {
            List<@Nullable Object> cells = new ArrayList<>(List.of(station.ok() ? "ok" : "failed", station.message()));
            place.forEach(field -> cells.add(station.get(field.name())));
            own.forEach(field -> cells.add(station.ok() ? station.get(field.name()) : null));
            cells.add(station.ok() ? station.summary() : null);
            cells.addAll(facts.cells(station.station()));
            Rows rows = new Rows(table);
            rows.add(cells.toArray());
            pieces.add(new KeyedTable.Piece(keysOf(station, keys), rows));
        }
        return new KeyedTable(keys, table, calendar, collected.scheduler().partition(pieces, 1));
    }

    /** Frees the cached rows. Tables read afterwards are computed again. */
    @Override
    public void close() {
        collected.release();
    }
}
