package io.lagwise.analysis;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;

/** Where an analysis puts the results of one station. */
public interface Findings {
    /** The station's row in the stations table. */
    StationRow station();

    /** The station's rows of a table, to add to. */
    Rows rows(Table table);

    /** Adds rows that are as many as the series' own. For a long station they never reach the driver. */
    void addPerBlock(Table table, Blocks blocks, Fn<Block, Rows> function);
}
