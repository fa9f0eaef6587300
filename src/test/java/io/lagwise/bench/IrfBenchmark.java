package io.lagwise.bench;

import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Whole fits of one station, with both errors, beside dense cross-products. Both sides run on one core. */
final class IrfBenchmark {
    static final String HEAP = "2g";
    private static final int ROWS = 1_000_000;

    private IrfBenchmark() {}

    public static void main(String[] arguments) {
        Map<String, double[]> record = Systems.named("gamma").sample(ROWS, 1);
        double[] x = record.get("x");
        double[] y = record.get("y");
        SplittableRandom random = new SplittableRandom(1);
        double[] gappy = y.clone();
        random.ints(100, 0, ROWS - 10).forEach(start -> Arrays.fill(gappy, start, start + 10, Double.NaN));
        Map<String, double[]> weights = Map.of("w", random.doubles(ROWS, 0.5, 2).toArray());
        ToDoubleFunction<IrfOptions> fit =
                options -> Timing.median(1, () -> Irf.fit(y, Map.of("x", x), weights, options));
        IrfOptions plain = IrfOptions.lags(0, 1000).withArOrder(2);

        double dense = Dense.seconds(x, y, 1000, 2, ROWS / 10);
        Timing.faster("1,000 lags", Timing.median(7, () -> Irf.fit(y, Map.of("x", x), plain)), "dense", dense, 25);
        Timing.faster(
                "with 100 gaps", Timing.median(5, () -> Irf.fit(gappy, Map.of("x", x), plain)), "dense", dense, 15);
        Timing.faster(
                "with automatic order",
                Timing.median(5, () -> Irf.fit(y, Map.of("x", x), IrfOptions.lags(0, 1000))),
                "dense",
                dense,
                15);
        Timing.faster("with general weights", fit.applyAsDouble(plain.withWeights("w")), "dense", dense, 8);
        Timing.faster("with --robust", fit.applyAsDouble(plain.withRobust(true)), "dense", dense, 6);
    }
}
