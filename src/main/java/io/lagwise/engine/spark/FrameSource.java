package io.lagwise.engine.spark;

import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.Source;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A DataFrame as a source. Its station, time and text cells are read by the same rules as those of files. */
public final class FrameSource {
    private FrameSource() {}

    /** {@code name} stands for the frame in messages. */
    public static Source of(Dataset<Row> frame, String name, ReadOptions options) {
        return Source.of(new FrameTable(frame, name, "DataFrame", options, true), options);
    }
}
