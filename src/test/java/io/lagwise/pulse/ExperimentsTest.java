package io.lagwise.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The experiments of Scargle 1981, section VI, and the choice of the order. */
class ExperimentsTest {
    private static final PulseOptions TWO_SIDED = PulseOptions.defaults().withFilter(-1, 1);

    /** The largest coefficient error of each of so many runs. */
    private static double[] errors(String system, PulseOptions options, Filter truth, int runs) {
        return LongStream.rangeClosed(1, runs)
                .mapToDouble(seed ->
                        Pulse.fit(sample(system, seed), options).filter().distance(truth))
                .sorted()
                .toArray();
    }

    /**
     * The reference figures are medians of 40 runs, rounded to 0.001, and such a median varies by a factor of two. So
     * this is a sign test: half of our errors should lie on each side, to within 2.5 standard errors of both samples.
     */
    private static void assertMedian(double[] errors, double reference) {
        double least = 0.5 - 2.5 * Math.sqrt(0.25 / 40 + 0.25 / errors.length);
        assertThat(Arrays.stream(errors)
                        .filter(error -> error < reference + 0.0005)
                        .count())
                .isGreaterThan((long) (least * errors.length));
        assertThat(Arrays.stream(errors)
                        .filter(error -> error > reference - 0.0005)
                        .count())
                .isGreaterThan((long) (least * errors.length));
    }

    private static double[] sample(String system, long seed) {
        return Systems.named(system).sample(100, seed).get("x");
    }

    @ParameterizedTest
    @CsvSource({
        "pulse-two-sided-u40, 0.000",
        "pulse-two-sided, 0.004",
        "pulse-two-sided-u4, 0.016",
        "pulse-two-sided-u1, 0.10",
        "pulse-noise-0.01, 0.010",
        "pulse-noise-0.05, 0.042",
        "pulse-noise-0.1, 0.098"
    })
    void experimentOneFindsTheTwoSidedFilter(String system, double expected) {
        assertMedian(errors(system, TWO_SIDED.withDependenceLags(1), Records.TWO_SIDED, 200), expected);
    }

    @ParameterizedTest
    @EnumSource(value = PulseMethod.class, mode = EnumSource.Mode.EXCLUDE, names = "INDEPENDENCE")
    void experimentOneRanksIndependenceFirstWherePulsesOverlap(PulseMethod method) {
        assertThat(PulseStudy.experimentOne(method, 2, 15))
                .isGreaterThan(PulseStudy.experimentOne(PulseMethod.INDEPENDENCE, 2, 15));
    }

