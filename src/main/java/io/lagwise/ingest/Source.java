package io.lagwise.ingest;

import io.lagwise.analysis.DataOutline;
import io.lagwise.analysis.Need;
import io.lagwise.fault.Causes;
import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.layout.Division;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.text.Shown;
import io.lagwise.parallel.Partitioned;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Data whose columns are known, and which can be read for some of them. */
public interface Source extends DataOutline {
    /** One table as a source. */
    static Source of(Input.SelfReading table, ReadOptions options) {
        return new DataSet(List.of(table), options, null, new Notes());
    }

    /** Plans the reading of these columns, named as {@link #columns()} names them. */
    default Reading read(List<Need> needs) {
        return read(needs, Selection.ALL);
    }

    /** The same, where tables and columnar files may leave out the rows that are not wanted. */
    Reading read(List<Need> needs, Selection wanted);

    /** The first table whose rows are of several series that the options do not keep apart. */
    Optional<Division> division(Supplier<Selection> rows);

    /** Refuses such a table. With a rule for duplicates the user has chosen to mix its series, and is only warned. */
    default void requireUnmixed(GridOptions grid, Supplier<Selection> rows) {
        if (grid.duplicates() == GridOptions.Duplicates.FAIL) {
            division(rows).ifPresent(division -> {
                throw division.refusal();
            });
        }
    }

    /** That of times which state none. */
    ZoneId zone();

    /** Whether any input can leave out rows. */
    boolean selective();

    /** The latest time in the inputs that can leave out rows, if each of them can tell it without being read whole. */
    OptionalDouble lastTime();

    /**
     * Rows, yet to be read.
     *
     * @param rowOrder whether the data has no time, so that the batches' times mean nothing
     * @param held for each of the origin's files, the columns that it has
     * @param notes on whole files, made before any row is read
     * @param counted the stations that notes tell of; none for all
     */
    record Reading(
            Partitioned<Load> loads,
            Origin origin,
            boolean rowOrder,
            List<List<Need>> held,
            Notes notes,
            ReadOptions options,
            List<String> counted) {
        /** What to throw when reading has failed: a refusal if the data is at fault, and never a password. */
        public RuntimeException explain(Exception thrown) {
            String message = String.valueOf(thrown.getMessage());
            if (Causes.find(thrown, UsageException.class).isPresent()
                    || (Causes.find(thrown, OutOfMemoryError.class).isEmpty()
                            && (message.contains("FAILED_READ_FILE")
                                    || message.contains("Encountered error while reading file")))) {
                return Shown.unreadable(Shown.some(origin.distinctFiles()), thrown);
            }
            String safe = Secrets.hiddenInUris(message);
            return safe.equals(message) && thrown instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(safe, safe.equals(message) ? thrown : null);
        }
    }
}
