package io.lagwise.bench;

import io.lagwise.series.Numbers;
import io.lagwise.testing.Child;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The two engines from the launcher: on the README's first command, and on a CSV of 10,000,000 simulated rows. */
final class EnginesBenchmark {
    static final String HEAP = "256m";

    private EnginesBenchmark() {}

    private static double time(Object... words) {
        return Timing.once(() -> Child.run(SparkHome.ROOT, Map.of(), words).succeeded());
    }

    public static void main(String[] arguments) throws IOException {
        Path work = Path.of("target/benchmark-engines");
        List<Object> first = List.of(StartupBenchmark.firstCommand(), "--out", work.resolve("out"));
        // The first run prepares the faster start.
        time(first);
        double[] small = Timing.inTurns(9, () -> time(first), () -> time(first, "--engine", "spark"));
        Timing.atMost("The README's first command", small[0], "with --engine spark", small[1], 0.25);
        for (int stations : new int[] {100, 1}) {
            Child.run(
                            SparkHome.ROOT,
                            Map.of(),
                            "./lagwise",
                            "simulate",
                            "gamma",
                            "--stations",
                            stations,
                            "--rows",
                            10_000_000 / stations,
                            "--out",
                            work.resolve("in"))
                    .succeeded();
            List<Object> irf = List.of(
                    "./lagwise",
                    "irf",
                    work.resolve("in/data.csv"),
                    "--x",
                    "x",
                    "--y",
                    "y",
                    "--out",
                    work.resolve("out"),
                    "--engine");
            Timing.atMost(
                    "irf on 10,000,000 rows of " + Numbers.counted(stations, "station") + ", local",
                    time(irf, "local"),
                    "spark",
                    time(irf, "spark"),
                    1);
        }
        org.apache.commons.io.FileUtils.deleteDirectory(work.toFile());
    }
}
