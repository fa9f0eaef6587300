package io.lagwise.bench;

import io.lagwise.pulse.Pulse;
import io.lagwise.pulse.PulseOptions;
import io.lagwise.simulate.Systems;
import java.io.IOException;

/** A whole search of pulse, with the order free, beside the release. Each has one core and a heap of 2 GB. */
final class PulseSearchBenchmark {
    static final String HEAP = "256m";

    private PulseSearchBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Release.compare("A whole search on 1,000,000 rows", Search.class, 4);
    }

    static final class Search {
        public static void main(String[] arguments) {
            double[] record = Systems.named("pulse-mixed").sample(1_000_000, 1).get("x");
            System.out.println(Timing.once(() -> System.out.println(
                    "found " + Pulse.fit(record, PulseOptions.defaults()).filter() + " for (-0.3 1 -0.2 -0.3)")));
        }
    }
}
