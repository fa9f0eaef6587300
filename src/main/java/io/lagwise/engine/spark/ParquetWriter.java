package io.lagwise.engine.spark;

import io.lagwise.fault.UsageException;
import io.lagwise.output.KeyedTable;
import io.lagwise.storage.Entry;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.SparkSession;

/** Writes a table as Parquet, from the executors. */
final class ParquetWriter {
    private ParquetWriter() {}

    static void write(SparkSession spark, KeyedTable table, HadoopStorage storage, URI folder) throws IOException {
        Frames.of(spark, table).write().parquet(new Path(folder).toString());
        if (storage.isLocal(folder) && !spark.sparkContext().isLocal()) {
            requireAllRows(table, storage, folder);
        }
    }

    /** An executor on another machine writes a local path to its own disk, and Spark calls that a success. */
    static void requireAllRows(KeyedTable table, HadoopStorage storage, URI folder) throws IOException {
        long expected = table.pieces()
                .reduce(piece -> (long) piece.rows().size(), Long::sum)
                .orElse(0L);
        long found = 0;
        for (Entry part : storage.list(folder)) {
            if (part.name().startsWith("part-")) {
                try (ParquetFileReader reader = ParquetFileReader.open(
                        HadoopInputFile.fromPath(new Path(part.uri()), storage.configuration()))) {
                    found += reader.getRecordCount();
                }
            }
        }
        if (found != expected) {
            throw new UsageException("--out: " + found + " of the " + expected + " rows of the table "
                    + table.table().name()
                    + " arrived. Parquet needs a folder that all executors share, such as on HDFS");
        }
    }
}
