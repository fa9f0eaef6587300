package io.lagwise.spark;

import io.lagwise.fault.UsageException;
import io.lagwise.series.LocalSeries;
import java.io.Serializable;

/** How stations are spread over the cluster. Results do not depend on it beyond rounding. Immutable. */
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

    private RunOptions() {}

    public static RunOptions defaults() {
        return new RunOptions();
    }

    private RunOptions copy() {
        RunOptions copy = new RunOptions();
        copy.execution = execution;
        copy.blockRows = blockRows;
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

    public Execution execution() {
        return execution;
    }

    public int blockRows() {
        return blockRows;
    }
}
