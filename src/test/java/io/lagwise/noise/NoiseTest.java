package io.lagwise.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.StationException;
import io.lagwise.series.EvenAxis;
import io.lagwise.series.Layout;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class NoiseTest {
    private static final NoiseOptions DEFAULTS = NoiseOptions.defaults();
    private static final NoiseOptions WHOLE = DEFAULTS.withSubsets(false);

    private static double[] gaussian(int rows, long seed) {
        return DoubleStream.generate(new SplittableRandom(seed)::nextGaussian)
                .limit(rows)
                .toArray();
    }

    private static double[] rows(int rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows).mapToDouble(value).toArray();
    }

    private static NoiseResult fit(double[] y, double[] x, NoiseOptions options) {
        return Noise.fit(Map.of("y", y, "x", x), "y", List.of("x"), options);
    }

    @Test
    void pureNoiseGivesOne() {
        for (int seed = 0; seed < 30; seed++) {
            NoiseFloor floor = Known.PURE.floor(2000, seed % 2 == 0, seed);
            assertThat(floor.nonlinear()).isBetween(0.95, 1.05);
            assertThat(floor.upperBound()).isFalse();
        }
    }

    @Test
    void aKnownNoiseLevelIsFoundAndItsErrorMatchesTheScatter() {
        for (Known system : List.of(Known.SMOOTH, Known.TIED)) {
            for (boolean uniform : new boolean[] {false, true}) {
                DescriptiveStatistics floors = new DescriptiveStatistics();
                DescriptiveStatistics errors = new DescriptiveStatistics();
                for (int seed = 0; seed < 30; seed++) {
                    NoiseFloor floor = system.floor(2000, uniform, seed);
                    assertThat(floor.nonlinearRmse()).isCloseTo(Known.NOISE, withinPercentage(15));
                    assertThat(floor.nonlinearDirect()).isCloseTo(floor.nonlinear(), withinPercentage(10));
                    floors.addValue(floor.nonlinear());
                    errors.addValue(floor.nonlinearSe());
                }
                assertThat(errors.getQuadraticMean() / floors.getStandardDeviation())
                        .as("%s, uniform %s", system, uniform)
                        .isBetween(1 / 1.5, 1.5);
            }
        }
    }

    @Test
    void theErrorMatchesTheScatterOfAChaoticRecord() {
        DescriptiveStatistics floors = new DescriptiveStatistics();
        DescriptiveStatistics errors = new DescriptiveStatistics();
        for (int seed = 0; seed < 40; seed++) {
            NoiseFloor floor = Noise.fit(
                            Systems.named("ikeda-noisy").sample(2000, seed), "x", List.of("x@1,y@1"), WHOLE)
                    .floor();
            floors.addValue(floor.nonlinear());
            errors.addValue(floor.nonlinearSe());
        }
        assertThat(errors.getQuadraticMean() / floors.getStandardDeviation()).isBetween(1 / 1.5, 1.5);
    }

    @Test
    void momentsTellGaussianFromUniformNoise() {
        NoiseFloor gaussian = Known.TIED.floor(20_000, false, 1);
        double spread = Math.sqrt(2) * gaussian.nonlinear();
        assertThat(gaussian.moment(1)).isCloseTo(Math.sqrt(2 / Math.PI) * spread, withinPercentage(1));
        assertThat(gaussian.moment(3)).isCloseTo(Math.sqrt(8 / Math.PI) * Math.pow(spread, 3), withinPercentage(2));
        assertThat(gaussian.kurtosis()).isCloseTo(0, within(0.15));
        assertThat(gaussian.distribution().sigma()).isCloseTo(gaussian.nonlinear(), withinPercentage(1));
        assertThat(gaussian.distribution().misfit()).isLessThan(0.005);

        NoiseFloor uniform = Known.TIED.floor(20_000, true, 1);
        assertThat(uniform.kurtosis()).isCloseTo(-1.2, within(0.1));
        assertThat(uniform.distribution().misfit()).isGreaterThan(0.01);
    }

    @Test
    void noPredictorsGiveOneWhateverTheOutput() {
        double[] z = gaussian(3000, 1);
        for (double[] y : List.of(z, rows(3000, i -> z[i] > 1 ? 1 : 0), rows(3000, i -> Math.exp(2 * z[i])))) {
            NoiseFloor none = fit(y, gaussian(3000, 2), DEFAULTS).floors().get(0);
            assertThat(none.nonlinear()).isCloseTo(1, within(0.005));
            assertThat(none.pairs()).isEqualTo(3000 * 2999 / 2);
        }
    }

    @Test
    void theLinearErrorIsThatOfLeastSquaresOnTheCompleteRows() {
        double[] x = gaussian(300, 1);
        double[] noise = gaussian(300, 2);
        double[] y = rows(300, i -> 5 + (i < 2 ? 0 : x[i - 2]) + noise[i]);
        x[100] = Double.NaN;
        double[] twice = rows(300, i -> 2 * x[i]);
        NoiseResult result =
                Noise.fit(Map.of("y", y, "x", x, "twice", twice), "y", List.of("x@2,twice@2,x@-1"), DEFAULTS);

        int[] complete =
                IntStream.range(2, 299).filter(i -> i != 102 && i != 99).toArray();
        OLSMultipleLinearRegression twin = new OLSMultipleLinearRegression();
        twin.newSampleData(
                Arrays.stream(complete).mapToDouble(i -> y[i]).toArray(),
                Arrays.stream(complete)
                        .mapToObj(i -> new double[] {x[i - 2], x[i + 1]})
                        .toArray(double[][]::new));
        assertThat(result.rows()).isEqualTo(complete.length);
        assertThat(result.floor().linearRmse())
                .isCloseTo(Math.sqrt(twin.calculateResidualSumOfSquares() / complete.length), within(1e-12));
        assertThat(result.floors().get(2).linear())
                .isEqualTo(result.floors().get(1).linear());
    }

    @Test
    void unitsDoNotMatter() {
        double[] x = gaussian(500, 1);
        double[] noise = gaussian(500, 2);
        double[] y = rows(500, i -> x[i] * x[i] + noise[i]);
        NoiseFloor plain = fit(y, x, WHOLE).floor();
        NoiseFloor scaled = fit(rows(500, i -> 1e200 * (y[i] + 1000)), rows(500, i -> -1e-200 * x[i]), WHOLE)
                .floor();
        assertThat(scaled.nonlinear()).isCloseTo(plain.nonlinear(), within(1e-9));
        assertThat(scaled.linearRmse() / 1e200).isCloseTo(plain.linearRmse(), within(1e-9));
    }

    @Test
    void theExclusionWindowUnmasksUnrelatedSmoothRecords() {
        Map<String, double[]> columns = new HashMap<>();
        for (String name : List.of("a", "b", "c", "y")) {
            double[] values = gaussian(4000, name.charAt(0));
            for (int pass = 0; pass < 3; pass++) {
                for (int i = 1; i < values.length; i++) {
                    values[i] += 0.9 * values[i - 1];
                }
            }
            columns.put(name, values);
        }
        assertThat(Noise.fit(columns, "y", List.of("a,b,c"), WHOLE).floor().nonlinear())
                .isLessThan(0.5);
        assertThat(Noise.fit(columns, "y", List.of("a,b,c"), WHOLE.withExclusion(100))
                        .floor()
                        .nonlinear())
                .isGreaterThan(0.8);
    }

    @Test
    void aLongGapNeitherCostsMemoryNorJoinsItsSides() {
        double[][] columns = {gaussian(100, 1)};
        Layout layout = new Layout("all", List.of("y"), Map.of(), EvenAxis.STEPS, 0, 5_000_000_100L);
        Series series =
                new LocalSeries(layout, List.of(new Segment(0, columns), new Segment(5_000_000_000L, columns)), 64);
        assertThat(Noise.fit(series, "y", List.of(), DEFAULTS.withMaxEmbedding(3))
                        .rows())
                .isEqualTo(2 * 97);
    }

    @Test
    void aRecordPastTheMemoryIsRefusedBeforeItIsGathered() {
        double[][] columns = {gaussian(10, 1)};
        List<Segment> segments = LongStream.range(0, 2000)
                .mapToObj(i -> new Segment(i * 10_000_000, columns))
                .toList();
        Layout layout = new Layout("all", List.of("y"), Map.of(), EvenAxis.STEPS, 0, 20_000_000_000L);
        assertThatThrownBy(() -> Noise.fit(
                        new LocalSeries(layout, segments, 64),
                        "y",
                        List.of(new ColumnNames.Lagged("y", 1_000_000)),
                        DEFAULTS))
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll("too long", "--step");
    }

    @Test
    void capsOnRowsAndPairsKeepTheAnswer() {
        NoiseResult result = Noise.fit(
                Known.SMOOTH.sample(20_000, false, 1),
                "y",
                Known.PREDICTORS,
                WHOLE.withMaxRows(3000).withMaxPairs(3200).withStandardError(false));
        assertThat(result.rows()).isEqualTo(3000);
        assertThat(result.floors()).hasSize(1);
        assertThat(result.floor().plateau()).allMatch(point -> point.pairs() <= 3200);
        assertThat(result.floor().nonlinearRmse()).isCloseTo(Known.NOISE, withinPercentage(15));
        assertThat(result.floor().nonlinearSe()).isNaN();
    }

    @Test
    void theEmbeddingIsTheFewestLagsThatNoMoreClearlyBeat() {
        assertThat(Noise.embedding(new double[] {1, 0.99, 0.8})).isZero();
        assertThat(Noise.embedding(new double[] {1, 0.5, 0.03, 0.015})).isEqualTo(2);
        assertThat(Noise.embedding(new double[] {1, 0.5, 0.5, 0.3, 0.25})).isEqualTo(3);
        assertThat(Noise.fit(Systems.named("lorenz").sample(2000, 1), "x", List.of(), DEFAULTS.withMaxEmbedding(2))
                        .warnings())
                .anyMatch(warning -> warning.contains("raise --max-embedding"));
    }

    @Test
    void tooManyPredictorsGiveAnUpperBound() {
        double[] x = gaussian(500, 1);
        double[] noise = gaussian(500, 2);
        List<String> lags = IntStream.range(0, 12).mapToObj(lag -> "x@" + lag).toList();
        NoiseResult result =
                Noise.fit(Map.of("x", x, "y", rows(500, i -> x[i] * x[i] + 0.3 * noise[i])), "y", lags, DEFAULTS);
        assertThat(result.floors().get(1).upperBound()).isFalse();
        assertThat(result.floor().upperBound()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("only an upper bound"));
        assertThat(Verdict.sentence("y", result)).contains("at most");
    }

    @Test
    void unevenNoiseIsNotCalledNonlinearity() {
        double[] z = gaussian(5000, 1);
        double[] noise = gaussian(5000, 2);
        double[] x = rows(5000, i -> z[i] < 0.8 ? 0 : z[i]);
        NoiseResult uneven = fit(rows(5000, i -> x[i] + (0.1 + x[i]) * noise[i]), x, WHOLE);
        assertThat(uneven.floor().nonlinear()).isLessThan(0.2 * uneven.floor().linear());
        assertThat(uneven.warnings()).singleElement().asString().contains("quiet rows");
        assertThat(Verdict.sentence("y", uneven)).contains("in quiet periods", "overall", "no clear gain");

        NoiseResult curved = fit(rows(5000, i -> z[i] * z[i] + 0.3 * noise[i]), z, WHOLE);
        assertThat(curved.warnings()).isEmpty();
        assertThat(Verdict.sentence("y", curved)).contains("a nonlinear one could do better");
    }

    @Test
    void anOutputThatThePredictorsFixHasAFloorOfZero() {
        double[] x = rows(1000, i -> i % 7);
        NoiseFloor floor = fit(rows(1000, i -> x[i] * x[i]), x, WHOLE).floor();
        assertThat(floor.nonlinear()).isZero();
        assertThat(floor.nonlinearDirect()).isZero();
        assertThat(floor.distribution().sigma()).isZero();
        assertThat(floor.distribution().misfit()).isZero();
    }

    @Test
    void aConstantPredictorIsLeftOutWithItsGaps() {
        Map<String, double[]> columns = new HashMap<>(Known.SMOOTH.sample(500, false, 1));
        columns.put("flat", rows(500, i -> i % 5 == 0 ? Double.NaN : i % 2 == 0 ? 0.3 : 0.1 + 0.2));
        NoiseResult result = Noise.fit(columns, "y", List.of("a,flat,b"), WHOLE);
        assertThat(result.warnings()).contains("'flat' is constant, and is left out");
        assertThat(result.floor().predictors()).containsExactly("a", "b");
        assertThat(result.floor().nonlinear())
                .isEqualTo(Known.SMOOTH.floor(500, false, 1).nonlinear());
        assertThat(Noise.fit(columns, "y", List.of("flat"), WHOLE).floor().nonlinear())
                .isCloseTo(1, within(0.005));
    }

    @Test
    void valuesThatAllowNoEstimateGetAReason() {
        double[] z = gaussian(100, 1);
        Map<String, Runnable> faults = Map.of(
                "'y' is constant (0.1)", () -> fit(rows(100, i -> 0.1), z, DEFAULTS),
                "'x' has no values", () -> fit(z, rows(100, i -> Double.NaN), DEFAULTS),
                "'x' leaves 10", () -> fit(z, rows(100, i -> i < 10 ? i : Double.NaN), DEFAULTS),
                "too few for 'y@100'", () -> Noise.fit(Map.of("y", z), "y", List.of("y@100"), DEFAULTS),
                "--exclusion 90 leaves too few", () -> fit(z, gaussian(100, 2), DEFAULTS.withExclusion(90)));
        faults.forEach((reason, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(StationException.class)
                .hasMessageContaining(reason));
    }

    @Test
    void oddShortRecordsGiveFiniteFigures() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int rows = random.nextInt(34, 90);
            int levels = 1 << random.nextInt(1, 12);
            double[] x = rows(rows, i -> i == 5 ? levels : random.nextInt(levels));
            double[] y = rows(rows, i -> i == 9 ? 1e4 : levels < 8 ? 0 : random.nextInt(levels));
            NoiseResult result =
                    Noise.fit(Map.of("x", x, "y", y), "y", List.of("x,x@1,x@2,y@1"), DEFAULTS.withExclusion(seed % 20));
            assertThat(Verdict.sentence("y", result)).doesNotContain("NaN");
            for (NoiseFloor floor : result.floors()) {
                assertThat(floor.nonlinear()).isBetween(0.0, 2.0);
                assertThat(floor.nonlinearDirect()).isBetween(0.0, 2.0);
                assertThat(floor.distribution().misfit()).isBetween(0.0, 1.0);
                assertThat(floor.plateau()).isNotEmpty().allMatch(point -> point.pairs() >= DeltaLadder.FIRST_PAIRS);
            }
        }
    }
}
