package io.lagwise.bench;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;

/** Spark as the launcher sets it up, with simulated Parquet data in a folder that is deleted afterwards. */
final class Workspace implements AutoCloseable {
    private final Path folder = Files.createTempDirectory(Path.of("target"), "benchmark");
    private final SparkSession spark = SparkSession.builder()
            .config(SharedSpark.conf()
                    .set("spark.local.dir", folder.toString())
                    .set("spark.shuffle.compress", "false")
                    .set("spark.shuffle.spill.compress", "false"))
            .getOrCreate();

    Workspace() throws IOException {}

    SparkSession spark() {
        return spark;
    }

    Path folder() {
        return folder;
    }

    /** Writes stations with the columns station, time, x and y. */
    Path simulate(int stations, long rows) {
        return simulate("gamma", stations, rows, "parquet");
    }

    Path simulate(String system, int stations, long rows, String format) {
        Path target = folder.resolve(system + stations + "x" + rows);
        Call.of("simulate", system, "--stations", stations, "--rows", rows, "--format", format, "--out", target)
                .succeeded();
        return target.resolve("data." + format);
    }

    /** The whole job at AR order 2, from Parquet to tables. It throws unless every station is fitted. */
    void irf(Path data, String options) {
        Call.on("irf", data, folder.resolve("out"), "--x x --y y --ar-order 2 --strict --no-report " + options)
                .succeeded();
    }

    /** The rows that the last job fitted. */
    long rowsFitted() {
        return (long) Arrays.stream(Csv.read(folder.resolve("out"), "stations").numbers("rows"))
                .sum();
    }

    static long heapMegabytes() {
        return Runtime.getRuntime().maxMemory() >> 20;
    }

    @Override
    public void close() throws IOException {
        spark.stop();
        org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
    }
}
