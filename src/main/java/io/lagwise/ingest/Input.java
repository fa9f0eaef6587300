package io.lagwise.ingest;

import java.util.List;

/** One file, or one DataFrame, of a data set. */
interface Input {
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
}
