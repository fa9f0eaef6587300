package io.lagwise.bench;

import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.simulate.Systems;
import java.util.Locale;
import java.util.Map;

/** A million rows with 100,000 lags on 40 knots, in a small heap. */
final class KnotsBenchmark {
    static final String HEAP = "2g";

    private KnotsBenchmark() {}

    public static void main(String[] arguments) {
        Map<String, double[]> record = Systems.named("hump").sample(1_000_000, 1);
        Map<String, double[]> inputs = Map.of("x", record.get("x"));
        double plain = Timing.median(
                3,
                () -> Irf.fit(record.get("y"), inputs, IrfOptions.lags(0, 1000).withArOrder(2)));
        double knots = Timing.median(
                3,
                () -> Irf.fit(
                        record.get("y"),
                        inputs,
                        IrfOptions.lags(0, 100_000).withLagKnots(40).withArOrder(2)));
        System.out.printf(
                Locale.ROOT,
                "100,000 lags on 40 knots: %.3g s, %.1f times as long as 1,000 plain lags%n",
                knots,
                knots / plain);
    }
}
