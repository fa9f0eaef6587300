package io.lagwise.output;

import io.lagwise.fault.UsageException;
import io.lagwise.spark.Frames;
import io.lagwise.spark.Sheet;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** Writes one table. */
final class TableWriter {
    private TableWriter() {}

    /** The executors format the rows, which come to the driver a few partitions at a time. */
    static void csv(SparkSession spark, Sheet sheet, Store store, String name) throws IOException {
        CsvText csv = new CsvText(sheet.keys(), sheet.table().fields(), sheet.calendar());
        JavaRDD<byte[]> text = sheet.pieces().map(csv::format);
        int atOnce = Math.min(4, spark.sparkContext().defaultParallelism());
        store.write(name, out -> {
            out.write(csv.header());
            for (int first = 0; first < text.getNumPartitions(); first += atOnce) {
                int[] partitions = IntStream.range(first, Math.min(first + atOnce, text.getNumPartitions()))
                        .toArray();
                for (List<byte[]> partition : text.collectPartitions(partitions)) {
                    for (byte[] piece : partition) {
                        out.write(piece);
                    }
                }
            }
        });
    }

    static void parquet(SparkSession spark, Sheet sheet, Store store, String name) throws IOException {
        Frames.of(spark, sheet).write().parquet(store.path(name).toString());
        if (store.local() && !spark.sparkContext().isLocal()) {
            requireAllRows(sheet, store.child(name));
        }
    }

    /** An executor on another machine writes a local path to its own disk, and Spark calls that a success. */
    static void requireAllRows(Sheet sheet, Store table) throws IOException {
        long expected = sheet.pieces().map(piece -> (long) piece.rows().size()).fold(0L, Long::sum);
        long found = 0;
        for (FileStatus part : table.list()) {
            if (part.getPath().getName().startsWith("part-")) {
                try (ParquetFileReader reader = ParquetFileReader.open(
                        HadoopInputFile.fromStatus(part, table.system().getConf()))) {
                    found += reader.getRecordCount();
                }
            }
        }
        if (found != expected) {
            throw new UsageException("--out: " + found + " of the " + expected + " rows of the table "
                    + sheet.table().name()
                    + " arrived. Parquet needs a folder that all executors share, such as on HDFS");
        }
    }
}
