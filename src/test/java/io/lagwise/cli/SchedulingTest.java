package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts that submit a run to a cluster. */
class SchedulingTest {
    @TempDir
    Path folder;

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
