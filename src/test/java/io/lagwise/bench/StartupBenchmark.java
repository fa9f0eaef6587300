package io.lagwise.bench;

import io.lagwise.testing.Child;
import io.lagwise.testing.SparkHome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** The README's first command on Spark, from the launcher, against a bare Spark job that counts the rows of the same file. */
final class StartupBenchmark {
    static final String HEAP = "256m";

    private StartupBenchmark() {}

    static List<String> firstCommand() throws IOException {
        return Files.readAllLines(Path.of("README.md")).stream()
                .filter(line -> line.startsWith("./lagwise "))
                .map(line -> List.of(line.split(" +")))
                .findFirst()
                .orElseThrow();
    }

    public static void main(String[] arguments) throws IOException {
        List<String> command = firstCommand();
        Path out = Path.of("target/benchmark-startup");
        String libraries = Files.readString(Path.of("target/classpath")).strip();
        double bare = Timing.median(
                3,
                () -> Child.run(
                                SparkHome.ROOT,
                                Map.of(),
                                Child.java(),
                                "@conf/jvm.options",
                                "-XX:+UseParallelGC",
                                "-Dlog4j2.configurationFile=conf/log4j2.properties",
                                "-cp",
                                "target/test-classes" + File.pathSeparator + libraries,
                                Count.class.getName(),
                                command.get(2))
                        .succeeded());
        for (String fastStart : List.of("on", "off")) {
            double ours = Timing.median(
                    3,
                    () -> Child.run(
                                    SparkHome.ROOT,
                                    Map.of("LAGWISE_FAST_START", fastStart),
                                    command,
                                    "--engine",
                                    "spark",
                                    "--out",
                                    out)
                            .succeeded());
            Timing.atMost(
                    "The README's first command on Spark, with the class-data archive " + fastStart,
                    ours,
                    "a bare Spark job that counts the file",
                    bare,
                    1.3);
        }
    }

    /** The bare job. */
    static final class Count {
        public static void main(String[] arguments) {
            SparkSession spark = SparkSession.builder()
                    .master("local[*]")
                    .config("spark.ui.enabled", "false")
                    .config("spark.driver.host", "127.0.0.1")
                    .getOrCreate();
            System.out.println(
                    spark.read().option("header", true).csv(arguments[0]).count());
            spark.stop();
        }
    }
}
