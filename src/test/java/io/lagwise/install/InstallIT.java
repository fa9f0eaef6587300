package io.lagwise.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SparkHome;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to install, each outside the checkout and in a path with a blank. */
class InstallIT {
    private static final String QUICK = String.join(" ", SparkHome.QUICK);

    @TempDir
    static Path work;

    private static Path expected;
    private static List<String> mainCommand;

    @BeforeAll
    static void runEmbedded() throws IOException {
        String line = Files.readAllLines(SparkHome.ROOT.resolve("README.md")).stream()
                .filter(text -> text.startsWith("./lagwise "))
                .findFirst()
                .orElseThrow();
        mainCommand = List.of(line.split(" +"));
        expected = work.resolve("expected");
        Call.of(Child.flatten(mainCommand.subList(1, mainCommand.size()), "--out", expected)
                        .toArray())
                .succeeded();
    }

    /** Through the shell, so that an accent does not depend on this JVM's locale: $E is an e with an acute. */
    private static Call shell(Path folder, Map<String, String> environment, String script) throws IOException {
        Map<String, String> all = new HashMap<>(SparkHome.MAVEN);
        all.putAll(Map.of("LC_ALL", "C", "LANG", "C", "LAGWISE_JAVA_OPTIONS", QUICK));
        all.putAll(environment);
        return Child.run(folder, all, "bash", "-c", "set -e; unset JAVA_TOOL_OPTIONS; E=$'\\xc3\\xa9'; " + script);
    }

