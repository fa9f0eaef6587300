package io.lagwise.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Notes;
import io.lagwise.numeric.Cholesky;
import io.lagwise.spark.Results;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The content of {@code run.json}: what was run, on what, and how it went. */
public final class Manifest {
    /** The version of the layout of results. */
    public static final int FORMAT_VERSION = 1;

    private static final int WARNINGS_LISTED = 100;

    private final Map<String, Object> content = new LinkedHashMap<>();

    public Manifest(String command, Map<String, Object> options) {
        content.put("format_version", FORMAT_VERSION);
        content.put("program_version", programVersion());
        content.put("command", command);
        content.put("options", options);
    }

    /** The version in the jar's manifest. */
    public static String programVersion() {
        return Objects.requireNonNullElse(Manifest.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public Manifest put(String key, Object value) {
        content.put(key, value);
        return this;
    }

    /** Adds the inputs, counts, notes and warnings of an analysis. */
    public Manifest describe(Results results) {
        List<StationRow> stations = results.stations();
        long ok = stations.stream().filter(StationRow::ok).count();
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("rows_read", results.rowsRead());
        List.of("rows_skipped", "cells_missing", "stamps_moved").forEach(kind -> counts.put(kind, 0L));
        results.notes().all().forEach(note -> counts.merge(note.kind(), note.count(), Long::sum));
        counts.put("stations_ok", ok);
        counts.put("stations_failed", stations.size() - ok);
        return put("inputs", results.origin().files())
                .put("tables", results.tableNames())
                .put("counts", counts)
                .put(
                        "reading",
                        results.notes().all().stream().map(Manifest::entry).toList())
                .put(
                        "warnings",
                        stations.stream()
                                .filter(row -> !row.message().isEmpty())
                                .limit(WARNINGS_LISTED)
                                .map(row -> row.station() + ": " + row.message())
                                .toList())
                .put("linear_algebra", Cholesky.backend(results.analysis().largestSystem()));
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

    public String toJson() throws IOException {
        return new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(content) + "\n";
    }
}
