package io.lagwise.bench;

import io.lagwise.model.AutoModel;
import io.lagwise.simulate.Systems;
import java.util.Map;

/** One station of 10,000,000 rows beside one of 1,000,000, in a small heap. */
final class FitBenchmark {
    static final String HEAP = "2g";

    private FitBenchmark() {}

    private static double seconds(int rows) {
        Map<String, double[]> river = Systems.named("river").sample(rows, 1);
        return Timing.once(() -> AutoModel.fit(
                river.get("flow"), Map.of("rain", river.get("rain"), "evaporation", river.get("evaporation"))));
    }

    public static void main(String[] arguments) {
        seconds(100_000);
        Timing.atMost("fit, 10,000,000 rows", seconds(10_000_000), "1,000,000 rows", seconds(1_000_000), 12);
    }
}