    @Test
    void theArchiveRunsWithOnlyAJdk() throws IOException {
        Path place = Files.createDirectories(work.resolve("my tools"));
        String name = "lagwise-" + SparkHome.property("version");
        Child.run(place, Map.of(), "tar", "-xzf", SparkHome.ROOT.resolve("target/" + name + ".tar.gz"))
                .succeeded();
        Path home = place.resolve(name);
        Path bin = Files.createDirectories(work.resolve("bin"));
        Files.writeString(bin.resolve("mvn"), "#!/bin/sh\nexit 1\n").toFile().setExecutable(true);
        Map<String, String> noMaven = Map.of("PATH", bin + File.pathSeparator + System.getenv("PATH"));

        assertThat(shell(home, noMaven, "./lagwise --version").succeeded().out())
                .isEqualTo(name.replace("e-", "e ") + "\n");
        // Two first runs at once: one records the classes, and the other goes without or uses them.
        Call both = shell(
                home,
                noMaven,
                String.join(" ", mainCommand) + " & first=$!; "
                        + "./lagwise simulate gamma --rows 50 --format parquet --out simulated; wait $first");
        assertThat(both.succeeded().err()).isEmpty();
        Folders.assertSameTables(home.resolve("results"), expected);
        assertThat(home.resolve("simulated/data.parquet")).isNotEmptyDirectory();

        // Through a relative link, from another folder, with accents in a file, a column and the result folder.
        Files.createSymbolicLink(bin.resolve("lagwise"), bin.relativize(home.resolve("lagwise")));
        Path elsewhere = Files.createDirectories(work.resolve("elsewhere"));
        Call accents = shell(
                elsewhere,
                noMaven,
                "sed \"1s/flow/d${E}bit/\" '" + SparkHome.CATCHMENTS + "' > donn${E}es.csv; "
                        + "LAGWISE_JAVA_OPTIONS=\"$LAGWISE_JAVA_OPTIONS -Xlog:class+load:file=loaded.log\" "
                        + "lagwise irf donn${E}es.csv --x rain --y d${E}bit --lags 5 --out r${E}sultats; "
                        + "test -f r${E}sultats/_SUCCESS; rm -r donn${E}es.csv r${E}sultats");
        assertThat(accents.succeeded().out()).contains("débit peaks", "résultats");
        assertThat(accents.err()).isEmpty();
        // The top archive is ours. Under a path with a blank, Java 17 puts only its own classes into it.
        List<String> loaded = Files.readAllLines(elsewhere.resolve("loaded.log"));
        assertThat(loaded.stream()
                        .filter(line -> line.endsWith("source: shared objects file (top)"))
                        .count())
                .as("classes from the archive, against those of Java that it missed")
                .isGreaterThan(loaded.stream()
                        .filter(line -> line.contains("source: jrt:/"))
                        .count());

        // A damaged class archive is not used, nor does a cache that cannot be written stop a run.
        String refusal = "lagwise irf absent.csv --x rain --y flow";
        Path classes = home.resolve(".fast-start/classes.jsa");
        Files.delete(classes);
        Files.writeString(classes, "damaged");
        Files.delete(home.resolve(".fast-start/lock"));
        Files.createSymbolicLink(home.resolve(".fast-start/lock"), work.resolve("no such folder/lock"));
        Call refused = shell(elsewhere, noMaven, refusal);
        refused.refused("absent.csv");
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err().lines()).hasSize(1);
    }

    @Test
    void aCloneBuildsOnFirstUseAndAfterAChange() throws IOException {
        assumeTrue(Files.exists(SparkHome.ROOT.resolve(".git")), "this is not a git checkout");
        Path clone = work.resolve("my projects/lag wise");
        Child.run(work, Map.of(), "git", "clone", "-q", SparkHome.ROOT, clone).succeeded();
        Map<String, String> plain = Map.of("LAGWISE_FAST_START", "off");

        assertThat(shell(clone, plain, String.join(" ", mainCommand))
                        .succeeded()
                        .err())
                .isEqualTo("Building lagwise...\n");
        Folders.assertSameTables(clone.resolve("results"), expected);
        assertThat(shell(clone, plain, "git status --short").succeeded().out()).isEmpty();
        String help = "'my projects/lag wise/lagwise' --help";
        assertThat(shell(work, plain, help).succeeded().err()).isEmpty();

        Path source = clone.resolve("src/main/java/io/lagwise/cli/RunCommand.java");
        Files.writeString(source, Files.readString(source).replace("Do several analyses", "Do changed analyses"));
        assertThat(shell(work, plain, help).succeeded().out()).contains("Do changed analyses");
    }

    @Test
    void anotherMavenProjectCallsBothApis() throws IOException {
        Path project = Folders.copy(SparkHome.ROOT.resolve("src/test/projects/consumer"), work.resolve("my analysis"));
        List<String> maven = List.of(
                "mvn",
                "-B",
                "-q",
                "-Dmaven.repo.local=" + repositoryWithoutLagwise(),
                "-Dlagwise.version=" + SparkHome.property("version"),
                "-Dspark.version=" + SparkHome.property("spark.version"));
        Child.run(
                        project,
                        SparkHome.MAVEN,
                        maven,
                        "install:install-file",
                        "-Dfile=" + SparkHome.JAR,
                        "-DpomFile=" + SparkHome.ROOT.resolve("target/reduced-pom.xml"))
                .succeeded();
        Child.run(
                        project,
                        SparkHome.MAVEN,
                        maven,
                        "compile",
                        "dependency:build-classpath",
                        "-Dmdep.outputFile=classpath")
                .succeeded();
        Call call = Child.run(
                project,
                Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
                Child.java(),
                SparkHome.QUICK,
                "@" + SparkHome.ROOT.resolve("conf/jvm.options"),
                "-cp",
                "target/classes" + File.pathSeparator + Files.readString(project.resolve("classpath")),
                "example.Example");
        assertThat(call.succeeded().out()).contains("arrays: 2.00", "DataFrame: 2.00");
    }

    /** Links to all of the user's repository but lagwise, so that the test installs nothing there and downloads little. */
    private static Path repositoryWithoutLagwise() throws IOException {
        Path real =
                Path.of(System.getProperty("lagwise.repository", System.getProperty("user.home") + "/.m2/repository"));
        Path own = Files.createDirectories(work.resolve("repository/io")).getParent();
        for (String folder : List.of("", "io")) {
            for (String name : Folders.names(real.resolve(folder))) {
                if (!name.equals("io") && !name.equals("lagwise")) {
                    Files.createSymbolicLink(
                            own.resolve(folder).resolve(name),
                            real.resolve(folder).resolve(name));
                }
            }
        }
        return own;
    }

    @Test
    void theJarHoldsOnlyItsOwnPackagesAndAllThatTheyNeed() throws IOException {
        try (JarFile jar = new JarFile(SparkHome.JAR.toFile())) {
            Set<String> names = jar.stream().map(ZipEntry::getName).collect(Collectors.toSet());
            assertThat(names).noneMatch(name -> name.startsWith("META-INF/services/javax"));
            Pattern reference = Pattern.compile("io/lagwise/shaded/[a-z0-9]+/([a-z0-9]+/)?");
            Set<String> referenced = new TreeSet<>();
            for (String name : names) {
                if (name.endsWith(".class")) {
                    assertThat(name).startsWith("io/lagwise/");
                    byte[] bytes = jar.getInputStream(jar.getEntry(name)).readAllBytes();
                    reference
                            .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                            .results()
                            .forEach(found -> referenced.add(found.group()));
                }
            }
            assertThat(referenced).contains("io/lagwise/shaded/jackson/core/");
            // SLF4J looks there for bindings of its first version, only to warn of them.
            referenced.remove("io/lagwise/shaded/slf4j/impl/");
            assertThat(names).containsAll(referenced);
        }
    }

    @Test
    void theJarRunsAloneOnLocalText() throws IOException {
        Path place = Files.createDirectories(work.resolve("jar alone"));
        List<Object> jar = List.of(Child.java(), "-jar", Files.copy(SparkHome.JAR, place.resolve("lagwise.jar")));
        Child.run(
                        SparkHome.ROOT,
                        Map.of(),
                        jar,
                        mainCommand.subList(1, mainCommand.size()),
                        "--out",
                        place.resolve("results"))
                .succeeded();
        Folders.assertSameTables(place.resolve("results"), expected);
        Child.run(SparkHome.ROOT, Map.of(), jar, "run", "jobs/catchments.yaml", "--out", place.resolve("job"))
                .succeeded();
        Child.run(place, Map.of(), jar, "inspect", SparkHome.CATCHMENTS, "--format", "parquet")
                .refused("Parquet", "the jar alone has no Spark");
        Child.run(place, Map.of(), jar, "inspect", SparkHome.CATCHMENTS, "--engine", "spark")
                .refused("the jar alone has no Spark");
    }
}
