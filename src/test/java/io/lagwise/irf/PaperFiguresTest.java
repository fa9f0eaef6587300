package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.regression.Response;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmarks of Kirchner 2022, each over many simulated records. */
class PaperFiguresTest {
    private static Stream<Map<String, double[]>> records(String name, int count) {
        SimulatedSystem system = Systems.named(name);
        return LongStream.range(0, count).mapToObj(seed -> system.sample((int) system.defaultRows(), seed));
    }

    private static IrfResult fit(Map<String, double[]> record, IrfOptions options) {
        return Irf.fit(record.get("y"), Map.of("x", record.get("x")), record, options);
    }

    private static Comparison compare(String system, int count, IrfOptions options, double[] truth) {
        Comparison comparison = new Comparison();
        records(system, count)
                .forEach(record -> comparison.add(fit(record, options).response("x"), truth));
        return comparison;
    }

    @Test
    void figure1NoFalseFallAtTheLastLagUnlessTheResponseIsTakenAsComplete() {
        double truth = Comparison.truths("long-kernel").get(0)[40];
        ToDoubleFunction<IrfOptions> atLastLag = options -> records("long-kernel", 100)
                .mapToDouble(record -> fit(record, options).response("x").irf()[40])
                .average()
                .orElseThrow();
        IrfOptions options = IrfOptions.lags(0, 40).withArOrder(1);
        assertThat(atLastLag.applyAsDouble(options)).isCloseTo(truth, withinPercentage(10));
        assertThat(atLastLag.applyAsDouble(options.withComplete(true))).isLessThan(0.3 * truth);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gamma-1", "gamma", "gamma-4"})
    void figure2NoBiasAndErrorsOfTheRightSize(String system) {
        Comparison comparison = compare(
                system, 100, IrfOptions.lags(0, 60), Comparison.truths(system).get(0));
        comparison.assertUnbiased();
        assertThat(comparison.rmseOverSe()).isBetween(0.85, 1.15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gamma-1-wandering", "gamma-wandering", "gamma-4-wandering"})
    void figure3TheSameUnderIntegratedNoise(String system) {
        Comparison comparison = compare(
                system,
                100,
                IrfOptions.lags(0, 60).withDifference(true),
                Comparison.truths(system).get(0));
        comparison.assertUnbiased();
        assertThat(comparison.rmseOverSe()).isBetween(0.8, 1.25);
    }

    @Test
    void figures4And5EachKernelAndTheirMean() {
        List<double[]> truths = Comparison.truths("three-inputs");
        List<Comparison> each = Stream.generate(Comparison::new).limit(4).toList();
        records("three-inputs", 30).forEach(record -> {
            Map<String, double[]> inputs = new TreeMap<>(record);
            double[] y = inputs.remove("y");
            IrfResult together = Irf.fit(y, inputs, IrfOptions.lags(0, 40));
            IntStream.range(0, 3).forEach(i -> each.get(i).add(together.response("x" + (i + 1)), truths.get(i)));
            double[] sum = Arrays.stream(Comparison.mean(List.copyOf(inputs.values())))
                    .map(mean -> 3 * mean)
                    .toArray();
            each.get(3)
                    .add(Irf.fit(y, Map.of("x", sum), IrfOptions.lags(0, 40)).response("x"), Comparison.mean(truths));
        });
        each.forEach(Comparison::assertUnbiased);
        assertThat(each)
                .allSatisfy(comparison -> assertThat(comparison.rmseOverSe()).isBetween(0.85, 1.15));
    }

    private static void assertClassesAndTheirMean(String system, Split split, List<double[]> truths) {
        List<Comparison> each =
                Stream.generate(Comparison::new).limit(truths.size()).toList();
        records(system, 30)
                .forEach(record -> fit(record, IrfOptions.lags(0, 40).withSplit(split))
                        .curves()
                        .forEach(curve -> each.get(curve.classNumber() - 1)
                                .add(curve.response(), truths.get(curve.classNumber() - 1))));
        each.forEach(Comparison::assertUnbiased);
        assertThat(each).allSatisfy(comparison -> assertThat(comparison.rmse()).isLessThan(0.007));
        compare(system, 30, IrfOptions.lags(0, 40), Comparison.mean(truths)).assertUnbiased();
    }

    @Test
    void figure6ThreeRegimes() {
        assertClassesAndTheirMean("regimes", Split.by("regime"), Comparison.truths("regimes"));
    }

    @Test
    void figure7ADailyCycle() {
        List<double[]> hourly = Comparison.truths("daily-cycle");
        assertClassesAndTheirMean(
                "daily-cycle",
                Split.by("hour").at("6,12,18"),
                IntStream.range(0, 4)
                        .mapToObj(part -> Comparison.mean(hourly.subList(6 * part, 6 * part + 6)))
                        .toList());
    }

    /** A broken line cannot follow a curve exactly, so the mean estimate is held to a share of the peak. */
    @ParameterizedTest
    @ValueSource(strings = {"quadratic", "saturating", "quickening", "sharpening"})
    void figures10To13TheResponseAndItsPeakAtEachKnot(String system) {
        List<IrfResult> fits = records(system, 40)
                .map(record -> fit(record, IrfOptions.lags(0, 60).withInputKnots("0.25,0.5,1,1.5,2,3")))
                .toList();
        for (int knot = 1; knot < 5; knot++) {
            int at = knot + 1;
            double[] truth = Arrays.copyOf(Comparison.truths(system).get(knot), 61);
            double[] mean = Comparison.mean(fits.stream()
                    .map(fit -> fit.curves().get(at).response().irf())
                    .toList());
            double peak = Arrays.stream(truth).max().orElseThrow();
            assertThat(mean).as("knot %d", knot).containsExactly(truth, within(0.1 * peak));
            assertThat(Arrays.stream(mean).max().orElseThrow()).isCloseTo(peak, withinPercentage(10));
        }
    }

    @Test
    void figure14TheAverageIsRightWhereTheLinearFitIsNot() {
        double[] atOne = Arrays.copyOf(Comparison.truths("quadratic-quiet").get(1), 61);
        Comparison weighted = new Comparison();
        Comparison plain = new Comparison();
        Comparison linear = new Comparison();
        records("quadratic-quiet", 40).forEach(record -> {
            double mean = Arrays.stream(record.get("x")).average().orElseThrow();
            double weightedMean = Math.pow(Comparison.rms(record.get("x")), 2) / mean;
            double[] truth = Arrays.stream(atOne).map(value -> mean * value).toArray();
            IrfResult fit = fit(record, IrfOptions.lags(0, 60).withInputKnots("0.2,0.4,0.7,1,1.5,2,3"));
            weighted.add(
                    fit.response("x"),
                    Arrays.stream(atOne).map(value -> weightedMean * value).toArray());
            plain.add(fit.curves().get(fit.curves().size() - 1).response(), truth);
            linear.add(fit(record, IrfOptions.lags(0, 60)).response("x"), truth);
        });
        double size = 0.6 * Comparison.rms(atOne);
        assertThat(weighted.bias()).isLessThan(0.15 * size);
        assertThat(plain.bias()).isLessThan(0.15 * size);
        assertThat(linear.bias()).isGreaterThan(2 * size);
    }

    /** The hump shows when the knots under it stand two errors above 0, on average. */
    @ParameterizedTest
    @CsvSource({
        "hump, 20, true",
        "hump-ar50, 20, true",
        "hump-ar95, 20, true",
        "hump, 50, true",
        "hump-ar50, 50, true",
        "hump-ar95, 50, false"
    })
    void figure16KnotsRevealALowHump(String system, int knots, boolean shows) {
        double[] truth = Comparison.truths(system).get(0);
        double clearance = records(system, 12)
                .mapToDouble(record -> {
                    Response response = fit(record, IrfOptions.lags(0, 500).withLagKnots(knots))
                            .response("x");
                    return IntStream.range(0, knots)
                            .filter(i -> response.lags()[i] > 90 && truth[response.lags()[i]] > 0.6 * truth[270])
                            .mapToDouble(i -> response.irf()[i] / response.se()[i])
                            .average()
                            .orElseThrow();
                })
                .average()
                .orElseThrow();
        assertThat(clearance > 2).as("%s errors above 0", clearance).isEqualTo(shows);
    }
}
