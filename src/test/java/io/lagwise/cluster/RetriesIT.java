package io.lagwise.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.testing.Call;
import io.lagwise.testing.Cluster;
import io.lagwise.testing.Csv;
import io.lagwise.testing.FaultyFileSystem;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SparkHome;
import io.lagwise.testing.Unreliable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tasks that fail when their work is done, and tasks that run twice at once. */
class RetriesIT {
    @TempDir
    Path work;

    @Test
    void retriesAndSpeculationChangeNoTableAndNoCount() throws IOException {
        Path job = Files.writeString(work.resolve("job.yaml"), """
                data: %s
                x: rain
                y: flow
                no-report: true
                analyses:
                  stations: {command: irf, lags: 0..200, lag-knots: 8, ar-order: 1, predictions: true, format: "${FORMAT}"}
                  wide: {command: irf, lags: 0..200, ar-order: 0, only: [%2$s]}
                  blocks: {command: irf, lags: 0..4, ar-order: 0, execution: blocks, block-rows: 2000, only: [%2$s]}
                """.formatted(
                        SparkHome.CATCHMENTS,
                        Csv.read(SparkHome.CATCHMENTS).texts("station").get(0)));
        Path expected = work.resolve("expected");
        Call.of("run", job, "--set", "FORMAT=csv", "--out", expected).succeeded();

        SparkHome spark = SparkHome.of(4);
        Path out = work.resolve("out");
        List<String> settings = Stream.of(
                        "spark.plugins=" + Unreliable.class.getName(),
                        "spark.speculation=true",
                        "spark.speculation.quantile=0.1",
                        "spark.speculation.multiplier=0",
                        "spark.speculation.interval=20ms",
                        "spark.speculation.minTaskRuntime=10ms",
                        "spark.speculation.efficiency.enabled=false",
                        "spark.locality.wait=0",
                        "spark.executor.extraJavaOptions=-Dlagwise.native=false " + String.join(" ", SparkHome.QUICK),
                        // Under this scheme Parquet is committed as on an object store.
                        "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName())
                .flatMap(setting -> Stream.of("--conf", setting))
                .toList();
        try (Cluster cluster = Cluster.onTwoHosts(spark, work)) {
            Call call = spark.run(
                            work,
                            cluster.url(),
                            List.of(Cluster.BOTH_WORKERS, settings),
                            "run",
                            job,
                            "--set",
                            "FORMAT=parquet",
                            "--verbose",
                            "--out",
                            "faulty://" + out)
                    .succeeded();
            assertThat(call.err())
                    .contains("an unreliable task", "as speculatable")
                    .containsPattern("Starting task 1\\.1 ");
        }
        for (String table : List.of("stations", "irf", "predictions")) {
            Folders.assertSameInParquet(out.resolve("stations"), expected.resolve("stations"), table);
            if (!table.equals("predictions")) {
                Csv.read(out.resolve("blocks"), table).assertCloseTo(Csv.read(expected.resolve("blocks"), table), 1e-7);
            }
        }
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readTree(out.resolve("stations/run.json").toFile()).get("counts"))
                .isEqualTo(json.readTree(expected.resolve("stations/run.json").toFile())
                        .get("counts"));
        assertThat(json.readTree(out.resolve("wide/run.json").toFile())
                        .get("linear_algebra")
                        .asText())
                .as("the executors' solver, whatever the driver has")
                .isEqualTo("EJML");
    }
}
