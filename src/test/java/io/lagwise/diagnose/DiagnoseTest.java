package io.lagwise.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.simulate.Systems;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseTest {
    private static final List<String> FLAGS = List.of("responds", "nonlinear", "drifting");

    @TempDir
    Path folder;

    private static Map<String, double[]> station(int kind, int rows) {
        double[][] values = Systems.named("network")
                .start(kind, rows, new SplittableRandom(kind))
                .next(rows);
        return new TreeMap<>(Map.of("rain", values[0], "flow", values[1]));
    }

    private Csv diagnose(Map<String, Map<String, double[]>> stations, String options) throws IOException {
        Call.on("diagnose", Csv.write(folder.resolve("data.csv"), stations), folder.resolve("out"), options)
                .succeeded();
        return Csv.read(folder.resolve("out"), "stations");
    }

    @Test
    void nineInTenStationsGetAllThreeFlagsRight() {
        Call.of("simulate", "network", "--stations", 120, "--out", folder.resolve("in"))
                .succeeded();
        Call.on("diagnose", folder.resolve("in/data.csv"), folder.resolve("out"), "--x rain --y flow --lags 0..30")
                .succeeded();
        Csv truth = Csv.read(folder.resolve("in"), "truth");
        Csv found = Csv.read(folder.resolve("out"), "stations");
        assertThat(IntStream.range(0, 120)
                        .filter(s -> FLAGS.stream()
                                .allMatch(flag -> truth.rows()
                                        .get(s)
                                        .get(flag)
                                        .equals(found.rows().get(s).get(flag))))
                        .count())
                .isGreaterThanOrEqualTo(108);
        assertThat(found.where("responds", "false").texts("delay")).containsOnly("");
        assertThat(found.where("drifting", "false").texts("stationary_window")).containsOnly("");
        assertThat(found.where("drifting", "true").texts("stationary_window")).anyMatch(cell -> !cell.isEmpty());
        assertThat(found.where("nonlinear", "true").texts("advice"))
                .allMatch(advice -> advice.contains("--input-knots"));
        assertThat(found.where("drifting", "true").texts("advice")).allMatch(advice -> advice.contains("--split"));
        Csv linear = new Csv(
                found.header(),
                IntStream.range(0, 120)
                        .filter(s -> truth.rows().get(s).get("kind").matches("linear|drifting"))
                        .mapToObj(found.rows()::get)
                        .toList());
        assertThat(linear.texts("delay").stream().filter("1"::equals).count()).isGreaterThan(45);
        assertThat(Arrays.stream(linear.numbers("gain")).average().orElseThrow())
                .isCloseTo(1, within(0.03));
        assertThat(Arrays.stream(linear.numbers("headroom")).average().orElseThrow())
                .isBetween(0.0, 0.2);
    }

    @Test
    void faultsOfARecordAreNamed() throws IOException {
        Map<String, Map<String, double[]>> stations = new TreeMap<>();
        Stream.of("binary", "clock", "constant", "empty", "gaps", "good", "slow", "stuck")
                .forEach(name -> stations.put(name, station(0, 4000)));
        double[] rain = stations.get("good").get("rain");
        double[] flow = stations.get("good").get("flow");
        Arrays.setAll(stations.get("binary").get("rain"), j -> Math.signum(rain[j]));
        Arrays.setAll(stations.get("clock").get("flow"), j -> flow[(j + 5) % 4000]);
        Arrays.fill(stations.get("constant").get("flow"), 2);
        Arrays.fill(stations.get("empty").get("flow"), Double.NaN);
        Arrays.fill(stations.get("gaps").get("flow"), 1000, 2500, Double.NaN);
        Arrays.fill(stations.get("stuck").get("flow"), 1000, 1800, 1.5);
        Arrays.setAll(
                stations.get("slow").get("flow"),
                j -> flow[j]
                        + IntStream.range(0, Math.min(j, 80))
                                .mapToDouble(k -> 0.1 * rain[j - k])
                                .sum());
        Csv found = diagnose(stations, "--x rain --y flow --lags 0..24");
        Function<String, Map<String, String>> row =
                name -> found.where("station", name).rows().get(0);
        assertThat(row.apply("good")).containsEntry("message", "");
        assertThat(row.apply("binary").get("message")).contains("nonlinearity is not tested");
        assertThat(row.apply("binary")).containsEntry("responds", "true").containsEntry("nonlinear_q", "");
        assertThat(row.apply("clock").get("message")).contains("responds before 'rain'");
        assertThat(row.apply("clock").get("advice")).contains("--lags=-6..24");
        assertThat(row.apply("constant")).containsEntry("status", "ok").containsEntry("responds", "false");
        assertThat(row.apply("constant").get("message")).contains("stuck", "100%");
        assertThat(row.apply("empty")).containsEntry("status", "failed");
        assertThat(row.apply("gaps").get("message")).contains("many gaps: 'flow'");
        assertThat(row.apply("slow").get("message")).contains("has not decayed by lag 24");
        assertThat(row.apply("slow").get("advice")).contains("--lags 0..96 --lag-knots 20");
        assertThat(row.apply("stuck").get("message")).contains("stuck", "2");
    }

    @Test
    void bothWaysToRunAgree() throws IOException {
        Map<String, Map<String, double[]>> stations =
                Map.of("nonlinear", station(1, 3000), "drifting", station(2, 3000));
        diagnose(stations, "--x rain --y flow --lags 0..12 --execution blocks --block-rows 700")
                .assertCloseTo(diagnose(stations, "--x rain --y flow --lags 0..12"), 1e-6);
    }

    @Test
    void adviceRunsWhenNamesHoldBlanksAndQuotes() throws IOException, InterruptedException {
        Map<String, Map<String, double[]>> stations = new TreeMap<>();
        List<String> names = List.of("-St. Mary's $HOME `x`", "plain; echo", "\"the \"\"old\"\" weir\"");
        for (int kind = 0; kind < names.size(); kind++) {
            Map<String, double[]> columns = station(kind, 4000);
            stations.put(
                    names.get(kind),
                    new TreeMap<>(Map.of("rain (mm)", columns.get("rain"), "l'eau", columns.get("flow"))));
        }
        Path data = Csv.write(folder.resolve("it's data.csv"), stations);
        Call.of(
                        "diagnose",
                        Path.of("").toAbsolutePath().relativize(data),
                        "--x",
                        "rain (mm)",
                        "--y",
                        "l'eau",
                        "--lags",
                        20,
                        "--time",
                        "step",
                        "--out",
                        folder.resolve("my results"))
                .succeeded();
        Csv found = Csv.read(folder.resolve("my results"), "stations");
        assertThat(found.rows()).hasSize(3);
        Map<String, Path> closer = new TreeMap<>();
        for (Map<String, String> row : found.rows()) {
            Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\0' " + row.get("advice")).start();
            String[] words = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\0");
            assertThat(shell.waitFor()).isZero();
            assertThat(words).startsWith("./lagwise", "irf").containsSequence("--time", "step");
            assertThat(Path.of(words[2])).isAbsolute();
            Call.of(Arrays.copyOfRange(words, 1, words.length, Object[].class)).succeeded();
            closer.put(row.get("station"), Path.of(words[words.length - 1]));
        }
        closer.forEach((station, results) -> {
            assertThat(results).hasParent(folder.resolve("my results/closer"));
            assertThat(Csv.read(results, "stations").texts("station")).containsExactly(station);
        });
    }

    @Test
    void withoutInputsTheOutputIsJudgedAlone() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] chaos = DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x))
                .limit(600)
                .map(x -> x + 0.02 * random.nextGaussian())
                .toArray();
        double[] spring = DoubleStream.iterate(0, x -> 0.7 * x + Math.pow(random.nextDouble(), 4))
                .limit(600)
                .toArray();
        Csv found = diagnose(Map.of("chaos", Map.of("y", chaos), "spring", Map.of("y", spring)), "--y y");
        assertThat(found.texts("nonlinear")).containsExactly("true", "false");
        assertThat(found.texts("drifting")).containsExactly("false", "false");
        assertThat(found.texts("responds")).containsOnly("");
        assertThat(found.numbers("headroom")[0]).isGreaterThan(0.5);
        assertThat(found.texts("delay_character").get(1)).isEqualTo("minimum");
    }

    @Test
    void aWeakEffectWithoutInputsIsNotCalledAbsent() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] weak = DoubleStream.iterate(0, x -> 0.5 * x + 0.35 * Math.abs(x) + random.nextGaussian())
                .limit(700)
                .toArray();
        Map<String, String> row =
                diagnose(Map.of("weak", Map.of("y", weak)), "--y y").rows().get(0);
        assertThat(row).containsEntry("nonlinear", "false");
        assertThat(row.get("summary")).startsWith("y shows slight nonlinearity (p ");
        assertThat(row.get("advice")).contains(" nsmap ");
    }

    @Test
    void aFittedTailPassesTheFloorOfTheDrawsAndKeepsItsLevel() {
        SplittableRandom random = new SplittableRandom(1);
        double[] pValues = DoubleStream.generate(() -> MonteCarlo.pValue(
                        random.nextExponential(),
                        DoubleStream.generate(random::nextExponential).limit(99).toArray()))
                .limit(20_000)
                .toArray();
        assertThat(Arrays.stream(pValues).filter(p -> p < 0.002).count()).isBetween(20L, 60L);
    }

    @Test
    void qValuesFollowBenjaminiAndHochberg() {
        assertThat(FalseDiscovery.qValues(new double[] {0.04, Double.NaN, 0.01, 0.03, 0.5}))
                .containsExactly(new double[] {0.16 / 3, Double.NaN, 0.04, 0.16 / 3, 0.5}, within(1e-12));
    }

    @Test
    void theWaldTestKeepsItsLevelWhenAFewStretchesCarryTheNoise() {
        SplittableRandom random = new SplittableRandom(1);
        long rejected = IntStream.range(0, 2000)
                .filter(trial -> {
                    List<double[]> deviations = IntStream.range(0, 200)
                            .mapToObj(s -> DoubleStream.generate(random::nextGaussian)
                                    .limit(3)
                                    .map(d -> d * Math.pow(0.93, s))
                                    .toArray())
                            .toList();
                    double[] estimates = DoubleStream.generate(random::nextGaussian)
                            .limit(3)
                            .map(d -> d / Math.sqrt(1 - 0.93 * 0.93))
                            .toArray();
                    return WaldTest.pValue(estimates, deviations) < 0.05;
                })
                .count();
        assertThat(rejected / 2000.0).isBetween(0.02, 0.08);
    }
}
