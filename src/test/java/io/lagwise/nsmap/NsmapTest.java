package io.lagwise.nsmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.StationException;
import io.lagwise.series.EvenAxis;
import io.lagwise.series.Layout;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NsmapTest {
    private static final NsmapOptions UNTESTED = NsmapOptions.defaults().withSurrogates(0);

    private static double[] drifting(int rows) {
        return Evaluations.simulated("logistic-drifting", rows, 1);
    }

    private static double[] predicted(NsmapPredictions predictions) {
        return IntStream.range(0, predictions.size())
                .mapToDouble(predictions::predicted)
                .toArray();
    }

    @Test
    void theExampleOfTheDocsRuns() {
        double[] plankton = drifting(200);
        NsmapResult fit = Nsmap.fit(plankton, NsmapOptions.defaults().withMaxEmbedding(4));
        boolean changing = fit.verdict() == NsmapResult.Verdict.NONSTATIONARY;
        double next = fit.forecast().predicted(0);
        assertThat(changing).isTrue();
        assertThat(next).as("the fixed point at r = 3").isCloseTo(2.0 / 3, within(0.1));
        assertThat(fit.pValue()).isEqualTo(0.01);
        assertThat(fit.nonlinearPValue()).isEqualTo(0.01);
        assertThat(fit.surrogates()).hasSize(99);
    }

    @Test
    void theSummaryFollowsFromTheEmbeddings() {
        NsmapResult fit = Nsmap.fit(Evaluations.simulated("food-chain-drifting", 200, 1), UNTESTED);
        List<NsmapResult.Embedding> all = fit.embeddings();
        NsmapResult.Embedding best = Collections.max(all, Comparator.comparing(NsmapResult.Embedding::logLikelihood));
        ToDoubleFunction<NsmapResult.Embedding> weight = e -> Math.exp(e.logLikelihood() - e.smapLogLikelihood());
        double weights = all.stream().mapToDouble(weight).sum();
        assertThat(all).extracting(NsmapResult.Embedding::embedding).containsExactly(1, 2, 3, 4, 5);
        assertThat(fit.embedding()).isEqualTo(best.embedding());
        assertThat(fit.theta()).isEqualTo(best.theta());
        assertThat(fit.delta())
                .isCloseTo(
                        all.stream()
                                        .mapToDouble(e -> weight.applyAsDouble(e) * e.delta())
                                        .sum()
                                / weights,
                        within(1e-9));
        assertThat(fit.meanTheta())
                .isCloseTo(
                        all.stream()
                                        .mapToDouble(e -> weight.applyAsDouble(e) * e.theta())
                                        .sum()
                                / weights,
                        within(1e-9));
        assertThat(fit.stationaryWindow()).isEqualTo(199 / Math.sqrt(fit.delta()));
        assertThat(best.logLikelihood() - fit.gain())
                .isCloseTo(
                        all.stream()
                                .mapToDouble(NsmapResult.Embedding::smapLogLikelihood)
                                .max()
                                .orElseThrow(),
                        within(1e-9));
        assertThat(fit.verdict()).isEqualTo(NsmapResult.Verdict.UNDECIDED);
        assertThat(new double[] {fit.pValue(), fit.nonlinearPValue()}).containsOnly(Double.NaN);
    }

    @Test
    void aParameterHeldAtZeroGivesTheNestedModelAndNoTestOfIt() {
        double[] series = drifting(120);
        NsmapOptions options = NsmapOptions.defaults().withEmbedding(2).withSurrogates(19);
        NsmapResult.Embedding free = Nsmap.fit(series, options).embeddings().get(0);
        NsmapResult smap = Nsmap.fit(series, options.withDelta(0));
        NsmapResult linear = Nsmap.fit(series, options.withTheta(0));
        assertThat(smap.embeddings().get(0).logLikelihood()).isCloseTo(free.smapLogLikelihood(), within(1e-6));
        assertThat(smap.stationaryWindow()).isInfinite();
        assertThat(smap.verdict()).isEqualTo(NsmapResult.Verdict.UNDECIDED);
        assertThat(smap.nonlinearPValue()).isEqualTo(0.05);
        assertThat(linear.embeddings().get(0).logLikelihood()).isCloseTo(free.linearLogLikelihood(), within(1e-6));
        assertThat(linear.theta()).isZero();
        assertThat(linear.nonlinearPValue()).isNaN();
    }

    @Test
    void predictionsAreThoseOfTheReferenceAndOfTheirCoefficients() {
        double[] y = drifting(150);
        double[] x = Arrays.stream(Evaluations.simulated("ar1-stationary", 150, 2))
                .map(value -> 50 + 7 * value)
                .toArray();
        y[40] = Double.NaN;
        x[90] = Double.NaN;
        NsmapResult fit = Nsmap.fit(
                y,
                Map.of("x", x),
                UNTESTED.withMaxEmbedding(3)
                        .withEmbedding(2)
                        .withTau(3)
                        .withHorizon(2)
                        .withTheta(2)
                        .withDelta(4));
        NsmapPredictions predictions = fit.predictions();
        assertThat(fit.terms())
                .containsExactly(
                        new NsmapResult.Term("x", 2), new NsmapResult.Term("y", 2), new NsmapResult.Term("y", 5));
        assertThat(predicted(predictions))
                .containsExactly(
                        new SvdReference(new SvdReference.Shape(3, 2, 3, 2, 1), y, x).predictions(2, 4), within(1e-10));
        for (int row = 0; row < predictions.size(); row++) {
            int s = (int) predictions.step(row);
            assertThat(predictions.observed(row)).isEqualTo(y[s]);
            assertThat(predictions.intercept(row)
                            + predictions.coefficient(row, 0) * x[s - 2]
                            + predictions.coefficient(row, 1) * y[s - 2]
                            + predictions.coefficient(row, 2) * y[s - 5])
                    .isCloseTo(predictions.predicted(row), within(1e-10));
        }
    }

    @Test
    void theForecastContinuesFromTheLastValue() {
        double[] wave = IntStream.range(0, 105)
                .mapToDouble(s -> s < 100 ? 3 + Math.sin(0.4 * s) : Double.NaN)
                .toArray();
        for (double[] series : List.of(wave, Arrays.copyOf(wave, 100))) {
            NsmapPredictions forecast =
                    Nsmap.fit(series, UNTESTED.withHorizon(3)).forecast();
            assertThat(forecast.size()).isEqualTo(3);
            for (int ahead = 0; ahead < 3; ahead++) {
                assertThat(forecast.step(ahead)).isEqualTo(100 + ahead);
                assertThat(forecast.observed(ahead)).isNaN();
                assertThat(forecast.predicted(ahead)).isCloseTo(3 + Math.sin(0.4 * (100 + ahead)), within(1e-6));
            }
        }
    }

    @Test
    void aLongRecordIsSampledByTheSeedAndPredictedWhole() {
        double[] series = drifting(30_000);
        NsmapOptions options = UNTESTED.withEmbedding(1).withMaxRows(200);
        NsmapResult fit = Nsmap.fit(series, options);
        assertThat(fit.rows()).isEqualTo(29_995);
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("sample of 200 of its 29,995 rows", "library of 800");
        assertThat(fit.gain())
                .isGreaterThan(20)
                .isEqualTo(Nsmap.fit(series, options).gain());
        assertThat(Nsmap.fit(series, options.withSeed(2)).gain()).isNotEqualTo(fit.gain());
        NsmapPredictions all = fit.predictions();
        assertThat(all.size()).isEqualTo(fit.rows());
        assertThat(all.correlation()).isGreaterThan(0.95);
        for (int row = 0; row < fit.scoredRows(); row++) {
            assertThat(all.predicted((int) fit.scored().step(row) - 5))
                    .isEqualTo(fit.scored().predicted(row));
        }
    }

    @Test
    void aVastGapCountsAsTimeAndCostsNoMemory() {
        double[] values = drifting(120);
        long later = 4_000_000_000L;
        Series series = new LocalSeries(
                new Layout("s", List.of("y"), Map.of(), EvenAxis.STEPS, 0, later + 60),
                List.of(
                        new Segment(0, new double[][] {Arrays.copyOf(values, 60)}),
                        new Segment(later, new double[][] {Arrays.copyOfRange(values, 60, 120)})),
                25);
        NsmapResult fit =
                Nsmap.fit(series, "y", List.of(), UNTESTED.withEmbedding(1).withDelta(4));
        assertThat(fit.rows()).isEqualTo(110);
        assertThat(fit.stationaryWindow()).isEqualTo((later + 59) / 2.0);
        assertThat(fit.forecast().step(0)).isEqualTo(later + 60);
    }

    @Test
    void anOffsetOrAUnitChangesNothingButTheLikelihoodsLevel() {
        double[] series = drifting(120);
        NsmapResult plain = Nsmap.fit(series, UNTESTED);
        for (DoubleUnaryOperator change :
                List.<DoubleUnaryOperator>of(v -> v + 100_000, v -> v * 1e-200, v -> v * 1e200)) {
            NsmapResult fit = Nsmap.fit(Arrays.stream(series).map(change).toArray(), UNTESTED);
            assertThat(new double[] {fit.gain(), fit.delta(), fit.theta(), fit.r2()})
                    .containsExactly(
                            new double[] {plain.gain(), plain.delta(), plain.theta(), plain.r2()}, within(1e-4));
        }
    }

    private static void assertFinite(String name, NsmapResult fit) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        DoubleStream.of(
                        fit.theta(),
                        fit.delta(),
                        fit.r2(),
                        fit.gain(),
                        fit.nonlinearGain(),
                        fit.pValue(),
                        fit.nonlinearPValue())
                .forEach(numbers);
        fit.embeddings()
                .forEach(e -> numbers.add(e.logLikelihood()).add(e.dof()).add(e.smapLogLikelihood()));
        fit.surrogates().forEach(surrogate -> numbers.add(surrogate.gain()).add(surrogate.nonlinearGain()));
        Arrays.stream(predicted(fit.predictions())).forEach(numbers);
        assertThat(numbers.build()).as(name).allMatch(Double::isFinite);
    }

    @Test
    void tiesSpikesAndExactRulesGiveFiniteResults() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, IntToDoubleFunction> kinds = new LinkedHashMap<>();
        kinds.put("mostly zeros", s -> random.nextInt(12) == 0 ? random.nextExponential() : 0);
        kinds.put("one value", s -> s == 50 ? 1 : 0);
        kinds.put("the last value", s -> s == 79 ? 1 : 0);
        kinds.put("two levels", s -> random.nextInt(2));
        kinds.put("a step", s -> s < 40 ? 0 : 1);
        kinds.put("a ramp", s -> s);
        kinds.put("alternating", s -> s % 2);
        kinds.put("doubling", s -> Math.pow(2, s));
        kinds.put("a spike", s -> s == 30 ? 1e12 : random.nextGaussian());
        kinds.forEach((name, kind) -> assertFinite(
                name,
                Nsmap.fit(
                        IntStream.range(0, 80).mapToDouble(kind).toArray(),
                        NsmapOptions.defaults().withMaxEmbedding(3).withSurrogates(3))));
        double[] rare = new double[20_000];
        rare[12_345] = 1;
        assertFinite(
                "rare",
                Nsmap.fit(
                        rare,
                        NsmapOptions.defaults()
                                .withMaxEmbedding(1)
                                .withMaxRows(50)
                                .withSurrogates(3)));
    }

    @Test
    void weightsThatAllUnderflowLeaveTheNearestNeighbour() {
        double[] series = drifting(60);
        NsmapOptions options = NsmapOptions.defaults().withMaxEmbedding(2).withSurrogates(2);
        for (double huge : new double[] {1e4, 1e9, Double.MAX_VALUE}) {
            assertFinite("theta", Nsmap.fit(series, options.withTheta(huge)));
            assertFinite("delta", Nsmap.fit(series, options.withDelta(huge)));
            assertFinite("both", Nsmap.fit(series, options.withTheta(huge).withDelta(huge)));
        }
        // The first row's only neighbour in time is the second, so its fit must pass through that.
        NsmapResult fit =
                Nsmap.fit(series, UNTESTED.withMaxEmbedding(1).withTheta(0).withDelta(1e9));
        assertThat(fit.predictions().intercept(0) + fit.predictions().coefficient(0, 0) * series[1])
                .isCloseTo(series[2], within(1e-9));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("fitted by itself"));
    }

    private static void assertFails(double[] series, NsmapOptions options, String... words) {
        assertThatThrownBy(() -> Nsmap.fit(series, options))
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void aSeriesThatCannotBeFittedGetsAReason() {
        double[] settled = new double[50];
        assertFails(settled, UNTESTED, "constant");
        settled[0] = 1;
        assertFails(settled, UNTESTED, "constant (always 0) in its 45 complete rows");
        assertFails(drifting(12), UNTESTED, "too short", "7 complete rows", "needs 16");
        assertFails(drifting(100), UNTESTED.withTau(100_000), "too short", "--tau");
        assertFails(drifting(100), UNTESTED.withExclusion(60), "too short", "--exclusion");
        assertFails(new double[] {Double.NaN, Double.NaN}, UNTESTED, "no values");
        assertFails(new double[0], UNTESTED, "no rows");
    }
}
