package io.lagwise.run;

import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.StationException;
import io.lagwise.grid.Notes;
import io.lagwise.report.Excerpt;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one station gave: its row, its notes, and its rows of the other tables. */
public final class StationResult implements Serializable {
    private static final long serialVersionUID = 1;

    private final StationRow row;
    private final Notes notes = new Notes();
    private final HashMap<String, Rows> tables = new HashMap<>();
    private final LinkedHashMap<String, Excerpt> sketches = new LinkedHashMap<>();

    private String solver = "";

    StationResult(StationRow row) {
        this.row = row;
    }

    public StationRow row() {
        return row;
    }

    /** The station's rows of a table, without the keys; null if it has none. */
    public @Nullable Rows rows(String table) {
        return tables.get(table);
    }

    /** What it gave to the report alone, by the name of the table. */
    Map<String, Excerpt> sketches() {
        return sketches;
    }

    /** The library that solved its equations, in the JVM where it ran; empty if it failed. */
    String solver() {
        return solver;
    }

    void solvedBy(String library) {
        solver = library;
    }

    Notes notes() {
        return notes;
    }

    Rows rowsToFill(Table table) {
        return tables.computeIfAbsent(table.name(), name -> new Rows(table));
    }

    void fail(StationException fault) {
        row.fail(fault);
        tables.clear();
        sketches.clear();
    }

    StationResult sketchesAlone() {
        StationResult light = new StationResult(row);
        light.sketches.putAll(sketches);
        return light;
    }

    /** The row and the notes alone, small enough for the driver. */
    StationResult withoutTables() {
        StationResult light = new StationResult(row);
        light.notes.merge(notes);
        light.solver = solver;
        return light;
    }
}
