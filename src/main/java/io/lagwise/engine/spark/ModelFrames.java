package io.lagwise.engine.spark;

import io.lagwise.fault.UsageException;
import io.lagwise.parallel.Partitioned;
import io.lagwise.run.Models;
import io.lagwise.run.StoredModel;
import io.lagwise.storage.Places;
import java.net.URI;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The table of models, from a DataFrame. */
public final class ModelFrames {
    private ModelFrames() {}

    /** Refuses a frame with other columns. */
    public static Partitioned<StoredModel> of(Dataset<Row> frame) {
        Models.requireColumns(List.of(frame.columns()));
        return new OnSpark<>(
                frame.javaRDD().map(row -> new StoredModel(String.valueOf(row.get(0)), String.valueOf(row.get(1)))));
    }

    static Partitioned<StoredModel> read(SparkSession spark, URI folder) {
        Dataset<Row> frame;
        try {
            frame = spark.read().parquet(new org.apache.hadoop.fs.Path(folder).toString());
        } catch (Exception e) { // Spark throws its checked exceptions undeclared.
            throw new UsageException("--model: " + Places.text(folder) + " cannot be read as Parquet: fit again");
        }
        return of(frame);
    }
}
