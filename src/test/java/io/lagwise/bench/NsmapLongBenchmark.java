package io.lagwise.bench;

import io.lagwise.nsmap.Nsmap;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.nsmap.NsmapResult;
import io.lagwise.simulate.Systems;
import java.io.IOException;
import java.util.Locale;

/** nsmap on a long record, beside the release. Each has one core and a heap of 2 GB. */
final class NsmapLongBenchmark {
    static final String HEAP = "256m";

    private NsmapLongBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Release.compare("100,000 rows, with 19 surrogates and every prediction", Fit.class, 3);
    }

    static final class Fit {
        public static void main(String[] arguments) {
            double[] record =
                    Systems.named("logistic-drifting").sample(100_000, 1).get("x");
            System.out.println(Timing.once(() -> {
                NsmapResult fit = Nsmap.fit(record, NsmapOptions.defaults().withSurrogates(19));
                System.out.printf(
                        Locale.ROOT,
                        "delta %.2f, gain %.3f, %,d predictions%n",
                        fit.delta(),
                        fit.gain(),
                        fit.predictions().size());
            }));
        }
    }
}
