package io.lagwise.bench;

import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.simulate.Systems;
import java.util.Map;

/** A whole fit of a million rows with 10,000 lags in a small heap, beside dense cross-products, each on one core. */
final class WideBenchmark {
    static final String HEAP = "2g";

    private WideBenchmark() {}

    public static void main(String[] arguments) {
        Map<String, double[]> record = Systems.named("gamma").sample(1_000_000, 1);
        double[] x = record.get("x");
        double[] y = record.get("y");
        double ours = Timing.median(
                1, () -> Irf.fit(y, Map.of("x", x), IrfOptions.lags(0, 10_000).withArOrder(2)));
        Timing.faster("10,000 lags", ours, "dense", Dense.seconds(x, y, 10_000, 2, 4000), 400);
    }
}
