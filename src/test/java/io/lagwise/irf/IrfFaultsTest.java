package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.StationException;
import io.lagwise.regression.Response;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Values that cannot be fitted, and values that can but are awkward, through the array API. */
class IrfFaultsTest {
    private static final IrfOptions OPTIONS = IrfOptions.lags(0, 5);
    private final Map<String, double[]> columns = Trial.station(new SplittableRandom(1), 2000, 0);
    private final double[] a = columns.get("a");
    private final double[] y = columns.get("y");

    private IrfResult fit(IrfOptions options) {
        return Irf.fit(y, Map.of("a", a), columns, options);
    }

    private void assertFails(IrfOptions options, String... words) {
        assertThatThrownBy(() -> fit(options))
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void aLargeOffsetOnASmallSpreadChangesNothing() {
        Response plain = fit(OPTIONS).response("a");
        Arrays.setAll(y, j -> 100_000 + 0.01 * y[j]);
        Arrays.setAll(a, j -> 100_000 + 0.01 * a[j]);
        assertThat(fit(OPTIONS).response("a").irf()).containsExactly(plain.irf(), within(1e-8));
        assertThat(fit(OPTIONS).response("a").se()).containsExactly(plain.se(), within(1e-8));
    }

    @Test
    void collinearInputsAreNamedTogether() {
        Map<String, double[]> inputs = new TreeMap<>(Map.of(
                "a",
                a,
                "b",
                columns.get("b"),
                "c",
                columns.get("c"),
                "d",
                IntStream.range(0, 2000)
                        .mapToDouble(j -> 3 * a[j] - columns.get("c")[j] + 7)
                        .toArray()));
        assertThatThrownBy(() -> Irf.fit(y, inputs, OPTIONS)).hasMessageContaining("'d' is collinear with 'a' and 'c'");
    }

    @Test
    void aPureCycleIsCollinearWithItsOwnLags() {
        Arrays.setAll(a, j -> Math.sin(j * 0.3));
        assertFails(OPTIONS, "'a' is collinear with its own lags");
    }

    @Test
    void anInputThatVariesOnlyWhereTheOutputIsMissingIsConstant() {
        Arrays.fill(a, 100, 2000, 2);
        Arrays.fill(y, 0, 200, Double.NaN);
        assertFails(OPTIONS, "'a' is constant on the rows");
    }

    @Test
    void tooFewRowsAreCounted() {
        Arrays.fill(y, 12, 2000, Double.NaN);
        assertFails(OPTIONS, "too short: 7 rows", "need at least 9");
    }

    @Test
    void dataWithoutNoiseNeedsNoNoiseModel() {
        Arrays.setAll(y, j -> j < 2 ? Double.NaN : 2 * a[j - 2]);
        IrfResult fit = fit(OPTIONS.withRobust(true));
        assertThat(fit.arOrder()).isZero();
        assertThat(fit.response("a").irf()).containsExactly(new double[] {0, 0, 2, 0, 0, 0}, within(1e-10));
        assertThat(fit.simulationR2()).isCloseTo(1, within(1e-12));
        assertThat(Arrays.copyOfRange(fit.predictions(), 5, 2000))
                .containsExactly(Arrays.copyOfRange(y, 5, 2000), within(1e-9));
        assertThat(fit.predictions()[4]).isNaN();
        assertFails(OPTIONS.withArOrder(1), "'y' has no noise");
    }

    @Test
    void theSearchWarnsAtItsHighestOrder() {
        assertThat(fit(OPTIONS.withMaxArOrder(0)).warnings())
                .singleElement()
                .asString()
                .contains("still correlated", "--max-ar-order");
    }

    @Test
    void badWeightsFail() {
        columns.get("w")[7] = -1;
        assertFails(OPTIONS.withWeights("w"), "'w' has negative weights");
        Arrays.fill(columns.get("w"), 0);
        assertFails(OPTIONS.withWeights("w"), "no positive weight");
    }

    @Test
    void aMostlyDryStreamSurvivesRobustFitting() {
        SplittableRandom random = new SplittableRandom(2);
        Arrays.setAll(a, j -> random.nextInt(25) == 0 ? 1 + random.nextExponential() : 0);
        Arrays.setAll(y, j -> j == 0 ? 0 : a[j - 1] * (2 + 0.1 * random.nextGaussian()));
        IrfResult fit = fit(OPTIONS.withRobust(true));
        assertThat(fit.response("a").irf()).containsExactly(new double[] {0, 2, 0, 0, 0, 0}, within(0.1));
        assertThat(Arrays.stream(fit.response("a").se())).allMatch(Double::isFinite);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("without --input-knots"));
    }

    @Test
    void inputKnotsMustBeApartAndInsideTheData() {
        assertFails(OPTIONS.withInputKnots("1,500"), "knot 500 of 'a'", "beyond");
        Arrays.setAll(a, j -> Math.ceil(a[j]));
        assertFails(OPTIONS.withInputKnots("p10,p20"), "knot p20 (1)", "coincides");
    }

    @Test
    void aNegativeInputCountsFromItsMinimum() {
        IrfResult positive = fit(OPTIONS.withInputKnots("1"));
        Arrays.setAll(a, j -> a[j] - 3);
        IrfResult shifted = fit(OPTIONS.withInputKnots("-2"));
        assertThat(shifted.warnings()).singleElement().asString().contains("start at its minimum, -3");
        assertThat(shifted.curves().get(1).response().irf())
                .containsExactly(positive.curves().get(1).response().irf(), within(1e-9));
    }

    @Test
    void anEmptyClassIsLeftOutAndTheOthersKeepTheirNumbers() {
        IrfResult fit = fit(OPTIONS.withSplit(Split.by("z").at("-50,0")));
        assertThat(fit.curves()).extracting(IrfCurve::classNumber).containsExactly(2, 3);
        assertThat(fit.classes()).extracting(IrfClass::label).containsExactly("z < -50", "-50 <= z < 0", "z >= 0");
        assertThat(fit.classes().stream().mapToLong(IrfClass::count).sum()).isEqualTo(2000);
        assertThat(fit.warnings()).singleElement().asString().contains("class 1 (z < -50) is empty");
    }

    @Test
    void aSplitByHundredsOfValuesAsksForBounds() {
        assertFails(OPTIONS.withSplit(Split.by("z")), "over 100 different values", "z=p33,p67");
    }
}
