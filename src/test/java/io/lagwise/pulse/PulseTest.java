package io.lagwise.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.fault.StationException;
import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PulseTest {
    private static final PulseOptions FREE = PulseOptions.defaults();

    private static double[] plus(double level, double[] values) {
        return Arrays.stream(values).map(value -> value + level).toArray();
    }

    private static void assertWarns(PulseResult fit, String words) {
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains(words));
    }

    @Test
    void reportsThePulseItsTwinAndTheInnovations() {
        Map<String, double[]> sample = Systems.named("pulse-mixed").sample(3000, 1);
        double[] record = plus(3, sample.get("x"));
        PulseResult fit = Pulse.fit(record, PulseOptions.defaults().withFilter(-1, 2));
        Filter pulse = fit.pulse();
        assertThat(pulse.distance(Records.MIXED.invert(-100, 100))).isLessThan(0.01);
        assertThat(fit.superposedPulse()).containsExactly(pulse.coefficients(), within(0.25));
        assertThat(fit.minimumDelayPulse().autocorrelation().distance(pulse.autocorrelation()))
                .isLessThan(1e-3);
        assertThat(fit.minimumDelayPulse().at(-1)).isZero();
        assertThat(fit.minimumDelayPulse().at(0)).isGreaterThan(1);
        assertThat(fit.positions()).isEqualTo(LongStream.range(2, 2999).toArray());
        assertThat(fit.innovations())
                .containsExactly(
                        plus(3 * fit.filter().sum(), Arrays.copyOfRange(sample.get("amplitude"), 2, 2999)),
                        within(0.01));
        assertThat(fit.background()).isCloseTo(3, within(0.03));
        assertThat(fit.dependence()).isCloseTo(DoubleSum.of(fit.innovations(), 3), withinPercentage(1e-6));
        assertThat(IntStream.range(0, 500)
                                .mapToDouble(f -> fit.spectrum((f + 0.5) / 1000))
                                .sum()
                        / 500)
                .isCloseTo(Moments.of(record).variance(), withinPercentage(15));
        assertThat(fit.negativeShare()).isZero();
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void negligibleEndsStayInAGivenFilterButDoNotMakeItMixed() {
        for (Filter truth : List.of(Records.DECAY, Records.DECAY.reverse())) {
            PulseResult fit = Pulse.fit(Records.of(truth, 9, 0.002, 1000, 1), FREE.withFilter(-2, 2));
            assertThat(fit.filter().coefficients()).hasSize(5);
            assertThat(fit.filter().distance(truth)).isLessThan(0.02);
            assertThat(fit.delayCharacter()).isEqualTo(truth.delayCharacter());
        }
    }

    @Test
    void growthPassesAZeroAndCentresAFilterWhoseLargestTermIsNotItsFirst() {
        for (Filter truth : List.of(Filter.of(0, 1, 0, 0, -0.5), Filter.of(0, 1, -1.5, 0.7))) {
            Filter found = Pulse.fit(Records.of(truth, 9, 0, 1000, 1), FREE).filter();
            assertThat(found.distance(truth)).as("%s", found).isLessThan(0.03);
        }
    }

    @Test
    void lagsThatShiftThePulseGetAWarningThatNamesBetterOnes() {
        PulseResult fit = Pulse.fit(Records.of(Filter.of(0, 1, -1.5, 0.7), 9, 0, 1000, 1), FREE.withFilter(-1, 1));
        assertThat(fit.delayCharacter()).isEqualTo(DelayCharacter.MINIMUM);
        assertWarns(fit, "try --filter 0..2");
    }

    @Test
    void aLongRecordIsSearchedInPartAndPolishedWhole() {
        PulseResult fit = Pulse.fit(Records.of(Records.DECAY.reverse(), 4, 0, 40_000, 1), FREE.withMaxOrder(2));
        assertThat(fit.solution().trials().get(0).rows()).isLessThan(21_000);
        assertThat(fit.solution().chosen().rows()).isEqualTo(39_999);
        assertThat(fit.filter().distance(Records.DECAY.reverse())).isLessThan(0.005);
    }

    @Test
    void noFilterAndNoPairSpansAGap() {
        double[] record = Records.thinned(Records.of(Records.TWO_SIDED, 9, 0, 1500, 1), 0.9, 1);
        PulseResult fit = Pulse.fit(record, FREE.withFilter(-1, 1));
        double[] byHand = new double[record.length - 2];
        Arrays.setAll(
                byHand,
                n -> fit.filter().at(1) * record[n]
                        + record[n + 1]
                        + fit.filter().at(-1) * record[n + 2]);
        assertThat(fit.innovations())
                .containsExactly(Arrays.stream(byHand).filter(Double::isFinite).toArray(), within(1e-12));
        assertThat(fit.dependence()).isCloseTo(DoubleSum.of(byHand, 2), withinPercentage(1e-6));
        assertThat(fit.filter().distance(Records.TWO_SIDED)).isLessThan(0.01);
    }

    @ParameterizedTest
    @EnumSource(
            value = PulseMethod.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"BURG", "YULE_WALKER"})
    void everyMeasureFindsIsolatedPulsesOnABackground(PulseMethod method) {
        double[] record = plus(5, Records.of(Records.TWO_SIDED, 40, 0, 1000, 1));
        Filter found =
                Pulse.fit(record, FREE.withMethod(method).withFilter(-1, 1)).filter();
        // The paper finds the martingale measure poor even here: 0.12 off, as the mean of four runs.
        assertThat(found.distance(Records.TWO_SIDED))
                .as("%s", found)
                .isLessThan(method == PulseMethod.MARTINGALE ? 0.2 : 0.1);
    }

    @ParameterizedTest
    @EnumSource(
            value = PulseMethod.class,
            names = {"BURG", "YULE_WALKER"})
    void leastSquaresTakesARiseForADecay(PulseMethod method) {
        Filter decay = Filter.of(0, 1, -0.9, 0.4);
        double[] record = Records.thinned(plus(5, Records.of(decay.reverse(), 9, 0, 20_000, 1)), 0.99, 1);
        PulseResult fit = Pulse.fit(record, FREE.withMethod(method));
        assertThat(fit.filter().distance(decay)).isLessThan(0.04);
        assertThat(fit.delayCharacter()).isEqualTo(DelayCharacter.MINIMUM);

        assertWarns(fit, "as dependent as chance");
    }

    @Test
    void aPulseFittedInTheWrongDirectionLeavesNegativeInnovations() {
        double[] rises = Records.of(Records.DECAY.reverse(), 40, 0, 2000, 1);
        assertWarns(Pulse.fit(rises, FREE.withMethod(PulseMethod.BURG)), "clearly negative");
    }

    @Test
    void aDirectionThatTheRecordHardlyShowsIsInDoubt() {
        // Gaussian pulses that decay, and one reading far off: the innovations are not Gaussian, yet tell no direction.
        double[] record = Records.of(Records.DECAY, 0, 0, 1000, 1);
        record[500] += 10;
        assertWarns(Pulse.fit(record, FREE.withFilter(0, 1)), "reversed in time");
    }

    @Test
    void theFirstLeastSquaresCoefficientsAreAsWorkedByHand() {
        Signal signal = Signal.of(new double[] {-2, -1, 0, 3}, Records.steps(4), null);
        assertThat(LeastSquares.yuleWalker(signal, 1).filters().get(1).at(1)).isCloseTo(-2.0 / 14, within(1e-15));
        assertThat(LeastSquares.burg(signal, 1).filters().get(1).at(1)).isCloseTo(-4.0 / 15, within(1e-15));
    }

    @Test
    void fitsTheMovingAverageAndMixedForms() {
        Filter bump = Filter.of(-1, 0.2, 1, 0.5);
        PulseResult alone = Pulse.fit(Records.through(bump, 9, 0, 1000, 1), FREE.withMovingAverage(-1, 1));
        assertThat(alone.pulse().distance(bump)).isLessThan(0.02);
        assertThat(alone.delayCharacter()).isEqualTo(DelayCharacter.MIXED);
        Filter lead = Filter.of(-1, 0.5, 1);
        double[] record = Records.through(Records.DECAY.invert(0, 100).convolve(lead), 9, 0, 1000, 1);
        PulseResult both = Pulse.fit(record, FREE.withFilter(0, 1).withMovingAverage(-1, 0));
        assertThat(both.filter().distance(Records.DECAY)).isLessThan(0.02);
        assertThat(both.movingAverage().distance(lead)).isLessThan(0.02);
    }

    @Test
    void differencingRemovesAWalkThatOtherwiseGetsAWarning() {
        double[] walk = Records.of(Records.TWO_SIDED, 9, 0, 800, 1);
        Arrays.parallelPrefix(walk, Double::sum);
        double[] before = walk.clone();
        assertThat(Pulse.fit(walk, FREE.withDifference(1)).filter().distance(Records.TWO_SIDED))
                .isLessThan(0.01);
        assertThat(walk).isEqualTo(before);
        assertWarns(Pulse.fit(walk, FREE), "unit circle");
    }

    @Test
    void manyTiesDoNotBreakTheSearch() {
        double[] counts = Arrays.stream(Records.of(Filter.of(0, 1, -0.5), 40, 0, 2000, 1))
                .map(value -> Math.rint(200 * value))
                .toArray();
        assertThat(Arrays.stream(counts).filter(value -> value == 0).count()).isGreaterThan(800);
        assertThat(Pulse.fit(counts, FREE).filter().distance(Filter.of(0, 1, -0.5)))
                .isLessThan(0.03);
    }

    @ParameterizedTest
    @EnumSource(PulseMethod.class)
    void recordsWithNoRandomnessGiveFiniteResults(PulseMethod method) {
        List<IntToDoubleFunction> shapes = List.of(
                n -> n, n -> n % 2, n -> n == 30 ? 1 : 0, n -> n == 0 ? 1 : 0, n -> n < 30 ? 0 : 1, n -> Math.sin(n));
        for (IntToDoubleFunction shape : shapes) {
            PulseResult fit = Pulse.fit(
                    IntStream.range(0, 60).mapToDouble(shape).toArray(),
                    FREE.withMethod(method).withMaxOrder(2));
            assertThat(fit.dependence()).isFinite();
            assertThat(fit.pulse().largest()).isFinite();
        }
    }

    @Test
    void aSearchThatCannotSettleSaysSo() {
        assertThat(new Simplex(0.1, 1e-6, 0)
                        .minimise(point -> -point[0], new double[1])
                        .settled())
                .isFalse();
        PulseOptions options = FREE.withMethod(PulseMethod.L1_ITERATED).withFilter(-1, 1);
        assertThat(LongStream.rangeClosed(1, 20)
                        .mapToObj(seed -> Pulse.fit(Records.of(Records.TWO_SIDED, 1, 0, 100, seed), options))
                        .flatMap(fit -> fit.warnings().stream()))
                .anyMatch(warning -> warning.contains("did not settle"));
    }

    @Test
    void aRecordThatShowsNothingGetsAReason() {
        double[] gappy = Records.of(Records.DECAY, 9, 0, 300, 1);
        IntStream.range(0, 150).forEach(n -> gappy[2 * n] = Double.NaN);
        Map.of(
                        "is constant at 3", plus(3, new double[100]),
                        "too short: 'y' has 8 values", Records.steps(8),
                        "too short: 'y' has 0 values", plus(Double.NaN, new double[100]),
                        "closes the gaps", gappy,
                        "rescale it",
                                Arrays.stream(Records.steps(99))
                                        .map(n -> n * 1e200)
                                        .toArray())
                .forEach((words, record) -> assertThatThrownBy(() -> Pulse.fit(record, FREE))
                        .isInstanceOf(StationException.class)
                        .hasMessageContaining(words));
        assertThatThrownBy(() -> Pulse.fit(Records.steps(99), FREE.withDifference(1)))
                .hasMessageContaining("the differenced 'y' is constant");
    }
}
