package io.lagwise.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Networks of 10,000,000 rows, beside a job that only reads and groups them. */
final class NetworkBenchmark {
    static final String HEAP = "4g";

    private NetworkBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (Workspace workspace = new Workspace()) {
            Path few = workspace.simulate(200, 50_000);
            double floor = Timing.median(3, () -> Floor.readAndGroup(workspace.spark(), few));
            double ours = Timing.median(3, () -> workspace.irf(few, "--lags 100"));
            Timing.atMost("irf on 200 stations of 50,000 rows, 100 lags", ours, "reading and grouping", floor, 2);

            Path many = workspace.simulate(10_000, 1000);
            double inFew = Timing.median(3, () -> workspace.irf(few, "--lags 10"));
            double inMany = Timing.median(3, () -> workspace.irf(many, "--lags 10"));
            System.out.printf(
                    Locale.ROOT,
                    "irf on 10,000 stations of 1,000 rows, 10 lags: %.3g s; as many rows in 200 stations: %.3g s; %.2f ms for each further station%n",
                    inMany,
                    inFew,
                    1000 * (inMany - inFew) / (10_000 - 200));
        }
    }
}
