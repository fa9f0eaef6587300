package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.grid.Derivation;
import io.lagwise.grid.Extent;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Origin;
import io.lagwise.series.Layout;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that a task needs to take a station through one analysis.
 *
 * @param sketchRows the rows that a station may keep of each table of its sketch; 0 for no sketch
 */
public record Plan(
        Analysis analysis,
        Origin origin,
        GridOptions grid,
        Derivation derivation,
        double lastTime,
        int blockRows,
        int sketchRows,
        HashMap<String, Map<String, List<String>>> labels)
        implements Serializable {
    /** A task holds about this many cells of its stations at most. */
    private static final long CELLS = 4 * Analysis.LONG_STATION;

    Plan with(Analysis other) {
        return new Plan(other, origin, grid, derivation, lastTime, blockRows, sketchRows, labels);
    }

    /** The rows that suit one task: fewer where they are wide. */
    public long taskRows() {
        return Math.min(Analysis.LONG_STATION, CELLS / (origin.columns().size() + 1));
    }

    public Layout layout(String station, Extent extent) {
        return extent.layout(station, origin.names(), labels.getOrDefault(station, Map.of()));
    }
}
