package io.lagwise.cluster;

import static io.lagwise.testing.ObjectStore.BUCKET;
import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.ObjectStore;
import io.lagwise.testing.QuickCalls;
import io.lagwise.testing.SparkHome;
import io.lagwise.testing.Stall;
import io.lagwise.testing.StallingStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A few nights of a job whose file, data and results are all in an S3 bucket, reached through hadoop-aws. */
class ObjectStoreIT {
    /** The command line has keys that only read. Those that write are the job's own. */
    private static final String JOB = """
            data: s3a://river/in
            out: s3a://river/out
            conf:
              spark.hadoop.fs.s3a.access.key: writer
              spark.hadoop.fs.s3a.secret.key: writer%s
            analyses:
              response: {command: irf, x: rain, y: flow, lags: "${LAGS}", format: "${FORMAT}"}
            """.formatted(ObjectStore.SECRET);

    @TempDir
    Path work;

    private ObjectStore store;

    private Child start(int lags, String format, String... sparkOptions) throws IOException {
        return SparkHome.of(4)
                .with(SparkHome.connector("s3"))
                .submit(
                        work,
                        "local[2]",
                        List.of(store.settings("reader"), List.of(sparkOptions)),
                        "run",
                        BUCKET + "/job.yaml",
                        "--set",
                        "LAGS=" + lags,
                        "--set",
                        "FORMAT=" + format);
    }

    private Call run(int lags, String format, String... sparkOptions) throws IOException {
        try (Child child = start(lags, format, sparkOptions)) {
            return child.finish();
        }
    }

    private Path results() throws IOException {
        return store.download("out", work);
    }

    private Path expected(Path data, int lags) {
        Path out = work.resolve("expected" + lags);
        Call.on("irf", data, out, "--x rain --y flow --lags " + lags).succeeded();
        return out;
    }

    @Test
    void resultsAreWholeAfterAKillAndAfterARace() throws IOException {
        Path data = QuickCalls.in(work, 2).data();
        try (ObjectStore started = new ObjectStore(work)) {
            store = started;
            store.put("in/readings.csv", data);
            store.put("job.yaml", Files.writeString(work.resolve("job.yaml"), JOB));
            store.put("out/notes.txt", Files.writeString(work.resolve("notes.txt"), "mine"));

            Call first = run(5, "parquet").succeeded();
            Path results = results();
            SortedMap<String, String> lastNight = Folders.content(results);
            Folders.assertSameInParquet(results.resolve("response"), expected(data, 5), "irf");
            assertThat(lastNight).containsKeys("_SUCCESS", "report.html").isEqualTo(Folders.visible(results));
            assertThat(first.out() + first.err() + lastNight).doesNotContain(ObjectStore.SECRET);

            killWhileItPublishes();
            // A run in which every station fails restores last night's results, and leaves them in place.
            assertThat(run(3000, "csv").out()).contains("The earlier results in s3a://river/out are unchanged");
            assertThat(Folders.visible(results())).isEqualTo(lastNight);

            race(data);
        }
    }

    private void killWhileItPublishes() throws IOException {
        Path signal = work.resolve("signal");
        try (Child driver = start(
                6,
                "parquet",
                "--conf",
                "spark.hadoop.fs.s3a.impl=" + StallingStore.class.getName(),
                "--conf",
                "spark.hadoop.faulty.stall=irf.parquet",
                "--conf",
                "spark.hadoop.faulty.signal=" + signal)) {
            Stall.await(driver, signal);
            run(7, "csv").refused("another run is writing");
            driver.kill();
        }
        assertThat(Folders.visible(results()).keySet())
                .anyMatch(name -> name.startsWith("response/irf.parquet/part-"))
                .doesNotContain("_SUCCESS", "run.json");
    }

    private void race(Path data) throws IOException {
        try (Child one = start(8, "csv");
                Child other = start(9, "csv")) {
            List<Call> calls = List.of(one.finish(), other.finish());
            calls.stream().filter(call -> call.exit() != 0).forEach(call -> call.refused("another run is writing"));
            Path results = results();
            assertThat(Folders.names(results))
                    .containsExactly("_SUCCESS", "notes.txt", "report.html", "response", "run.json");
            assertThat(Folders.names(results.resolve("response"))).noneMatch(name -> name.endsWith(".parquet"));
            int winner = Files.readString(results.resolve("run.json")).contains("\"lags\" : \"8\"") ? 0 : 1;
            calls.get(winner).succeeded();
            Path expected = expected(data, 8 + winner);
            for (String table : List.of("stations", "irf", "noise_model")) {
                Csv.read(results.resolve("response"), table).assertCloseTo(Csv.read(expected, table), 1e-7);
            }
        }
    }
}
