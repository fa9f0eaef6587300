package io.lagwise.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

/** Tables 1 to 3 of Pi and Peterson 1994, as means over several records of 2,000 rows. */
class PaperTest {
    private static final int RECORDS = 8;

    private static List<NoiseResult> fits(String system, List<String> predictors, NoiseOptions options) {
        return IntStream.range(0, RECORDS)
                .mapToObj(seed -> Noise.fit(
                        Systems.named(system).sample(2000, seed), "x", predictors, options.withStandardError(false)))
                .toList();
    }

    private static List<NoiseResult> fullState(String system) {
        return fits(system, List.of("x@1", "y@1"), NoiseOptions.defaults());
    }

    private static List<NoiseResult> ownLags(String system) {
        return fits(system, List.of(), NoiseOptions.defaults().withMaxEmbedding(5));
    }

    private static double mean(List<NoiseResult> fits, int predictors, ToDoubleFunction<NoiseFloor> figure) {
        return fits.stream()
                .mapToDouble(fit -> figure.applyAsDouble(fit.floors().get(predictors)))
                .average()
                .orElseThrow();
    }

    /** A published figure comes from one record, so it must lie within the records' scatter, or 5% of their mean. */
    private static void assertFloors(List<NoiseResult> fits, int first, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            int predictors = first + i;
            DescriptiveStatistics floors = new DescriptiveStatistics();
            fits.forEach(fit -> floors.addValue(fit.floors().get(predictors).nonlinear()));
            assertThat(floors.getStandardDeviation()).isLessThan(0.4 * expected[i]);
            assertThat(floors.getMean())
                    .as("%d predictors", predictors)
                    .isCloseTo(expected[i], within(Math.max(3 * floors.getStandardDeviation(), 0.05 * expected[i])));
        }
    }

    @Test
    void table1WithoutNoise() {
        List<NoiseResult> fits = fullState("ikeda");
        assertThat(mean(fits, 0, NoiseFloor::nonlinear)).isCloseTo(1, within(0.003));
        assertThat(mean(fits, 1, NoiseFloor::linear)).isCloseTo(0.997, within(0.005));
        assertThat(mean(fits, 1, NoiseFloor::nonlinear)).isBetween(0.80, 0.82);
        assertThat(mean(fits, 2, NoiseFloor::linear)).isCloseTo(0.887, within(0.01));
        assertThat(mean(fits, 2, NoiseFloor::nonlinear)).isBetween(0.004, 0.007);
    }

    @Test
    void table1WithNoise() {
        List<NoiseResult> fits = fullState("ikeda-noisy");
        assertThat(fits).allSatisfy(fit -> assertThat(fit.outputSd()).isCloseTo(0.48, within(0.02)));
        assertThat(mean(fits, 2, NoiseFloor::linear)).isCloseTo(0.889, within(0.01));
        assertThat(mean(fits, 2, NoiseFloor::nonlinear)).isCloseTo(0.021, withinPercentage(10));
        assertThat(mean(fullState("ikeda-noisier"), 2, NoiseFloor::nonlinear)).isCloseTo(0.044, withinPercentage(10));
    }

    /** The paper's single record gave 0.505, 0.077, 0.025 and 0.026, by a plain maximum that is biased low. */
    @Test
    void table2() {
        List<NoiseResult> fits = ownLags("ikeda");
        assertFloors(fits, 2, 0.44, 0.14, 0.053, 0.036);
    }

    @Test
    void table3WithoutNoise() {
        List<NoiseResult> fits = ownLags("lorenz");
        assertFloors(fits, 1, 0.515, 0.096, 0.013, 0.011);
        assertThat(fits).allSatisfy(fit -> assertThat(fit.embedding()).hasValue(3));
    }

    @Test
    void table3WithNoise() {
        List<NoiseResult> fits = ownLags("lorenz-noisier");
        assertThat(mean(fits, 1, NoiseFloor::linear)).isCloseTo(0.693, within(0.015));
        assertFloors(fits, 1, 0.536, 0.220, 0.153, 0.131);
    }

    @Test
    void figure3AMissingPredictorSpoilsTheGaussianFit() {
        List<NoiseResult> fits = fullState("ikeda-noisier");
        assertThat(mean(fits, 1, floor -> floor.distribution().sigma())).isCloseTo(0.71, withinPercentage(10));
        assertThat(mean(fits, 2, floor -> floor.distribution().sigma())).isCloseTo(0.045, withinPercentage(10));
        ToDoubleFunction<NoiseFloor> overChance =
                floor -> floor.distribution().misfit() * Math.sqrt((double) floor.pairs());
        assertThat(mean(fits, 1, overChance)).isGreaterThan(2);
        assertThat(mean(fits, 2, overChance)).isLessThan(2);
    }

    @Test
    void aLongNoisyOrbitStaysOnTheAttractor() {
        double[] x = Objects.requireNonNull(
                Systems.named("ikeda-noisier").sample(50_000, 1).get("x"));
        assertThat(Arrays.stream(x).max().orElseThrow()).isLessThan(2);
    }
}
