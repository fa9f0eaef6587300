package io.lagwise.bench;

import io.lagwise.pulse.DoubleSum;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** The dependence measure against the paper's double sum. */
public final class PulseBenchmark {
    static final String HEAP = "2g";

    private PulseBenchmark() {}

    public static void main(String[] arguments) {
        double[] values = Systems.named("pulse-mixed").sample(100_000, 1).get("x");
        DoubleSupplier fast = DoubleSum.fast(values, 1);
        double[] results = new double[2];
        DoubleSum.of(Arrays.copyOf(values, 5000), 1);
        double slow = Timing.once(() -> results[0] = DoubleSum.of(values, 1));
        double ours = Timing.median(51, () -> results[1] = fast.getAsDouble());
        Timing.faster("pulse's measure, 100,000 rows", ours, "the double sum", slow, 200);
        System.out.printf(Locale.ROOT, "They differ by %.1e of their value%n", Math.abs(results[1] / results[0] - 1));
    }
}
