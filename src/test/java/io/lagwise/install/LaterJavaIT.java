package io.lagwise.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagwise.cli.Main;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's options on Java 25, where the machine has it. */
class LaterJavaIT {
    @Test
    void quietLeavesOnlyTheLineThatTheLauncherDrops(@TempDir Path work) throws IOException {
        Path jdks = Path.of("/usr/lib/jvm");
        List<Path> later = (Files.isDirectory(jdks) ? Folders.names(jdks) : List.<String>of())
                .stream()
                        .filter(name -> name.contains("-25-"))
                        .map(name -> jdks.resolve(name + "/bin/java"))
                        .filter(Files::exists)
                        .toList();
        assumeTrue(!later.isEmpty(), "there is no Java 25");
        Call call = Child.run(
                work,
                Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
                later.get(0),
                "@" + SparkHome.ROOT.resolve("conf/jvm.options"),
                SparkHome.QUICK,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                List.of("simulate gamma --rows 50 --format parquet --quiet".split(" ")));
        assertThat(call.succeeded().err().lines().filter(line -> !line.startsWith("Picked up")))
                .containsExactly("WARNING: Using incubator modules: jdk.incubator.vector");
    }
}
