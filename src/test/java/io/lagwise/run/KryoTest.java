package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Folders;
import io.lagwise.testing.QuickCalls;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kryo cannot rebuild records or immutable lists, so none may travel through Spark's serializer. */
class KryoTest {
    @TempDir
    static Path folder;

    private static QuickCalls calls;

    @BeforeAll
    static void start() throws IOException {
        calls = QuickCalls.in(folder, 1);
        SharedSpark.session().stop();
        // With next to no memory for storage, all that is cached goes through the serializer too.
        SparkSession kryo = SparkSession.builder()
                .config(SharedSpark.conf()
                        .set("spark.serializer", KryoSerializer.class.getName())
                        .set("spark.storage.unrollMemoryThreshold", Long.toString(1L << 40)))
                .getOrCreate();
        assertThat(kryo.sparkContext().env().serializer()).isInstanceOf(KryoSerializer.class);
    }

    @AfterAll
    static void stop() {
        SharedSpark.session().stop();
    }

    private static void assertAsLocal(List<String> words, Object... sparkOnly) throws IOException {
        // Both go to one folder, since advice may name it.
        Path out = Files.createTempDirectory(folder, "out").resolve("results");
        Call.of(Child.flatten(words, "--engine", "local", "--out", out).toArray())
                .succeeded();
        Path local = Files.move(out, out.resolveSibling("local"));
        Call.of(Child.flatten(words, "--engine", "spark", "--out", out, List.of(sparkOnly))
                        .toArray())
                .succeeded();
        Folders.assertSameTables(out, local);
    }

    @ParameterizedTest
    @MethodSource("io.lagwise.testing.QuickCalls#methods")
    void everyMethodGivesTheLocalResult(String method) throws IOException {
        assertAsLocal(calls.words(method));
    }

    @Test
    void soDoSimulationsAndJobs() throws IOException {
        assertAsLocal(List.of("simulate", "gamma", "--rows", "50"));
        Path job = Files.writeString(
                folder.resolve("job.yaml"), "data: " + calls.data() + "\nanalyses: {a: {command: inspect}}");
        assertAsLocal(List.of("run", job.toString()));
    }

    @Test
    void soDoBlocksAndWindows() throws IOException {
        List<String> lines = RunnerTest.lines("a", 600, new Random(1));
        Collections.shuffle(lines, new Random(2));
        Path data =
                Files.writeString(folder.resolve("data.csv"), "station,time,rain,flow\n" + String.join("\n", lines));
        String fit =
                "--x rain --y flow --lags 0..4 --ar-order 1 --no-report --strict --predictions --step 2h --aggregate rain=sum --block-rows 150 --window 100,280";
        assertAsLocal(Child.flatten("irf", data, List.of(fit.split(" "))), "--execution", "blocks");
    }
}
