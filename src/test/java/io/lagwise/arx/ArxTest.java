package io.lagwise.arx;

import static io.lagwise.arx.Records.PAPER_TERMS;
import static io.lagwise.arx.Records.at;
import static io.lagwise.arx.Records.fit;
import static io.lagwise.arx.Records.names;
import static io.lagwise.arx.Records.paper;
import static io.lagwise.arx.Records.recursion;
import static io.lagwise.arx.Records.white;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.regression.Response;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a fit reports, and what it warns of. */
class ArxTest {
    private static final ArxOptions DEFAULTS = ArxOptions.defaults();

    @Test
    void findsThePapersSystemWithoutWarnings() {
        ArxResult fit = fit(paper("arx", 20_000, 1), DEFAULTS);
        assertThat(names(fit)).isEqualTo(PAPER_TERMS);
        assertThat(fit.terms().stream().mapToDouble(ArxTerm::coefficient).toArray())
                .containsExactly(new double[] {-1.2, 0.35, -1, 1, -1.3}, within(0.04));
        assertThat(fit.delay("x1")).hasValue(3);
        assertThat(fit.delay("x2")).hasValue(1);
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.simulationR2()).isCloseTo(0.5, within(0.03));
        assertThat(fit.oneStepR2()).isGreaterThan(0.88);
        assertThatThrownBy(() -> fit.delay("x3"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("x1, x2");
    }

    @Test
    void theSteadyGainIsTheGainAtAFarHorizon() {
        ArxResult fit = fit(paper("arx", 1000, 2), DEFAULTS.withHorizon(400));
        Response.Estimate summed = fit.response("x2").summary(Response.Feature.GAIN);
        assertThat(fit.steadyGain("x2").value()).isCloseTo(summed.value(), within(1e-10));
        assertThat(fit.steadyGain("x2").se()).isCloseTo(summed.se(), within(1e-10));
    }

    @Test
    void unitsAndOffsetsChangeNoChoice() {
        Map<String, double[]> data = paper("arx", 1000, 3);
        ArxResult plain = fit(data, DEFAULTS);
        data.put("x1", Arrays.stream(data.get("x1")).map(x -> 1e-9 * x).toArray());
        data.put("x2", Arrays.stream(data.get("x2")).map(x -> 1e6 * x + 1e12).toArray());
        data.put("y", Arrays.stream(data.get("y")).map(y -> y + 1e7).toArray());
        ArxResult moved = fit(data, DEFAULTS);
        assertThat(names(moved)).isEqualTo(names(plain));
        assertThat(moved.simulationR2()).isCloseTo(plain.simulationR2(), within(1e-8));
        assertThat(moved.response("x1").se()[5])
                .isCloseTo(1e9 * plain.response("x1").se()[5], withinPercentage(1e-5));
    }

    @Test
    void selectsAPlainArModelWithNoInput() {
        double[] noise = white(5000, 4);
        ArxResult fit = Arx.fit(recursion(5000, n -> noise[n], 0.5, 0, -0.3), Map.of(), DEFAULTS);
        assertThat(names(fit)).containsExactly("y@1", "y@2", "y@3");
        assertThat(Arx.fit(noise, Map.of(), DEFAULTS).parameters()).isEqualTo(1);
    }

    @Test
    void anIdleInputKeepsNoTerms() {
        Map<String, double[]> data = paper("arx", 20_000, 5);
        data.put("idle", white(20_000, 6));
        ArxResult fit = fit(data, DEFAULTS.withRefine(true));
        assertThat(names(fit)).isEqualTo(PAPER_TERMS);
        assertThat(fit.delay("idle")).isEmpty();
        assertThat(fit.response("idle").irf()).hasSize(61).containsOnly(0);
        assertThat(fit.response("idle").se()).containsOnly(0);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void keepAllReportsTheMaximalModelAndStillTellsTheDelays() {
        ArxResult fit = fit(paper("arx", 20_000, 7), DEFAULTS.withKeepAll(true));
        assertThat(fit.parameters()).isEqualTo(1 + 10 + 2 * 11);
        assertThat(fit.delay("x1")).hasValue(3);
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void dataWithoutNoiseGivesTheExactModel(Criterion criterion) {
        for (int seed = 0; seed < 30; seed++) {
            Map<String, double[]> data = paper("arx-exact", 200 + 300 * seed, seed);
            ArxResult fit = fit(
                    data,
                    ArxOptions.lags(-seed % 3, 4 + 2 * seed)
                            .withCriterion(criterion)
                            .withRefine(seed % 2 == 0));
            assertThat(names(fit)).as("seed %d", seed).isEqualTo(PAPER_TERMS);
            assertThat(fit.terms().stream().mapToDouble(ArxTerm::coefficient).toArray())
                    .containsExactly(new double[] {-1.2, 0.35, -1, 1, -1.3}, within(1e-10));
            assertThat(fit.terms()).allMatch(term -> term.se() < 1e-10 && term.seClassic() < 1e-10);
            assertThat(fit.candidates()).allMatch(candidate -> Double.isFinite(candidate.criterion()));
            assertThat(fit.simulationR2()).isCloseTo(1, within(1e-12));
            assertThat(fit.warnings()).containsExactly("'y' has no noise: the model fits it to rounding");
        }
    }

    @Test
    void noLevelOfNoiseNearTheRoundingErrorBreaksTheFit() {
        double[] x = white(1000, 8);
        double[] noise = white(1000, 9);
        for (double size = 1e-9; size < 1e-3; size *= 1.1) {
            double level = size;
            double[] y = recursion(1000, n -> at(x, n - 2) + level * noise[n], 1.2, -0.35);
            ArxResult fit = Arx.fit(y, Map.of("x", x), DEFAULTS);
            assertThat(fit.response("x").irf())
                    .as("noise %g", size)
                    .containsExactly(recursion(61, n -> n == 2 ? 1 : 0, 1.2, -0.35), within(1e-3));
        }
    }

    @Test
    void anExactCopyAndAnExactTrendHaveModels() {
        double[] x = IntStream.range(0, 300)
                .mapToDouble(n -> n * n % 17 + n * n * n % 31)
                .toArray();
        assertThat(names(Arx.fit(x, Map.of("x", x), ArxOptions.lags(0, 3)))).containsExactly("x@0");
        ArxResult trend = Arx.fit(IntStream.range(0, 300).asDoubleStream().toArray(), Map.of(), DEFAULTS);
        assertThat(names(trend)).containsExactly("y@1");
        assertThat(trend.intercept().value()).isCloseTo(1, within(1e-9));
        assertThat(trend.stable()).isFalse();
        assertThat(fit(paper("arx-exact", 500, 1), DEFAULTS.withKeepAll(true)).warnings())
                .anyMatch(warning -> warning.contains("beyond 2 are collinear"));
    }

    @ParameterizedTest
    @CsvSource({
        "1.01, 0, false",
        "0.98, 0, true",
        "-1.01, 0, false",
        "0.5, -1.02, false",
        "1.8, -0.9, true",
        "0.6, 0.42, false"
    })
    void flagsAnUnstableModel(double first, double second, boolean stable) {
        double[] x = white(400, 10);
        double[] noise = white(400, 11);
        ArxResult fit = Arx.fit(recursion(400, n -> x[n] + 0.1 * noise[n], first, second), Map.of("x", x), DEFAULTS);
        assertThat(fit.stable()).isEqualTo(stable);
        assertThat(String.join(";", fit.warnings()).contains("unstable")).isEqualTo(!stable);
        assertThat(Double.isNaN(fit.steadyGain("x").value())).isEqualTo(!stable);
    }

    @Test
    void warnsOfAMaximalModelThatMayBeTooSmall() {
        Map<String, double[]> data = paper("arx", 20_000, 12);
        assertThat(fit(data, ArxOptions.lags(1, 4)).warnings())
                .singleElement()
                .asString()
                .contains("'x2' keeps lag 4", "1..4", "--lags");
        assertThat(fit(data, DEFAULTS.withMaxArOrder(2)).warnings())
                .singleElement()
                .asString()
                .contains("maximum of 2", "--max-ar-order");
        double[] x = data.get("x1");
        double[] leading = recursion(x.length, n -> at(x, n + 3) + data.get("x2")[n]);
        ArxResult ahead = Arx.fit(leading, Map.of("x", x), ArxOptions.lags(-3, 3));
        assertThat(ahead.delay("x")).hasValue(-3);
        assertThat(ahead.warnings()).singleElement().asString().contains("'x' keeps lag -3");
    }

    @Test
    void warnsOfAShortHorizonAndOfFewRows() {
        ArxResult cut = fit(paper("arx", 5000, 13), DEFAULTS.withHorizon(2));
        assertThat(cut.delay("x1")).hasValue(3);
        assertThat(cut.warnings()).hasSize(2).allMatch(warning -> warning.contains("--horizon"));
        assertThat(fit(paper("arx", 80, 13), DEFAULTS).warnings())
                .anyMatch(warning -> warning.startsWith("70 rows are few"));
    }

    /** With white noise on the output, a long range of input terms does all that the output's own lags could. */
    private static Map<String, double[]> outputNoise(int seed) {
        double[] x = white(400, 2L * seed);
        double[] noise = white(400, 2L * seed + 1);
        double[] y = recursion(400, n -> at(x, n - 2), 0.85);
        Arrays.setAll(y, n -> y[n] + noise[n]);
        return Map.of("x", x, "y", y);
    }

    @Test
    void refineNeverLosesAndRaisesAnOrderThatALongRangeMadeTooLow() {
        double[] truth = recursion(61, n -> n == 2 ? 1 : 0, 0.85);
        double plainError = 0;
        double refinedError = 0;
        int raised = 0;
        for (int seed = 0; seed < 100; seed++) {
            ArxOptions options = ArxOptions.lags(0, 40);
            ArxResult plain = fit(outputNoise(seed), options);
            ArxResult refined = fit(outputNoise(seed), options.withRefine(true));
            plainError += MathArrays.distance(plain.response("x").irf(), truth);
            refinedError += MathArrays.distance(refined.response("x").irf(), truth);
            assertThat(refined.rows()).isEqualTo(plain.rows());
            if (refined.refined()) {
                assertThat(mdl(refined)).isLessThan(mdl(plain));
                raised += refined.arOrder() > plain.arOrder() ? 1 : 0;
            } else {
                assertThat(refined.terms()).isEqualTo(plain.terms());
            }
        }
        assertThat(raised).isGreaterThan(30);
        assertThat(refinedError).isLessThan(0.9 * plainError);
    }

    private static double mdl(ArxResult fit) {
        double rss = Math.pow(fit.residualSd(), 2) * (fit.rows() - fit.parameters());
        return (1 + fit.parameters() * Math.log((double) fit.rows()) / fit.rows()) * rss / fit.rows();
    }

    @Test
    void refineWarnsWhenTheCutChangesTheShape() {
        double[] x = white(5000, 14);
        double[] noise = white(5000, 15);
        double[] plateauAndEcho = recursion(
                5000,
                n -> IntStream.range(0, 30).mapToDouble(lag -> at(x, n - lag)).sum() + 3 * at(x, n - 40) + noise[n]);
        ArxResult fit =
                Arx.fit(plateauAndEcho, Map.of("x", x), ArxOptions.lags(0, 45).withRefine(true));
        assertThat(fit.refined()).isFalse();
        assertThat(names(fit)).contains("x@40");
        assertThat(fit.candidates()).anyMatch(candidate -> candidate.round() == 2);
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("changed the shape of the response to 'x'", "first model was kept");
    }

    @Test
    void tooFewRowsAreCounted() {
        assertFails(
                paper("arx", 44, 1), "too short", "44 values", "34 rows with", "33 coefficients", "35 rows (45 steps");
        assertFails(paper("arx", 5, 1), "too short", "5 values", "0 rows with", "35 rows");
        assertThat(fit(paper("arx", 45, 1), DEFAULTS).rows()).isEqualTo(35);
        Map<String, double[]> holed = paper("arx", 1000, 1);
        IntStream.range(0, 100).forEach(n -> holed.get("x2")[10 * n] = Double.NaN);
        assertFails(holed, "'x2' has 900 values", "0 rows with");
    }

    @Test
    void aColumnThatCannotBeFittedIsNamed() {
        assertFails(with("x2", n -> 0.1), "'x2' is constant (always 0.1)");
        assertFails(with("y", n -> 0.7), "'y' is constant (always 0.7)");
        assertFails(with("y", n -> n < 3 ? n : 0.7), "'y' is constant on the rows");
        assertFails(with("x1", n -> Double.NaN), "'x1' has no values");
        double[] x1 = paper("arx", 300, 1).get("x1");
        assertFails(with("x2", n -> 2 * x1[n] + 1), "'x2' is collinear with 'x1'");
        assertFails(with("x2", n -> at(x1, n - 2)), "'x2' is collinear with 'x1'");
        assertFails(with("x2", n -> Math.sin(n / 3.0)), "'x2' is collinear with its own lags");
        assertFails(with("y", n -> 1e200 * x1[n]), "'y' are too large or too small");
        assertFails(with("x1", n -> 1e-200 * x1[n]), "'x1' are too large or too small");
    }

    private static Map<String, double[]> with(String column, IntToDoubleFunction values) {
        Map<String, double[]> data = paper("arx", 300, 1);
        Arrays.setAll(data.get(column), values);
        return data;
    }

    private static void assertFails(Map<String, double[]> data, String... words) {
        assertThatThrownBy(() -> fit(data, DEFAULTS))
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll(words);
    }
}
