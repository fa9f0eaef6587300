package io.lagwise.bench;

import io.lagwise.analysis.Need;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.grid.Batch;
import io.lagwise.ingest.DataFiles;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Reads a clean, simulated CSV with detection and all, against Spark's own reader with a given schema. */
public final class ReadingBenchmark {
    static final String HEAP = "2g";

    private static final int STATIONS = 100;

    private ReadingBenchmark() {}

    /** The one argument, if any, is the number of rows. */
    public static void main(String[] arguments) throws IOException {
        int rows = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000_000;
        Path file = Files.createTempFile("reading", ".csv");
        try (SparkSession spark = SparkSession.builder()
                .config(SharedSpark.conf().setMaster("local[*]"))
                .getOrCreate()) {
            write(file, rows);
            double theirs = Timing.median(1, () -> require(rows, withSpark(spark, file)));
            double ours = Timing.median(1, () -> require(rows, withLagwise(spark, file)));
            Timing.atMost(
                    String.format(Locale.ROOT, "Reading a CSV of %,d rows", rows),
                    ours,
                    "Spark's reader with a schema",
                    theirs,
                    1.5);
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String[] stamps = IntStream.rangeClosed(0, rows / STATIONS)
                .mapToObj(hour ->
                        Instant.ofEpochSecond(1_000_000_800L + 3600L * hour).toString())
                .toArray(String[]::new);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("station,time,rain,flow\n");
            for (int row = 0; row < rows; row++) {
                out.write("s" + row / stamps.length + "," + stamps[row % stamps.length] + ","
                        + random.nextInt(300) / 10.0 + "," + (10 + random.nextInt(100_000)) / 10_000.0 + "\n");
            }
        }
    }

    /** Uses every column, so that Spark parses them all. */
    private static long withSpark(SparkSession spark, Path file) {
        return spark.read()
                .option("header", true)
                .schema("station string, time timestamp, rain double, flow double")
                .csv(file.toString())
                .agg(functions.count("time"), functions.count("station"), functions.sum("rain"), functions.sum("flow"))
                .first()
                .getLong(0);
    }

    private static long withLagwise(SparkSession spark, Path file) {
        return DataFiles.open(List.of(file.toString()), ReadOptions.defaults(), SparkEngine.in(spark))
                .read(List.of(Need.number("rain"), Need.number("flow")))
                .loads()
                .reduce(load -> load.batches().stream().mapToLong(Batch::size).sum(), Long::sum)
                .orElseThrow();
    }

    private static void require(long rows, long read) {
        if (read != rows) {
            throw new IllegalStateException(read + " rows were read of " + rows);
        }
    }
}
