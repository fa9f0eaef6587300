package io.lagwise.nsmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short versions of the simulations in {@code NsmapRatesBenchmark}, and the parts of the tests. */
class VerdictTest {
    private static final NsmapOptions QUICK = NsmapOptions.defaults().withSurrogates(19);

    private static List<NsmapResult> fits(String system, int count, NsmapOptions options) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(seed -> Nsmap.fit(Evaluations.simulated(system, 200, seed), options.withSeed(seed)))
                .toList();
    }

    private static long flagged(List<NsmapResult> fits) {
        return fits.stream()
                .filter(fit -> fit.verdict() == NsmapResult.Verdict.NONSTATIONARY)
                .count();
    }

    @ParameterizedTest
    @CsvSource({"logistic-drifting, 19", "cycle-drifting, 25", "food-chain-drifting, 3"})
    void thePapersDriftingSystemsAreFlagged(String system, double medianDelta) {
        List<NsmapResult> fits = fits(system, 10, QUICK);
        assertThat(flagged(fits)).isGreaterThanOrEqualTo(9);
        assertThat(fits.stream().mapToDouble(NsmapResult::delta).sorted().toArray()[5])
                .isBetween(medianDelta / 2, medianDelta * 2);
    }

    @ParameterizedTest
    @CsvSource({"ar1-stationary, 40", "logistic-stationary, 10", "cycle-stationary, 10", "food-chain-stationary, 10"})
    void stationarySystemsAreSeldomFlagged(String system, int count) {
        assertThat(flagged(fits(system, count, QUICK))).isLessThanOrEqualTo(count / 10);
    }

    @Test
    void theDefaultExclusionKeepsNeighboursFromLeakingTheAnswer() {
        NsmapOptions ahead =
                NsmapOptions.defaults().withMaxEmbedding(2).withSurrogates(0).withHorizon(3);
        ToDoubleFunction<NsmapOptions> meanGain = options -> fits("ar1-stationary", 8, options).stream()
                .mapToDouble(NsmapResult::gain)
                .average()
                .orElseThrow();
        assertThat(meanGain.applyAsDouble(ahead.withExclusion(0))).isGreaterThan(10);
        assertThat(meanGain.applyAsDouble(ahead)).isLessThan(3);
    }

    @Test
    void noiseAndTooFewSurrogatesLeaveItUndecided() {
        SplittableRandom random = new SplittableRandom(1);
        List<NsmapResult> noise = Stream.generate(() ->
                        DoubleStream.generate(random::nextGaussian).limit(200).toArray())
                .limit(20)
                .map(series -> Nsmap.fit(series, QUICK))
                .toList();
        assertThat(noise)
                .extracting(NsmapResult::verdict)
                .contains(NsmapResult.Verdict.UNDECIDED)
                .doesNotContain(NsmapResult.Verdict.STATIONARY);
        NsmapResult few = fits("logistic-drifting", 1, QUICK.withSurrogates(9)).get(0);
        assertThat(few.pValue()).isEqualTo(0.1);
        assertThat(few.verdict()).isEqualTo(NsmapResult.Verdict.UNDECIDED);
        assertThat(few.warnings()).anyMatch(warning -> warning.contains("--surrogates"));
    }

    @ParameterizedTest
    @ValueSource(ints = {19, 99, 110, 400})
    void stoppingEarlyKeepsThePValueValidAndTheAnswerAtFivePercent(int most) {
        SplittableRandom random = new SplittableRandom(most);
        double[] pValues = new double[10_000];
        for (int trial = 0; trial < pValues.length; trial++) {
            double observed = random.nextDouble();
            SequentialTest test = new SequentialTest(observed, most);
            int reached = 0;
            for (int i = 0; i < most; i++) {
                double gain = random.nextDouble();
                test.add(gain);
                reached += gain >= observed ? 1 : 0;
            }
            pValues[trial] = test.pValue();
            assertThat(test.pValue() <= 0.05).isEqualTo((1.0 + reached) / (1 + most) <= 0.05);
        }
        for (double level : new double[] {0.01, 0.05, 0.1, 0.25, 0.5}) {
            assertThat((double) Arrays.stream(pValues).filter(p -> p <= level).count() / pValues.length)
                    .isLessThan(level + 3 * Math.sqrt(level * (1 - level) / pValues.length));
        }
    }

    @Test
    void aGainOfZeroNeedsNoSurrogate() {
        SequentialTest test = new SequentialTest(0, 99);
        assertThat(test.open()).isFalse();
        assertThat(test.pValue()).isEqualTo(1);
    }

    @Test
    void theNullModelRecoversAnAutoregressionThroughGaps() {
        double[] series = Evaluations.simulated("ar1-stationary", 30_000, 1);
        double[] holed = series.clone();
        double[] thirds = series.clone();
        Arrays.setAll(holed, s -> s % 7 == 0 ? Double.NaN : series[s]);
        Arrays.setAll(thirds, s -> s % 3 == 0 ? series[s] : Double.NaN);
        NullModel model = NullModel.fit(new double[][] {holed}, new Lags(2, 1, 1, 0));
        assertThat(Arrays.stream(model.phi()).sum()).isCloseTo(0.95, within(0.01));
        double[] surrogate = model.simulate(series.length, new SplittableRandom(1));
        assertThat(Kernels.SCALAR.dot(surrogate, 0, surrogate, 1, series.length - 1)
                        / Kernels.SCALAR.dot(surrogate, 0, surrogate, 0, series.length))
                .isCloseTo(0.95, within(0.01));
        NullModel sparse = NullModel.fit(new double[][] {thirds}, new Lags(2, 3, 3, 0));
        assertThat(sparse.stride()).isEqualTo(3);
        assertThat(Arrays.stream(sparse.phi()).sum()).isCloseTo(Math.pow(0.95, 3), within(0.02));
    }
}
