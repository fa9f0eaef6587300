package io.lagwise.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Cluster;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import io.lagwise.testing.Stall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar on a standalone master with two workers. Every result is held against the embedded run's. */
class ClusterIT {
    private static final List<String> IRF =
            List.of("--x", "rain", "--y", "flow", "--lags", "0..24", "--block-rows", "1000");

    static final String BOTH_PATHS = """
            data: ${DATA}
            x: rain
            y: flow
            lags: 0..24
            block-rows: 1000
            analyses:
              stations: {command: irf, execution: stations}
              blocks: {command: irf, execution: blocks}
            """;

    @TempDir
    static Path work;

    private static SparkHome spark;
    private static Cluster cluster;
    private static Path job;
    private static Path embedded;

    @BeforeAll
    static void start() throws IOException {
        spark = SparkHome.of(4);
        cluster = new Cluster(spark, work);
        job = Files.writeString(work.resolve("job.yaml"), BOTH_PATHS);
        embedded = work.resolve("embedded");
        Call.of("run", job, "--set", "DATA=" + SparkHome.CATCHMENTS, "--out", embedded)
                .succeeded();
    }

    @AfterAll
    static void stop() throws IOException {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void bothPathsGiveTheEmbeddedResult() throws IOException {
        Path out = work.resolve("undisturbed");
        spark.run(
                        work,
                        cluster.url(),
                        Cluster.BOTH_WORKERS,
                        "run",
                        job,
                        "--set",
                        "DATA=" + SparkHome.CATCHMENTS,
                        "--out",
                        out)
                .succeeded();
        Folders.assertSameTables(out, embedded);
    }

    /** At these stages the executor holds cached rows and shuffle output, which must be made again. */
    @ParameterizedTest
    @CsvSource({"stations, 2", "blocks, 6"})
    void aKilledExecutorChangesNoTable(String path, int stage) throws IOException {
        Path out = work.resolve("killed-" + path);
        Path signal = work.resolve("signal-" + path);
        try (Child driver = spark.submit(
                work,
                cluster.url(),
                List.of(Cluster.BOTH_WORKERS, Stall.arguments(stage, signal)),
                "irf",
                SparkHome.CATCHMENTS,
                IRF,
                "--execution",
                path,
                "--out",
                out)) {
            cluster.killExecutor(Stall.await(driver, signal));
            assertThat(driver.finish().succeeded().err()).contains("Lost executor");
        }
        assertThat(out.resolve("_SUCCESS")).exists();
        for (String table : List.of("stations", "irf", "irf_summary", "noise_model")) {
            Csv.read(out, table).assertCloseTo(Csv.read(embedded.resolve(path), table), 1e-7);
        }
    }

    @Test
    void readsAndWritesHdfsInClientAndInClusterMode() throws IOException {
        Configuration settings = new Configuration();
        settings.setInt("dfs.client.socket-timeout", 900_000);
        try (MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(settings, work.resolve("hdfs").toFile()).build()) {
            FileSystem files = hdfs.getFileSystem();
            String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
            files.copyFromLocalFile(hadoop(SparkHome.CATCHMENTS), hadoop("/in/catchments.csv"));
            files.copyFromLocalFile(hadoop(job), hadoop("/job.yaml"));
            List<String> call =
                    List.of("run", root + "/job.yaml", "--set", "DATA=" + root + "/in", "--out", root + "/out");

            spark.run(work, cluster.url(), Cluster.BOTH_WORKERS, call, "--format", "parquet")
                    .succeeded();
            assertThat(files.exists(hadoop("/out/_SUCCESS"))).isTrue();
            for (String path : List.of("stations", "blocks")) {
                double[] responses = SharedSpark.session()
                        .read()
                        .parquet(root + "/out/" + path + "/irf.parquet")
                        .orderBy("station", "lag")
                        .collectAsList()
                        .stream()
                        .mapToDouble(row -> row.getDouble(row.fieldIndex("irf")))
                        .toArray();
                assertThat(responses)
                        .containsExactly(Csv.read(embedded.resolve(path), "irf").numbers("irf"), within(1e-9));
            }

            // The driver now runs on a worker, and its CSV tables replace the Parquet ones.
            Call submitted = spark.run(
                    work,
                    cluster.url(),
                    List.of("--deploy-mode", "cluster", "--conf", "spark.standalone.submit.waitAppCompletion=true"),
                    call);
            assertThat(submitted.succeeded().err()).contains("is FINISHED");
            files.copyToLocalFile(false, hadoop("/out"), hadoop(work.resolve("from-hdfs")), true);
            Folders.assertSameTables(work.resolve("from-hdfs"), embedded);
        }
    }

    private static org.apache.hadoop.fs.Path hadoop(Object path) {
        return new org.apache.hadoop.fs.Path(path.toString());
    }
}
