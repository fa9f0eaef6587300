package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts that submit a run to a cluster. */
class SchedulingTest {
    @TempDir
    Path folder;

    /** A stand-in for spark-submit prints its arguments, one a line. */
    private Path standIn() throws IOException {
        Path standIn = Files.createDirectory(folder.resolve("bin")).resolve("spark-submit");
        Files.writeString(standIn, "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 7\n")
                .toFile()
                .setExecutable(true);
        return standIn;
    }

    private Call onYarn(String options) throws IOException {
        return Child.run(
                folder,
                Map.of(
                        "SPARK_HOME",
                        "",
                        "SPARK_CONF_DIR",
                        "",
                        "SUBMIT_OPTIONS",
                        options,
                        "PATH",
                        folder.resolve("links") + ":" + System.getenv("PATH")),
                SparkHome.ROOT.resolve("jobs/submit-yarn.sh"),
                "inspect");
    }

    @Test
    void theSitesDefaultsWinWhereSparkIsOnlyOnThePath() throws IOException {
        Path links = Files.createDirectory(folder.resolve("links"));
        Files.createSymbolicLink(links.resolve("spark-submit"), links.relativize(standIn()));
        Call unknown = onYarn("");
        assertThat(unknown.out()).contains("inspect").doesNotContain("spark.executor");
        assertThat(unknown.err()).contains("Set SPARK_HOME");

        Files.writeString(
                Files.createDirectory(folder.resolve("conf")).resolve("spark-defaults.conf"),
                "spark.executor.memory 32g\n");
        assertThat(onYarn("").out())
                .contains("spark.executor.cores=2", "spark.yarn.maxAppAttempts=1")
                .doesNotContain("spark.executor.memory");
        Files.writeString(folder.resolve("own.conf"), "spark.executor.cores=8\n");
        assertThat(onYarn("--properties-file own.conf").out())
                .contains("spark.executor.memory=4g")
                .doesNotContain("spark.executor.cores");
    }

    @ParameterizedTest
    @CsvSource({"standalone, spark://127.0.0.1:7077", "yarn, yarn", "kubernetes, k8s://https://127.0.0.1:6443"})
    void theScriptsPassTheCallOnWordForWord(String manager, String master) throws IOException {
        standIn();
        Call call = Child.run(
                folder,
                Map.of(
                        "SPARK_HOME",
                        folder.toString(),
                        "MASTER",
                        master,
                        "IMAGE",
                        "lagwise:1",
                        "LAGWISE_JAR",
                        "my lagwise.jar",
                        "SUBMIT_OPTIONS",
                        "--executor-memory 9g"),
                SparkHome.ROOT.resolve("jobs/submit-" + manager + ".sh"),
                "irf",
                "a b.csv",
                "--y",
                "$flow");
        assertThat(call.exit()).isEqualTo(7);
        assertThat(call.out().lines())
                .containsSequence("--master", master)
                .endsWith("--executor-memory", "9g", "my lagwise.jar", "irf", "a b.csv", "--y", "$flow");
    }
}
