package io.lagwise.run;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Windows;
import io.lagwise.ingest.shape.Names;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which stations and windows are analysed, and how they are spread over the workers.
 *
 * @param only the stations to analyse; none for all
 */
public record Schedule(Execution execution, int blockRows, Windows windows, List<String> only) implements Serializable {
    /** Every station's whole record. */
    public static final Schedule DEFAULT = new Schedule(
            ExecutionKeys.EXECUTION.byDefault(), ExecutionKeys.BLOCK_ROWS.byDefault(), Windows.NONE, List.of());

    /** One task for each station, or each station in time blocks. {@code AUTO} picks for each station. */
    public enum Execution {
        AUTO,
        STATIONS,
        BLOCKS
    }

    public Schedule {
        only = only.stream().map(Names::normal).toList();
        if (blockRows < 1 || blockRows > 100_000_000) {
            throw new UsageException("--block-rows must be from 1 to 100000000, not " + blockRows);
        }
    }

    /** The rows of the stations to analyse, out of those that were read. */
    SortedMap<String, Long> choose(SortedMap<String, Long> rows) {
        if (only.isEmpty()) {
            return rows;
        }
        SortedMap<String, Long> chosen = new TreeMap<>();
        for (String station : only) {
            Long count = rows.get(station);
            if (count == null) {
                throw new UsageException("--only: there is no station '" + station + "'. The nearest are: "
                        + String.join(", ", Spelling.nearest(station, rows.keySet(), 6)));
            }
            chosen.put(station, count);
        }
        return chosen;
    }
}
