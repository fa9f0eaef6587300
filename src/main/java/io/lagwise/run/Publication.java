package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Notes;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.output.CsvFile;
import io.lagwise.output.Format;
import io.lagwise.output.GeoJson;
import io.lagwise.output.KeyedTable;
import io.lagwise.output.Manifest;
import io.lagwise.output.ResultFolder;
import io.lagwise.report.Page;
import io.lagwise.report.Section;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes results into a folder, with their report and run.json. All doors write through here. */
public final class Publication implements AutoCloseable {
    private static final int WARNINGS_LISTED = 100;

    private final Context context;
    private final ResultFolder folder;
    private final boolean reported;

    /** Takes the folder of {@code --out}. */
    Publication(Context context, Arguments run) throws IOException {
        this.context = context;
        this.reported = !run.get(RunKeys.NO_REPORT);
        this.folder = ResultFolder.open(run.get(RunKeys.OUT), context.engine().storage(), context.notices());
    }

    /**
     * Writes one analysis as its command would.
     *
     * @param options all that the command takes, for the defaults in run.json
     * @return whether the results replaced the earlier ones
     */
    public static boolean save(Context context, AnalysisResults results, Arguments arguments, List<Option<?>> options)
            throws IOException {
        try (Publication publication = new Publication(context, arguments)) {
            publication.protect(results.origin().files());
            publication.expect(tableFiles("", results.analysis(), arguments));
            Written written = publication.write("", results, arguments, options);
            return publication.publish(written.report(), written.manifest(), written.succeeded());
        }
    }

    /** The path of a file of the analysis with this name, within the folder. */
    static String file(String name, String file) {
        return name.isEmpty() ? file : name + "/" + file;
    }

    static List<String> tableFiles(String name, Analysis analysis, Arguments arguments) {
        return AnalysisResults.tableNames(analysis).stream()
                .map(table -> file(name, arguments.get(RunKeys.FORMAT).fileName(table)))
                .toList();
    }

    boolean reported() {
        return reported;
    }

    void protect(Collection<String> locations) throws IOException {
        folder.protect(locations);
    }

    /** Refuses, before the work is done, if these files and the report could not be published. */
    void expect(List<String> files) throws IOException {
        folder.expect(
                reported ? Stream.concat(Stream.of(Page.FILE), files.stream()).toList() : files);
    }

    void write(String name, KeyedTable table, Format format) throws IOException {
        context.progress().doing("writing the table " + table.table().name());
        Engine engine = context.engine();
        folder.write(file(name, format.fileName(table.table().name())), place -> {
            switch (format) {
                case CSV -> CsvFile.write(table, engine.storage(), place);
                case PARQUET -> engine.writeParquet(table, place);
            }
        });
    }

    /** Writes the tables of one analysis, and its own run.json if it has a name in a job. */
    Written write(String name, AnalysisResults results, Arguments arguments, List<Option<?>> options)
            throws IOException {
        folder.protect(results.origin().files());
        for (String table : results.tableNames()) {
            write(name, results.table(table), arguments.get(RunKeys.FORMAT));
        }
        KeyedTable placed = results.table(AnalysisResults.STATIONS);
        if (GeoJson.suits(placed)) {
            folder.write(
                    file(name, GeoJson.FILE),
                    place -> context.engine().storage().write(place, out -> GeoJson.write(placed, out)));
        }
        String method = results.analysis().name();
        Manifest manifest = manifest(context, results, arguments, options);
        if (!name.isEmpty()) {
            folder.write(file(name, Manifest.FILE), manifest.toJson());
        }
        List<StationRow> stations = results.stations();
        return new Written(
                manifest,
                reported
                        ? List.of(Reports.section(name.isEmpty() ? method : name, results, arguments.recorded(options)))
                        : List.of(),
                stations.stream().anyMatch(StationRow::ok)
                        && (!arguments.get(RunKeys.STRICT) || stations.stream().allMatch(StationRow::ok)));
    }

    /** The start of every run.json: the command, the options given, the defaults in force, and the engine. */
    public static Manifest manifest(Context context, String command, Arguments arguments, List<Option<?>> options) {
        return new Manifest(command, arguments.recorded(options))
                .put("defaults", arguments.defaults(options))
                .put("engine", context.engine().name());
    }

    /** The run.json of one analysis, but for its files. */
    public static Manifest manifest(
            Context context, AnalysisResults results, Arguments arguments, List<Option<?>> options) {
        return describe(manifest(context, results.analysis().name(), arguments, options), results);
    }

    /** The report of one analysis. No table is written for it. */
    public static String report(AnalysisResults results, Arguments arguments, List<Option<?>> options) {
        return Reports.page(List.of(Reports.section(results.analysis().name(), results, arguments.recorded(options))));
    }

    private static Manifest describe(Manifest manifest, AnalysisResults results) {
        Map<String, Object> columns = new LinkedHashMap<>();
        results.tableNames()
                .forEach(table -> columns.put(table, results.table(table).types()));
        List<StationRow> stations = results.stations();
        long ok = named(stations.stream().filter(StationRow::ok));
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("rows_read", results.rowsRead());
        List.of("rows_skipped", "cells_missing", "stamps_moved").forEach(kind -> counts.put(kind, 0L));
        results.notes().all().forEach(note -> counts.merge(note.kind(), note.count(), Long::sum));
        counts.put("stations_ok", ok);
        counts.put("stations_failed", named(stations.stream()) - ok);
        if (results.windowed()) {
            counts.put("windows_ok", stations.stream().filter(StationRow::ok).count());
            counts.put(
                    "windows_failed",
                    stations.stream()
                            .filter(row -> row.window() > 0 && !row.ok())
                            .count());
        }
        return manifest.put("inputs", results.origin().distinctFiles())
                .put("tables", results.tableNames())
                .put("columns", columns)
                .put("counts", counts)
                .put(
                        "reading",
                        results.notes().all().stream().map(Publication::entry).toList())
                .put(
                        "warnings",
                        stations.stream()
                                .filter(row -> !row.message().isEmpty())
                                .limit(WARNINGS_LISTED)
                                .map(row -> row.station() + ": " + row.message())
                                .toList())
                .put("linear_algebra", results.solvers());
    }

    private static long named(Stream<StationRow> rows) {
        return rows.map(StationRow::station).distinct().count();
    }

    private static Map<String, Object> entry(Notes.Note note) {
        return new TreeMap<>(Map.of(
                "kind",
                note.kind(),
                "file",
                note.file(),
                "detail",
                note.detail(),
                "count",
                note.count(),
                "sample",
                note.sample()));
    }

    /** Adds the report, and puts all in the place of the earlier results; false if those had to stay. */
    boolean publish(List<Section> sections, Manifest manifest, boolean succeeded) throws IOException {
        if (reported) {
            context.progress().doing("writing the report");
            folder.write(Page.FILE, Reports.page(sections));
        }
        return folder.publish(manifest, succeeded);
    }

    @Override
    public void close() {
        folder.close();
    }

    /** What is kept of an analysis once its tables are written. {@code report} has one section or none. */
    record Written(Manifest manifest, List<Section> report, boolean succeeded) {}
}
