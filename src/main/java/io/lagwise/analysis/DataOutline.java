package io.lagwise.analysis;

import java.util.List;

/** What is known of data before its rows are read. */
public interface DataOutline {
    /** The columns that hold values. */
    ColumnNames columns();

    /** Whether its times are dates. */
    boolean calendar();

    /** Those of the columns that hold numbers. */
    default List<String> numericColumns() {
        return columns().names();
    }

    /** What was detected in each file, as lines for the terminal. */
    default List<String> describe() {
        return List.of();
    }
}
