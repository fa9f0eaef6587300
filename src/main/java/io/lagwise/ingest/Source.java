package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.grid.Origin;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** Data whose columns are known, and which can be read for some of them. */
public interface Source {
    /** The columns that hold values. */
    ColumnNames columns();

    /** Those of the columns that hold numbers. */
    default List<String> numericColumns() {
        return columns().names();
    }

    /** What was detected in each file, as lines for the terminal. */
    default List<String> describe() {
        return List.of();
    }

    /** Plans the reading of these columns, named as {@link #columns()} names them. */
    Reading read(List<Need> needs);

    /**
     * Rows, yet to be read.
     *
     * @param rowOrder whether the data has no time, so that the batches' times mean nothing
     */
    record Reading(JavaRDD<Load> loads, Origin origin, boolean rowOrder) {}
}
