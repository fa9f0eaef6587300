package io.lagwise.run;

import io.lagwise.grid.Batch;
import io.lagwise.ingest.Platform;
import io.lagwise.option.Arguments;
import io.lagwise.output.KeyedTable;
import io.lagwise.parallel.Partitioned;
import java.io.IOException;
import java.net.URI;

/** What runs the pipeline: threads in this JVM, or Spark. The pipeline itself is the same on both. */
public interface Engine extends Platform, AutoCloseable {
    /** As {@code --engine} and run.json name it. */
    String name();

    /** Refuses, before any work, options of an analysis that this engine cannot honour. */
    default void admit(Arguments arguments) {}

    default Heaps heaps() {
        return Heaps.own();
    }

    /** Writes a table as a folder of Parquet files. */
    void writeParquet(KeyedTable table, URI folder) throws IOException;

    /** Reads a table of models that {@link #writeParquet} wrote. */
    Partitioned<StoredModel> readModels(URI folder);

    /** Takes stations through their analysis with all the workers, and hands the results to the collector in order. */
    void runSpread(LongStations stations, Partitioned<Batch> batches, ResultCollector results);

    @Override
    void close();
}
