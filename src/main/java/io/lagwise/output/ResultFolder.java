package io.lagwise.output;

import io.lagwise.spark.Frames;
import io.lagwise.spark.Sheet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** The folder that a run writes into. */
public final class ResultFolder {
    private final SparkSession spark;
    private final FileSystem system;
    private final Path folder;
    private final Format format;

    public ResultFolder(SparkSession spark, String location, Format format) throws IOException {
        this.spark = spark;
        this.folder = new Path(location);
        FileSystem found = folder.getFileSystem(spark.sparkContext().hadoopConfiguration());
        this.system = found instanceof org.apache.hadoop.fs.LocalFileSystem local ? local.getRawFileSystem() : found;
        this.format = format;
    }

    /** Writes a table. CSV comes to the driver a few partitions at a time. */
    public void write(Sheet sheet) throws IOException {
        Path target = new Path(folder, format.fileName(sheet.table().name()));
        if (format == Format.PARQUET) {
            Frames.of(spark, sheet).write().mode("overwrite").parquet(target.toString());
            return;
        }
        CsvText csv = new CsvText(sheet.keys(), sheet.table().fields(), sheet.calendar());
        JavaRDD<byte[]> text = sheet.pieces().map(csv::format);
        int atOnce = Math.min(4, spark.sparkContext().defaultParallelism());
        try (OutputStream out = system.create(target)) {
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
        }
    }

    /** Writes a small file whole. */
    public void write(String name, String text) throws IOException {
        try (OutputStream out = system.create(new Path(folder, name))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
