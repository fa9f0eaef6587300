package io.lagwise.spark;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Windows;
import io.lagwise.series.LocalSeries;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The moving windows, and how stations are spread over the cluster, which changes results by rounding only. Immutable. */
public final class RunOptions implements Serializable {
    private static final long serialVersionUID = 1;

    /** One task for each station, or each station in time blocks. {@code AUTO} picks for each station. */
    public enum Execution {
        AUTO,
        STATIONS,
        BLOCKS
    }

    private Execution execution = Execution.AUTO;
    private int blockRows = LocalSeries.BLOCK_ROWS;

    private Windows windows = Windows.NONE;
    private List<String> only = List.of();

    private RunOptions() {}

    public static RunOptions defaults() {
        return new RunOptions();
    }

    private RunOptions copy() {
        RunOptions copy = new RunOptions();
        copy.execution = execution;
        copy.blockRows = blockRows;
        copy.windows = windows;
        copy.only = only;
        return copy;
    }

    public RunOptions withExecution(Execution way) {
        RunOptions copy = copy();
        copy.execution = way;
        return copy;
    }

    /** The steps in a block. Blocks are never shorter than their overlap. */
    public RunOptions withBlockRows(int rows) {
        if (rows < 1 || rows > 100_000_000) {
            throw new UsageException("--block-rows must be from 1 to 100000000, not " + rows);
        }
        RunOptions copy = copy();
        copy.blockRows = rows;
        return copy;
    }

    /** Repeats the analysis on moving windows of each length: a duration such as {@code 30d}, or a count of steps. */
    public RunOptions withWindow(String... lengths) {
        RunOptions copy = copy();
        copy.windows = windows.withLengths(List.of(lengths));
        return copy;
    }

    /** How far each window starts after the last: a duration or a count of steps. The default is the window's length. */
    public RunOptions withStride(String stride) {
        RunOptions copy = copy();
        copy.windows = windows.withStride(stride);
        return copy;
    }

    /** Analyses these stations alone. With none, all are analysed. */
    public RunOptions withOnly(String... stations) {
        RunOptions copy = copy();
        copy.only = List.of(stations);
        return copy;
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

    Windows windows() {
        return windows;
    }

    public Execution execution() {
        return execution;
    }

    public int blockRows() {
        return blockRows;
    }
}
