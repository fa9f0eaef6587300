package io.lagwise.bench;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.SparkHome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The first release as a baseline. It is taken from git and built once, under {@code target}. */
final class Release {
    private static final String COMMIT = "b404c95";
    private static final Path FOLDER = SparkHome.ROOT.resolve("target/release-" + COMMIT);

    private Release() {}

    /**
     * Runs a main class in fresh JVMs, on today's classes and on the release's. It may use only what was released,
     * and ends by printing its time in seconds.
     */
    static void compare(String what, Class<?> work, double target) throws IOException {
        if (!built()) {
            System.out.println(what + ": skipped, since this is no git clone with the commit " + COMMIT);
            return;
        }
        double[] times = Timing.inTurns(3, () -> seconds(SparkHome.ROOT, work), () -> seconds(FOLDER, work));
        Timing.faster(what, times[0], "the release", times[1], target);
    }

    private static boolean built() throws IOException {
        Path done = FOLDER.resolve("built");
        if (!Files.exists(done)) {
            Files.createDirectories(FOLDER);
            String unpack = "set -o pipefail; git archive " + COMMIT + " | tar -x -C \"$0\"";
            if (Child.run(SparkHome.ROOT, Map.of(), "bash", "-c", unpack, FOLDER)
                            .exit()
                    != 0) {
                return false;
            }
            Child.run(FOLDER, SparkHome.MAVEN, "mvn", "-B", "-q", "-Dlagwise.jarOnly", "process-classes")
                    .succeeded();
            Files.createFile(done);
        }
        return true;
    }

    private static double seconds(Path project, Class<?> work) throws IOException {
        String classes = String.join(
                File.pathSeparator,
                project.resolve("target/classes").toString(),
                "target/test-classes",
                Files.readString(project.resolve("target/classpath")).strip());
        Call call = Child.run(
                        SparkHome.ROOT,
                        Map.of(),
                        Child.java(),
                        "@conf/jvm.options",
                        "-Xmx2g",
                        "-XX:+UseParallelGC",
                        "-cp",
                        classes,
                        work.getName())
                .succeeded();
        String[] lines = call.out().strip().split("\\R");
        System.out.println((project.equals(FOLDER) ? "The release: " : "Today: ") + lines[0]);
        return Double.parseDouble(lines[lines.length - 1]);
    }
}
