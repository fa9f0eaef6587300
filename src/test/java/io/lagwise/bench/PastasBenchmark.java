package io.lagwise.bench;

import io.lagwise.model.AutoModel;
import io.lagwise.simulate.Systems;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;

/** fit on one simulated well, beside Pastas' solve with its nonlinear recharge model. Both are warm, on one core. */
final class PastasBenchmark {
    static final String HEAP = "2g";

    /** As at the wells of the 2022 groundwater modelling challenge: 27 years of weather, the last 20 with heads. */
    private static final int DAYS = 9862;

    private static final int DAYS_WITH_HEADS = 7200;
    private static final String PYTHON = System.getenv().getOrDefault("PASTAS_PYTHON", "python3");

    private PastasBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (Child.run(SparkHome.ROOT, Map.of(), "env", PYTHON, "-c", "import pastas, numba")
                        .exit()
                != 0) {
            System.out.println("Skipped: " + PYTHON + " has no Pastas. Install pastas, numba and 'pandas<2.3' from"
                    + " conda-forge, and set PASTAS_PYTHON to that environment's python");
            return;
        }
        Map<String, double[]> well = Systems.named("well").sample(DAYS, 1);
        compare("fit, a head every day", daily(well.get("head")), well);
        compare("fit, a head every 14 days", well.get("head"), well);
    }

    /** Straight lines between the readings, and a logger's noise of a centimetre. */
    private static double[] daily(double[] read) {
        SplittableRandom random = new SplittableRandom(1);
        double[] heads = read.clone();
        for (int day = 0, last = -1; day < read.length; day++) {
            if (!Double.isNaN(read[day])) {
                for (int between = last + 1; last >= 0 && between < day; between++) {
                    heads[between] = read[last]
                            + (read[day] - read[last]) * (between - last) / (day - last)
                            + 0.01 * random.nextGaussian();
                }
                last = day;
            }
        }
        return heads;
    }

    private static void compare(String what, double[] all, Map<String, double[]> well) throws IOException {
        double[] heads = all.clone();
        Arrays.fill(heads, 0, DAYS - DAYS_WITH_HEADS, Double.NaN);
        Map<String, double[]> weather = Map.of("rain", well.get("rain"), "evaporation", well.get("evaporation"));
        Path file = Csv.write(
                SparkHome.ROOT.resolve("target/benchmark-well.csv"),
                Map.of(
                        "well",
                        Map.of("head", heads, "rain", well.get("rain"), "evaporation", well.get("evaporation"))));
        String[] printed = Child.run(
                        SparkHome.ROOT,
                        Map.of("OMP_NUM_THREADS", "1", "NUMBA_NUM_THREADS", "1"),
                        PYTHON,
                        "src/test/resources/solve_with_pastas.py",
                        file)
                .succeeded()
                .out()
                .strip()
                .split("\\R");
        System.out.println(printed[printed.length - 2]);
        Timing.median(9, () -> AutoModel.fit(heads, weather));
        Timing.faster(
                what,
                Timing.median(9, () -> AutoModel.fit(heads, weather)),
                "Pastas",
                Double.parseDouble(printed[printed.length - 1]),
                3);
    }
}
