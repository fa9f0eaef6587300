package io.lagwise.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** One station of 20,000,000 rows and 100 lags, in blocks, in a small heap. */
final class LongStationBenchmark {
    static final String HEAP = "2g";

    private LongStationBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (Workspace workspace = new Workspace()) {
            Path data = workspace.simulate(1, 20_000_000);
            double seconds = Timing.once(() -> workspace.irf(data, "--lags 100 --execution blocks"));
            System.out.printf(
                    Locale.ROOT,
                    "irf in blocks: %,d rows fitted in %.3g s, in a heap of %,d MB%n",
                    workspace.rowsFitted(),
                    seconds,
                    Workspace.heapMegabytes());
        }
    }
}
