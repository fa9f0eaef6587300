package io.lagwise.ingest;

import io.lagwise.grid.Selection;
import io.lagwise.ingest.layout.Division;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Demand;
import io.lagwise.ingest.shape.Load;
import io.lagwise.parallel.Partitioned;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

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

    /** The variables that these columns name in a long table, each with whether it holds numbers. */
    Map<String, Boolean> variables(List<String> keys);

    /**
     * The columns that divide the rows into series, if the options name none of them.
     *
     * @param rows those to judge by, for an input that can leave out the others
     */
    Optional<Division> division(Supplier<Selection> rows);

    /** A table that its engine reads. */
    interface SelfReading extends Input {
        /** Plans the reading. Rows outside the selection may be left out. */
        Partitioned<Load> read(Demand demand, Selection rows);

        /** As {@link Source#lastTime}. */
        OptionalDouble lastTime();

        /** Whether it has partitions by date, and those of this period hold no rows of other dates. */
        boolean keepsToItsDates(Selection period);
    }
}
