package io.lagwise.ingest;

import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.Listing;
import io.lagwise.parallel.Scheduler;
import io.lagwise.storage.Storage;
import java.util.List;
import java.util.Map;

/** What reading needs of an engine. */
public interface Platform {
    Storage storage();

    /** Cheap to ask for: an engine starts its workers when they are first given work. */
    Scheduler scheduler();

    /**
     * The tables of the Parquet and ORC files among these, each under the first of its files.
     *
     * @param files all that was found, with the kind of each
     */
    Map<Listing.Found, List<Input.SelfReading>> columnar(Map<Listing.Found, DataFile.Kind> files, ReadOptions options);

    /** A table or view of Spark's catalog. */
    Input.SelfReading table(String name, ReadOptions options);

    /** Refuses data of about so many bytes, as plain text, if that is too much for the engine. */
    default void admit(long bytes) {}
}
