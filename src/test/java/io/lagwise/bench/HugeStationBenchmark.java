package io.lagwise.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** One station of 100,000,000 rows and 100 lags, beside one of 10,000,000. It needs about 15 GB of disk. */
final class HugeStationBenchmark {
    static final String HEAP = "4g";

    private HugeStationBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (Workspace workspace = new Workspace()) {
            Path tenth = workspace.simulate(1, 10_000_000);
            double small = Timing.median(3, () -> workspace.irf(tenth, "--lags 100"));
            Path whole = workspace.simulate(1, 100_000_000);
            double large = Timing.once(() -> workspace.irf(whole, "--lags 100"));
            System.out.printf(
                    Locale.ROOT,
                    "%,d rows fitted in a heap of %,d MB%n",
                    workspace.rowsFitted(),
                    Workspace.heapMegabytes());
            Timing.atMost("irf on 100,000,000 rows", large, "on 10,000,000", small, 12);
        }
    }
}
