package io.lagwise.engine.spark;

import io.lagwise.fault.UsageException;
import io.lagwise.output.KeyedTable;
import io.lagwise.storage.Entry;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.SparkSession;

/** Writes a table as Parquet, from the executors. */
final class ParquetWriter {
    private static final String COMMITTER = "spark.sql.parquet.output.committer.class";

    /** For a session that does not say. Spark's own defaults write a retired type, and in Spark 3 refuse old times. */
    private static final Map<String, String> TIMES = Map.of(
            "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS",
            "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED",
            "spark.sql.parquet.int96RebaseModeInWrite", "CORRECTED");

    /** These rename a folder in one step, as Spark's own way to commit a task needs. */
    private static final Set<String> ATOMIC_RENAMES = Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

    private ParquetWriter() {}

    /** The session has these settings for as long as the work takes, but for those that the user has set. */
    private static void withTimes(SparkSession spark, Runnable work) {
        List<String> unset =
                TIMES.keySet().stream().filter(key -> !isSet(spark, key)).toList();
        TIMES.forEach((key, value) -> {
            if (unset.contains(key)) {
                spark.conf().set(key, value);
            }
        });
        try {
            work.run();
        } finally {
            unset.forEach(spark.conf()::unset);
        }
    }

    private static boolean isSet(SparkSession spark, String key) {
        return spark.conf().get(key, (String) null) != null;
    }

    /** Whether the store needs our committer, the site has chosen none, and Hadoop can load ours. */
    private static boolean commitsByRecord(SparkSession spark, URI folder) {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        return !ATOMIC_RENAMES.contains(folder.getScheme())
                && !isSet(spark, COMMITTER)
                && !isSet(spark, "spark.sql.sources.commitProtocolClass")
                && hadoop.get(COMMITTER) == null
                && hadoop.getClassByNameOrNull(RecordingCommitter.class.getName()) != null;
    }

    static void write(SparkSession spark, KeyedTable table, HadoopStorage storage, URI folder) throws IOException {
        Map<String, String> options =
                commitsByRecord(spark, folder) ? Map.of(COMMITTER, RecordingCommitter.class.getName()) : Map.of();
        withTimes(spark, () -> Frames.of(spark, table).write().options(options).parquet(new Path(folder).toString()));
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