    /** The paper's one run was within 0.06, so that must be a usual outcome: at least one run in four. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void experimentTwoHoldsAtEveryNumberOfLags(int lags) {
        assertThat(errors("pulse-hard", TWO_SIDED.withDependenceLags(lags), Records.TWO_SIDED, 40)[9])
                .isLessThan(0.06);
    }

    @Test
    void theErrorsOfTheCoefficientsHoldTheTruth() {
        assertThat(PulseStudy.covered(PulseMethod.INDEPENDENCE, 150, 4, 0, 80)).isBetween(0.89, 0.99);
        assertThat(PulseStudy.covered(PulseMethod.BURG, 500, 1, 0, 80)).isBetween(0.89, 0.99);
    }

    @Test
    void experimentTwoShowsThatTheScoreAloneOverestimatesTheOrder() {
        int scoreGoesOn = 0;
        int ruleGoesOn = 0;
        for (int seed = 1; seed <= 20; seed++) {
            Solution solution = Pulse.fit(
                            sample("pulse-hard", seed), PulseOptions.defaults().withDependenceLags(3))
                    .solution();
            double[] scores = Stream.of(TWO_SIDED, TWO_SIDED.withFilter(-2, 1), TWO_SIDED.withFilter(-1, 2))
                    .map(options -> options.withDependenceLags(3))
                    .mapToDouble(score(sample("pulse-hard", seed)))
                    .toArray();
            scoreGoesOn += Math.min(scores[1], scores[2]) < scores[0] ? 1 : 0;
            ruleGoesOn += solution.chosen().order() > 2 ? 1 : 0;
        }
        assertThat(scoreGoesOn).isGreaterThan(10);
        assertThat(ruleGoesOn).isLessThan(3);
    }

    private static ToDoubleFunction<PulseOptions> score(double[] record) {
        return options -> Pulse.fit(record, options).solution().chosen().score(PulseMethod.INDEPENDENCE);
    }

    @Test
    void experimentThreeFindsASecondPeakAlsoUnderNoise() {
        PulseOptions options = PulseOptions.defaults().withFilter(-1, 2).withDependenceLags(3);
        assertMedian(errors("pulse-mixed", options, Records.MIXED, 200), 0.005);
        assertThat(Ranking.median(errors("pulse-mixed-noisy", options, Records.MIXED, 40)))
                .isLessThan(0.1);
    }

    @Test
    void experimentFourTurnsGaussianNoiseIntoASpike() {
        List<PulseResult> fits = LongStream.rangeClosed(1, 40)
                .mapToObj(seed -> Pulse.fit(sample("pulse-gaussian", seed), PulseOptions.defaults()))
                .toList();
        assertThat(fits.stream().filter(fit -> fit.pulse().distance(Filter.IDENTITY) < 0.1))
                .hasSizeGreaterThan(35);
        assertThat(fits.stream().filter(fit -> fit.warnings().toString().contains("look Gaussian")))
                .hasSizeGreaterThan(35);
        double[] longer = Systems.named("pulse-gaussian").sample(3000, 1).get("x");
        assertThat(Pulse.fit(longer, TWO_SIDED.withFilter(0, 2)).pulse().distance(Filter.IDENTITY))
                .isLessThan(0.1);
    }

    @Test
    void experimentFiveFindsTheSineAndWarns() {
        for (PulseOptions options : List.of(PulseOptions.defaults(), TWO_SIDED.withFilter(-2, 1))) {
            PulseResult fit = Pulse.fit(sample("pulse-sine", 1), options);
            assertThat(fit.filter().spectrum(0.5 / (2 * Math.PI))).isLessThan(1e-3);
            assertThat(Moments.of(fit.innovations()).deviation()).isLessThan(0.02);
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("unit circle"));
        }
    }

    @Test
    void reversingARecordReversesItsPulseButNotBurgs() {
        double[] record = Records.of(Records.MIXED, 9, 0, 600, 1);
        double[] reversed = Records.reversed(record);
        Filter pulse = Pulse.fit(record, PulseOptions.defaults()).pulse();
        assertThat(pulse.distance(pulse.reverse())).isGreaterThan(0.2);
        assertThat(Pulse.fit(reversed, PulseOptions.defaults()).pulse().distance(pulse.reverse()))
                .isLessThan(1e-3);
        PulseOptions burg = PulseOptions.defaults().withMethod(PulseMethod.BURG);
        assertThat(Pulse.fit(reversed, burg)
                        .pulse()
                        .distance(Pulse.fit(record, burg).pulse()))
                .isLessThan(1e-12);
    }

    static Stream<Filter> truths() {
        return Stream.of(Records.DECAY.reverse(), Records.DECAY, Records.MIXED);
    }

    @ParameterizedTest
    @MethodSource("truths")
    void aFreeOrderFindsThePulseInNineRunsOfTen(Filter truth) {
        assertThat(LongStream.rangeClosed(1, 10)
                        .mapToObj(seed -> Pulse.fit(Records.of(truth, 9, 0, 5000, seed), PulseOptions.defaults()))
                        .filter(fit -> fit.filter().distance(truth) < 0.03)
                        .filter(fit -> fit.delayCharacter() == truth.delayCharacter())
                        .count())
                .isGreaterThanOrEqualTo(9);
    }
}
