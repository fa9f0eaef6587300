package io.lagwise.analysis;

import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** What a method may ask of its results, once all stations are done. */
public interface Completed {
    /** The rows of the stations table, in order. */
    List<StationRow> stations();

    /** Whether the analysis ran on moving windows, so that every table has the key {@code window}. */
    boolean windowed();

    /** Sums up a table where its rows are, one station's at a time; empty if no station has any. */
    <T extends Serializable> Optional<T> fold(Table table, Fn<Rows, T> function, Merge<T> merge);
}
