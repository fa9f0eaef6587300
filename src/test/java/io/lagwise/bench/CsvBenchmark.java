package io.lagwise.bench;

import java.io.IOException;
import java.util.Locale;

/** A table of 50,000,000 simulated rows as CSV, beside Parquet. The driver and its tasks share one small heap. */
final class CsvBenchmark {
    static final String HEAP = "1g";

    private CsvBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int stations = Timing.scaled(50);
        try (Workspace workspace = new Workspace()) {
            workspace.simulate("gamma", 2, 200_000, "csv");
            workspace.simulate("gamma", 2, 200_000, "parquet");
            Timing.atMost(
                    String.format(
                            Locale.ROOT,
                            "%d,000,000 rows as CSV, in a heap of %,d MB",
                            stations,
                            Workspace.heapMegabytes()),
                    Timing.once(() -> workspace.simulate("gamma", stations, 1_000_000, "csv")),
                    "as Parquet",
                    Timing.once(() -> workspace.simulate("gamma", stations, 1_000_000, "parquet")),
                    2);
        }
    }
}
