package io.lagwise.ingest;

import io.lagwise.analysis.Need;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Load;
import io.lagwise.parallel.Partitioned;
import java.util.List;
import java.util.OptionalDouble;

/** One file, or one DataFrame, of a data set. */
public interface Input {
    String name();

    /** All columns, with those of the station and the time. */
    List<String> allColumns();

    List<String> valueColumns();

    /** Those of the value columns that hold numbers. */
    List<String> numericColumns();

    Roles roles();

    /** Whether a column or the path gives the station. */
    boolean hasStation();

    /** What was detected, as lines for the terminal. */
    List<String> describe();

    /** A table that its engine reads. */
    interface SelfReading extends Input {
        /** Reads the columns with these names of its own, where an empty name is one that it lacks. */
        Partitioned<Load> read(List<String> wanted, List<Need> needs, int source, String otherStation, Selection rows);

        /** As {@link Source#lastTime}. */
        OptionalDouble lastTime();

        /** Whether it has partitions by date, and those of this period hold no rows of other dates. */
        boolean keepsToItsDates(Selection period);
    }
}
