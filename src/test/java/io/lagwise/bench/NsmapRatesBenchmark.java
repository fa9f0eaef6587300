package io.lagwise.bench;

import io.lagwise.nsmap.Evaluations;
import io.lagwise.nsmap.Nsmap;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.nsmap.NsmapResult;
import io.lagwise.simulate.NsmapSystems;
import io.lagwise.simulate.SimulatedSystem;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How often each rule flags simulated series of 200 rows, with the default options. The seeds are 1, 2, and so on. */
public final class NsmapRatesBenchmark {
    private static final int ROWS = 200;
    private static final int SERIES = 40;

    /** A stationary linear series needs few surrogates, and its rate is the level of the tests. */
    private static final int NULL_SERIES = 200;

    private NsmapRatesBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println("| System | Series | `nonstationary` | Nonlinear | delta > 0.1 | Median delta | Target |");
        NsmapOptions defaults = NsmapOptions.defaults();
        for (SimulatedSystem system : NsmapSystems.all()) {
            String name = system.name();
            report(name, name.startsWith("ar1") ? NULL_SERIES : SERIES, seed -> fit(name, seed, defaults));
        }
        NsmapOptions ahead = defaults.withHorizon(3);
        report("ar1-stationary --horizon 3", SERIES, seed -> fit("ar1-stationary", seed, ahead));
        report(
                "ar1-stationary --horizon 3 --exclusion 0",
                SERIES,
                seed -> fit("ar1-stationary", seed, ahead.withExclusion(0)));
        report("stationary, driven by a covariate", SERIES, seed -> driven(seed, defaults));
    }

    private static NsmapResult fit(String system, int seed, NsmapOptions options) {
        return Nsmap.fit(Evaluations.simulated(system, ROWS, seed), options.withSeed(seed));
    }

    /** y = 0.6 y + 0.5 x + noise, both a step earlier, where x is AR(1) with 0.95. */
    private static NsmapResult driven(int seed, NsmapOptions options) {
        double[] x = Evaluations.simulated("ar1-stationary", ROWS, seed);
        SplittableRandom random = new SplittableRandom(-seed);
        double[] y = new double[ROWS];
        y[0] = x[0] * 0.5 / (1 - 0.6);
        for (int s = 1; s < ROWS; s++) {
            y[s] = 0.6 * y[s - 1] + 0.5 * x[s - 1] + random.nextGaussian();
        }
        return Nsmap.fit(y, Map.of("x", x), options.withSeed(seed));
    }

    private static void report(String name, int count, IntFunction<NsmapResult> fit) {
        List<NsmapResult> results =
                IntStream.rangeClosed(1, count).mapToObj(fit).toList();
        long flagged = results.stream()
                .filter(result -> result.verdict() == NsmapResult.Verdict.NONSTATIONARY)
                .count();
        String target = "none";
        if (name.contains("stationary")) {
            target = "at most 10%: " + (flagged <= 0.1 * count ? "met" : "MISSED");
        } else if (name.contains("drifting")) {
            target = "at least 90%: " + (flagged >= 0.9 * count ? "met" : "MISSED");
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %.2g | %s |%n",
                name,
                count,
                flagged,
                results.stream()
                        .filter(result -> result.nonlinearPValue() <= 0.05)
                        .count(),
                results.stream().filter(result -> result.delta() > 0.1).count(),
                results.stream().mapToDouble(NsmapResult::delta).sorted().toArray()[count / 2],
                target);
    }
}
