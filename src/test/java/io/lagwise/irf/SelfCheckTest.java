package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.regression.ResponseWords;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What irf and arx say of simulated stations that they fit badly. */
class SelfCheckTest {
    private static final String WELL = "--x rain,sun --y head --lags 0..365 --lag-knots 10";

    @TempDir
    Path folder;

    private static double[] rain(int rows, SplittableRandom random) {
        return DoubleStream.generate(() -> random.nextDouble() < 0.4 ? 5 * random.nextExponential() : 0)
                .limit(rows)
                .toArray();
    }

    private static double[] store(double keeps, int rows, IntToDoubleFunction inflow) {
        double[] level = new double[rows];
        for (int j = 1; j < rows; j++) {
            level[j] = keeps * level[j - 1] + inflow.applyAsDouble(j);
        }
        return level;
    }

    /** A slow store that rain fills and a seasonal input drains, with noise that wanders, read every so many steps. */
    private static Map<String, double[]> well(long seed, int every) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = 3000;
        double[] rain = rain(rows, random);
        double[] sun = IntStream.range(0, rows)
                .mapToDouble(j -> 1.6 + 1.5 * Math.sin(2 * Math.PI * j / 365) + 0.2 * random.nextGaussian())
                .toArray();
        double[] signal = store(0.99, rows, j -> 0.003 * (rain[j] - sun[j]));
        double[] noise = store(0.999, rows, j -> 0.005 * random.nextGaussian());
        double[] head = IntStream.range(0, rows)
                .mapToDouble(j -> j % every == 0 ? signal[j] + noise[j] : Double.NaN)
                .toArray();
        return new TreeMap<>(Map.of("rain", rain, "sun", sun, "head", head));
    }

    private static Map<String, double[]> river(int rows, double keeps, double noise) {
        SplittableRandom random = new SplittableRandom(1);
        double[] rain = rain(rows, random);
        double[] flow = store(keeps, rows, j -> rain[j - 1]);
        Arrays.setAll(flow, j -> flow[j] + noise * random.nextGaussian());
        return new TreeMap<>(Map.of("rain", rain, "flow", flow));
    }

    private Csv run(String command, Map<String, Map<String, double[]>> stations, String options) throws IOException {
        Call.on(command, Csv.write(folder.resolve("data.csv"), stations), folder.resolve("out"), options)
                .succeeded();
        return Csv.read(folder.resolve("out"), "stations");
    }

    private Map<String, String> one(String command, Map<String, double[]> station, String options) throws IOException {
        return run(command, Map.of("a", station), options).rows().get(0);
    }

    private static Map<String, Map<String, double[]>> wells(int every) {
        Map<String, Map<String, double[]>> wells = new TreeMap<>();
        IntStream.range(0, 20).forEach(seed -> wells.put("well" + seed, well(seed, every)));
        return wells;
    }

    @Test
    void aSimulationSpoiltByItsNoiseModelNamesTheOptionThatHelps() throws IOException {
        Csv usual = run("irf", wells(1), WELL);
        Map<String, Csv> rivals = Map.of(
                "--complete", run("irf", wells(1), WELL + " --complete"),
                "--ar-order 0", run("irf", wells(1), WELL + " --ar-order 0"));
        int warned = 0;
        for (int s = 0; s < usual.rows().size(); s++) {
            double own = usual.numbers("simulation_r2")[s];
            Matcher advice = Pattern.compile("(--complete|--ar-order 0) gives ([\\d.]+\\d)")
                    .matcher(usual.texts("message").get(s));
            if (advice.find()) {
                warned++;
                assertThat(rivals.get(advice.group(1)).numbers("simulation_r2")[s])
                        .isCloseTo(Double.parseDouble(advice.group(2)), within(0.006))
                        .isGreaterThan(own + 0.15);
                assertThat(usual.texts("message").get(s)).contains("AR coefficients sum to");
            } else {
                assertThat(rivals.get("--complete").numbers("simulation_r2")[s]).isLessThan(own + 0.16);
            }
        }
        assertThat(warned).isPositive();
    }

    @Test
    void aSparseWellIsCalledSparseAndNeverDipsWithRain() throws IOException {
        Csv found = run("irf", wells(15), WELL);
        assertThat(found.texts("message"))
                .allMatch(message -> message.contains("'head' is sparse, with a value every 15 steps"))
                .allMatch(message -> message.contains("rows are few for 21 coefficients"));
        assertThat(found.texts("summary"))
                .noneMatch(summary -> summary.split(";", -1)[0].contains("dips"))
                .anyMatch(summary -> summary.contains("rises with rain"));
    }

    @Test
    void aResponseThatOutlastsTheLagsIsSaidToAndHasNoPeakAtTheirEnd() throws IOException {
        assertThat(one("irf", river(3000, 0.95, 1), "--x rain --y flow --lags 0..20")
                        .get("message"))
                .contains("'rain' has not decayed by lag 20", "--lags 0..80");
        Map<String, String> rising = one("irf", river(3000, 0.5, 1), "--x rain --y flow --lags 0..1");
        assertThat(rising.get("summary"))
                .contains("rises with rain", "where the lags end")
                .doesNotContain("peaks");
    }

    @Test
    void aGoodFitHasNoMessageAndAPoorOneSaysSo() throws IOException {
        for (String command : List.of("irf", "arx")) {
            assertThat(one(command, river(3000, 0, 1), "--x rain --y flow --lags 0..20"))
                    .containsEntry("message", "");
            assertThat(one(command, river(3000, 0, 10), "--x rain --y flow --lags 0..20")
                            .get("message"))
                    .containsPattern("the simulation explains 1\\d% of 'flow'");
        }
    }

    @Test
    void gapsInAnInputThatCostMostRowsAreNamed() throws IOException {
        Map<String, double[]> station = river(3000, 0.5, 1);
        IntStream.range(0, 100).forEach(gap -> station.get("rain")[30 * gap] = Double.NaN);
        assertThat(one("irf", station, "--x rain --y flow --lags 0..20").get("message"))
                .contains("of the 3,000 values of 'flow' have every lag present");
    }

    @Test
    void pureNoiseIsRarelyGivenAPeak() {
        long peaks = IntStream.range(0, 200)
                .filter(seed -> {
                    SplittableRandom random = new SplittableRandom(seed);
                    double[] noise = DoubleStream.generate(random::nextGaussian)
                            .limit(400)
                            .toArray();
                    return ResponseWords.hasPeak(Irf.fit(noise, Map.of("x", rain(400, random)), IrfOptions.lags(0, 60))
                            .response("x"));
                })
                .count();
        assertThat(peaks).isLessThanOrEqualTo(5);
    }
}
