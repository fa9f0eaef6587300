package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Spark release, laid out from Maven's jars. It has none of the libraries that lagwise bundles for itself. */
public record SparkHome(Path folder, String scala, List<String> moreJars, List<String> moreOptions) {
    public static final Path ROOT = Path.of("").toAbsolutePath();
    public static final Path JAR = ROOT.resolve("target/lagwise.jar");
    public static final Path CATCHMENTS = ROOT.resolve("notebooks-data/catchments.csv");

    /** The tests' jobs are small, and most of their time is the start of a JVM. */
    public static final List<String> QUICK = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    /** Maven's own environment in the tests. */
    public static final Map<String, String> MAVEN = Map.of("MAVEN_OPTS", String.join(" ", QUICK));

    /** The release of Spark 3 or 4 that the pom names. */
    public static SparkHome of(int major) throws IOException {
        String version = property(major == 3 ? "spark3.version" : "spark.version");
        String scala = major == 3 ? "2.12" : "2.13";
        Path folder = ROOT.resolve("target/spark-" + version);
        if (!Files.exists(folder.resolve("RELEASE"))) {
            Path jars = Files.createDirectories(folder.resolve("jars"));
            for (String jar : classpath(
                    ROOT.resolve("src/test/projects/spark-jars"),
                    folder.resolve("classpath"),
                    "-Dspark=" + version,
                    "-Dscala=" + scala)) {
                Path link = jars.resolve(Path.of(jar).getFileName());
                Files.deleteIfExists(link);
                Files.createSymbolicLink(link, Path.of(jar));
            }
            Files.writeString(folder.resolve("RELEASE"), version);
        }
        return new SparkHome(folder, scala, List.of(), List.of());
    }

    /** The same, as if the site had put these into its {@code jars} folder. */
    public SparkHome with(List<String> jars) {
        return new SparkHome(folder, scala, jars, moreOptions);
    }

    public SparkHome withJavaOptions(List<String> options) {
        return new SparkHome(folder, scala, moreJars, options);
    }

    /** The jars of a profile in {@code src/test/projects/connectors}. */
    public static List<String> connector(String name) throws IOException {
        String hadoop = property("hadoop.version");
        Path project = ROOT.resolve("src/test/projects/connectors");
        Path list = ROOT.resolve("target/connector-" + name + "-"
                + Integer.toHexString((hadoop + Files.readString(project.resolve("pom.xml"))).hashCode()));
        return classpath(project, list, "-P" + name, "-Dhadoop=" + hadoop);
    }

    private static List<String> classpath(Path project, Path list, String... options) throws IOException {
        if (!Files.exists(list) || !Files.exists(Path.of(Files.readString(list).split(File.pathSeparator)[0]))) {
            Child.run(
                            project,
                            MAVEN,
                            "mvn",
                            "-B",
                            "-q",
                            "dependency:build-classpath",
                            List.of(options),
                            "-Dmdep.outputFile=" + list)
                    .succeeded();
        }
        return List.of(Files.readString(list).strip().split(File.pathSeparator));
    }

    /** The first element of this name in the pom. */
    public static String property(String name) throws IOException {
        Matcher element = Pattern.compile("<" + name + ">(.*)</").matcher(Files.readString(ROOT.resolve("pom.xml")));
        assertThat(element.find()).as(name).isTrue();
        return element.group(1);
    }

    Map<String, String> environment() {
        return Map.of(
                "SPARK_HOME", folder.toString(),
                "SPARK_SCALA_VERSION", scala,
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1",
                "LC_ALL", "C.UTF-8");
    }

    /** What Spark's own scripts give Java. Spark 3 adds no vector module. */
    private List<String> javaOptions() throws IOException {
        return Child.flatten(
                QUICK,
                moreOptions,
                Files.readAllLines(ROOT.resolve("conf/jvm.options")).stream()
                        .filter(line -> line.startsWith("-") && !(scala.equals("2.12") && line.contains("vector")))
                        .toList());
    }

    /** The command that runs a class of {@code org.apache.spark.deploy}. */
    List<String> command(String name, Object... options) throws IOException {
        return Child.flatten(
                Child.java(),
                javaOptions(),
                "-Xmx1g",
                List.of(options),
                "-cp",
                String.join(File.pathSeparator, Child.flatten(folder + "/jars/*", moreJars)),
                "org.apache.spark.deploy." + name);
    }

    /** Starts spark-submit on the jar. The tests' own classes are on the class path, for {@link Stall} and the like. */
    public Child submit(Path work, String master, List<?> sparkOptions, Object... arguments) throws IOException {
        String helpers = ROOT.resolve("target/test-classes").toString();
        List<String> settings = Stream.of(
                        "spark.ui.enabled=false",
                        "spark.driver.host=127.0.0.1",
                        "spark.driver.bindAddress=127.0.0.1",
                        "spark.driver.memory=1g",
                        "spark.executor.memory=1g",
                        "spark.network.timeout=900s",
                        "spark.local.dir=" + work.resolve("scratch"),
                        "spark.driver.extraJavaOptions=" + String.join(" ", javaOptions()),
                        "spark.executor.extraJavaOptions=" + String.join(" ", QUICK),
                        "spark.executor.extraClassPath=" + helpers)
                .flatMap(setting -> Stream.of("--conf", setting))
                .toList();
        List<String> command = new ArrayList<>(command("SparkSubmit", "-Djava.io.tmpdir=" + work));
        command.set(command.size() - 2, command.get(command.size() - 2) + File.pathSeparator + helpers);
        return Child.start(
                work, environment(), command, "--master", master, settings, sparkOptions, JAR, List.of(arguments));
    }

    /** Runs spark-submit to its end. */
    public Call run(Path work, String master, List<?> sparkOptions, Object... arguments) throws IOException {
        try (Child child = submit(work, master, sparkOptions, arguments)) {
            return child.finish();
        }
    }
}
