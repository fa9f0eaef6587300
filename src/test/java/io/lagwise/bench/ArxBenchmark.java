package io.lagwise.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.StationRow;
import io.lagwise.arx.ArxAnalysis;
import io.lagwise.arx.ArxOptions;
import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;

/** The search of a large network, against a job that only reads and groups the same rows. */
public final class ArxBenchmark {
    static final String HEAP = "3g";

    private static final int STATIONS = 10_000;
    private static final int ROWS = 1000;

    private ArxBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("arx-benchmark");
        try (SparkSession spark = SharedSpark.session()) {
            Call.of("simulate", "arx", "--stations", STATIONS, "--rows", ROWS, "--format", "parquet", "--out", folder)
                    .succeeded();
            Path data = folder.resolve("data.parquet");
            double floor = Timing.median(3, () -> Floor.readAndGroup(spark, data));
            double search = Timing.median(3, () -> search(spark, data));
            Timing.atMost(
                    "arx on 10,000 stations of 1,000 rows, 2 inputs, lags 0..9",
                    search,
                    "reading and grouping",
                    floor,
                    2);
        } finally {
            FileUtil.fullyDelete(folder.toFile());
        }
    }

    /** Fits every station and keeps all its tables on the executors. */
    private static void search(SparkSession spark, Path data) {
        ArxAnalysis analysis = new ArxAnalysis("y", List.of("x1", "x2"), ArxOptions.lags(0, 9));
        try (Results results = Lagwise.of(spark.read().parquet(data.toString())).run(analysis)) {
            assertThat(results.stations()).hasSize(STATIONS).allMatch(StationRow::ok);
        }
    }
}
