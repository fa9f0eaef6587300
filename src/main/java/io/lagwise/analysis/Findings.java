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

    /** The last time of any station in the run's period; NaN in a window. */
    default double networkEnd() {
        return Double.NaN;
    }

    /** Whether this run of the station is drawn in a report. If not, work on a sketch is wasted. */
    boolean sketched();

    /** Hands the record to the report, and to no table. It is thinned at once. Stretches may come in any order. */
    void sketch(Sketch sketch);

    /** The same for every block, thinned where the block is. The function is not called unless {@link #sketched}. */
    void sketch(Blocks blocks, Fn<Block, Sketch> function);
}
