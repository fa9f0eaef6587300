package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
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
     * @param held for each file, the columns that it has
     * @param notes on whole files, made before any row is read
     */
    record Reading(JavaRDD<Load> loads, Origin origin, boolean rowOrder, List<List<Need>> held, Notes notes) {
        /** What to throw when reading has failed: a refusal if the data is at fault, and never a password. */
        public RuntimeException explain(Exception thrown) {
            String message = String.valueOf(thrown.getMessage());
            if (Causes.find(thrown, UsageException.class).isPresent()
                    || (Causes.find(thrown, OutOfMemoryError.class).isEmpty()
                            && (message.contains("FAILED_READ_FILE")
                                    || message.contains("Encountered error while reading file")))) {
                return Shown.unreadable(Shown.some(origin.files()), thrown);
            }
            String safe = Shown.withoutSecrets(message);
            return safe.equals(message) && thrown instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(safe, safe.equals(message) ? thrown : null);
        }
    }
}
