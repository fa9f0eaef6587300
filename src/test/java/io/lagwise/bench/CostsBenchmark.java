package io.lagwise.bench;

import io.lagwise.model.AutoModel;
import io.lagwise.model.Model;
import io.lagwise.simulate.Systems;
import java.util.Locale;
import java.util.Map;

/** What the mathematics of fit, predict and watch takes for one simulated river, warm and on one core. */
final class CostsBenchmark {
    static final String HEAP = "2g";

    private CostsBenchmark() {}

    public static void main(String[] arguments) {
        for (int days : new int[] {10_000, 1000}) {
            Map<String, double[]> river = Systems.named("river").sample(days, 1);
            Map<String, double[]> weather = Map.of("rain", river.get("rain"), "evaporation", river.get("evaporation"));
            Map<String, double[]> all =
                    Map.of("rain", river.get("rain"), "evaporation", river.get("evaporation"), "y", river.get("flow"));
            Model model = AutoModel.fit(river.get("flow"), weather).model();
            System.out.printf(
                    Locale.ROOT,
                    "%,d days: fit %.3g ms, predict %.3g ms, watch %.3g ms%n",
                    days,
                    milliseconds(1, () -> AutoModel.fit(river.get("flow"), weather)),
                    milliseconds(9, () -> model.predict(all)),
                    milliseconds(9, () -> model.events(all)));
        }
    }

    /** Times batches of ten, since a clock of CPU time ticks too slowly for one. */
    private static double milliseconds(int batches, Timing.Work work) {
        return 100
                * Timing.median(batches, () -> {
                    for (int run = 0; run < 10; run++) {
                        work.run();
                    }
                });
    }
}
