package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of a run on a cluster, and the scripts that submit one. */
class SchedulingTest {
    @TempDir
    Path folder;

    @Test
    void theUsersSettingsWinAndNoneOfTheEmbeddedOnesReachACluster() {
        RunFlags flags = new RunFlags();
        flags.conf.put("spark.shuffle.compress", "true");
        flags.conf.put("spark.sql.parquet.outputTimestampType", "INT96");
        SharedSpark.session();
        try (Engine engine = new Engine(flags, new PrintWriter(new StringWriter()))) {
            assertThat(engine.settings().get("spark.driver.host")).isEqualTo("127.0.0.1");
            assertThat(engine.settings().get("spark.shuffle.compress")).isEqualTo("true");
            flags.master = "yarn";
            assertThat(engine.settings().contains("spark.driver.host")).isFalse();
            assertThat(engine.settings().contains("spark.shuffle.spill.compress"))
                    .isFalse();
            assertThat(engine.settings().get("spark.sql.parquet.outputTimestampType"))
                    .isEqualTo("INT96");
        }
    }

    /** A stand-in for spark-submit prints its arguments, one a line. */
    @ParameterizedTest
    @CsvSource({"standalone, spark://127.0.0.1:7077", "yarn, yarn", "kubernetes, k8s://https://127.0.0.1:6443"})
    void theScriptsPassTheCallOnWordForWord(String manager, String master) throws IOException {
        Path standIn = Files.createDirectory(folder.resolve("bin")).resolve("spark-submit");
        Files.writeString(standIn, "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 7\n")
                .toFile()
                .setExecutable(true);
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
