package io.lagwise.grid;

import io.lagwise.analysis.StationRow;
import io.lagwise.fault.StationException;
import io.lagwise.series.Layout;
import io.lagwise.series.Segment;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How a station's rows met its grid. The coverage of blocks merges into that of the station. */
public final class Coverage implements Serializable {
    private static final long serialVersionUID = 1;

    private final Notes notes = new Notes();
    private final TreeMap<Long, Long> stretches = new TreeMap<>();
    private long kept;
    private long skipped;
    private long conflictIndex = Long.MAX_VALUE;
    private String conflict = "";

    /** The coverage of no rows. */
    public Coverage() {}

    Coverage(List<Segment> segments) {
        segments.forEach(segment -> stretches.put(segment.start(), segment.end()));
    }

    void keep() {
        kept++;
    }

    void skip(String file, String near) {
        skipped++;
        notes.add("rows_skipped", file, "off the time grid", 1, "near " + near);
    }

    void conflict(long index, String message) {
        if (index < conflictIndex) {
            conflictIndex = index;
            conflict = message;
        }
    }

    /** Adds the other to this, and returns this. */
    public Coverage merge(Coverage other) {
        notes.merge(other.notes);
        stretches.putAll(other.stretches);
        kept += other.kept;
        skipped += other.skipped;
        conflict(other.conflictIndex, other.conflict);
        return this;
    }

    public Notes notes() {
        return notes;
    }

    /** Judges the whole station: fails it, or warns on its row and gives its layout. */
    public Layout layout(Grid grid, Map<String, List<String>> labels, StationRow row) {
        if (skipped * 10 > kept + skipped) {
            throw new StationException(skipped + " of " + (kept + skipped) + " rows are off the grid of "
                    + grid.axis().describeLag(1) + ": resample with --step");
        }
        if (!conflict.isEmpty()) {
            throw new StationException(conflict);
        }
        long previous = stretches.firstKey();
        for (Map.Entry<Long, Long> stretch : stretches.entrySet()) {
            if (stretch.getKey() - previous > Math.max(kept, 1000)) {
                row.warn("no rows between " + grid.axis().describe(previous - 1) + " and "
                        + grid.axis().describe(stretch.getKey())
                        + ", a gap longer than the record: check those stamps");
            }
            previous = stretch.getValue();
        }
        return new Layout(row.station(), grid.origin().names(), labels, grid.axis(), stretches.firstKey(), previous);
    }
}
