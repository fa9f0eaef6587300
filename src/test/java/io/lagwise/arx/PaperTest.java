package io.lagwise.arx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.regression.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The results of Perrott and Cohen 1996, section IV, on its simulated system with 1,000 rows. */
class PaperTest {
    private static final int RUNS = 400;

    /** The runs behind each reference rate. */
    private static final int REFERENCE_RUNS = 200;

    private static final int HORIZON = 30;

    /** Both responses are under 5% of their peaks beyond this lag. */
    private static final int BODY = 15;

    /**
     * Table I, figure 5 and the bands, from one set of runs. The rates are those of an independent implementation of
     * the same rules; the paper has 90 to 94% for the small maximal model and 84 to 88% for the large one.
     */
    @ParameterizedTest
    @CsvSource({
        "arx-noisy, 5, 5, 0.88, 0.90, 0.92",
        "arx, 5, 5, 0.88, 0.94, 0.95",
        "arx-quiet, 5, 5, 0.92, 0.94, 0.95",
        "arx-noisy, 10, 9, 0.81, 0.90, 0.92",
        "arx, 10, 9, 0.85, 0.94, 0.95",
        "arx-quiet, 10, 9, 0.89, 0.94, 0.95"
    })
    void findsTheSystemAsOftenAsThePaperWithSmallerErrorsAndHonestBands(
            String system, int order, int lastLag, double rate, double leastCover, double mostCover) {
        ArxOptions options = ArxOptions.lags(0, lastLag).withMaxArOrder(order).withHorizon(HORIZON);
        Map<String, double[]> truth = Map.of("x1", truth(0, 0, 0, -1), "x2", truth(0, 1, 0, 0, -1.3));
        Map<String, double[]> errors = Map.of("x1", new double[2], "x2", new double[2]);
        SummaryStatistics classic = new SummaryStatistics();
        SummaryStatistics sandwich = new SummaryStatistics();
        SummaryStatistics tail = new SummaryStatistics();
        SummaryStatistics body = new SummaryStatistics();
        double right = 0;
        for (int run = 0; run < RUNS; run++) {
            Map<String, double[]> data = Records.paper(system, 1000, run);
            ArxResult minimal = Records.fit(data, options);
            ArxResult maximal = Records.fit(data, options.withKeepAll(true));
            right += Records.names(minimal).equals(Records.PAPER_TERMS) ? 1 : 0;
            truth.forEach((input, exact) -> {
                errors.get(input)[0] +=
                        MathArrays.distance(minimal.response(input).irf(), exact);
                errors.get(input)[1] +=
                        MathArrays.distance(maximal.response(input).irf(), exact);
            });
            classic.addValue(covered(minimal, truth, Response::seClassic, 0, BODY));
            sandwich.addValue(covered(minimal, truth, Response::se, 0, BODY));
            tail.addValue(inBand(minimal, truth, BODY + 1, HORIZON));
            body.addValue(inBand(minimal, truth, 0, BODY));
        }
        double sampling = Math.sqrt(1.0 / RUNS + 1.0 / REFERENCE_RUNS);
        assertThat(right / RUNS).as("table I").isCloseTo(rate, within(2.5 * Math.sqrt(rate * (1 - rate)) * sampling));
        errors.forEach((input, sums) ->
                assertThat(sums[0] / sums[1]).as("figure 5, %s", input).isLessThan(0.8));
        for (SummaryStatistics cover : List.of(classic, sandwich)) {
            double slack = 2.5 * cover.getStandardDeviation() * sampling;
            assertThat(cover.getMean())
                    .as("cover of the 95 percent band")
                    .isBetween(leastCover - slack, mostCover + slack);
        }
        System.out.printf(
                "%s, L = %d: the band holds %.3f at lags 0..15 and %.3f beyond%n",
                system, order, body.getMean(), tail.getMean());
        assertThat(List.of(body.getMean(), tail.getMean()))
                .as("cover of lower and upper")
                .allSatisfy(cover -> assertThat(cover).isBetween(0.92, 0.97));
    }

    /** The share of these lags at which the truth lies between lower and upper. */
    private static double inBand(ArxResult fit, Map<String, double[]> truth, int first, int last) {
        SummaryStatistics inside = new SummaryStatistics();
        truth.forEach((input, exact) -> {
            double[] lower = fit.response(input).lower();
            double[] upper = fit.response(input).upper();
            IntStream.rangeClosed(first, last)
                    .forEach(lag -> inside.addValue(lower[lag] <= exact[lag] && exact[lag] <= upper[lag] ? 1 : 0));
        });
        return inside.getMean();
    }

    private static double[] truth(double... numerator) {
        return Records.recursion(HORIZON + 1, n -> Records.at(numerator, n), 1.2, -0.35);
    }

    /** The share of these lags at which the band holds the truth. */
    private static double covered(
            ArxResult fit, Map<String, double[]> truth, Function<Response, double[]> error, int first, int last) {
        SummaryStatistics inside = new SummaryStatistics();
        truth.forEach((input, exact) -> {
            double[] estimate = fit.response(input).irf();
            double[] se = error.apply(fit.response(input));
            IntStream.rangeClosed(first, last)
                    .forEach(lag -> inside.addValue(Math.abs(estimate[lag] - exact[lag]) <= 1.96 * se[lag] ? 1 : 0));
        });
        return inside.getMean();
    }

    @Test
    void onlyTheSandwichBandHoldsWhenTheNoiseGrowsWithTheInput() {
        Map<String, double[]> truth = Map.of("x", Records.recursion(4, n -> n == 1 ? 1 : 0, 0.6));
        SummaryStatistics classic = new SummaryStatistics();
        SummaryStatistics sandwich = new SummaryStatistics();
        for (int run = 0; run < RUNS; run++) {
            double[] x = Records.white(1000, 2L * run);
            double[] noise = Records.white(1000, 2L * run + 1);
            double[] y = Records.recursion(1000, n -> Records.at(x, n - 1) * (1 + noise[n]), 0.6);
            ArxResult fit = Arx.fit(y, Map.of("x", x), ArxOptions.lags(0, 5).withHorizon(3));
            classic.addValue(covered(fit, truth, Response::seClassic, 1, 3));
            sandwich.addValue(covered(fit, truth, Response::se, 1, 3));
        }
        assertThat(classic.getMean()).isLessThan(0.87);
        assertThat(sandwich.getMean()).isBetween(0.92, 0.97);
    }

    @ParameterizedTest
    @CsvSource({"arx-noisy, 0.25", "arx, 1", "arx-quiet, 10"})
    void theSimulatedSystemHasItsSignalToNoiseRatio(String system, double ratio) {
        Map<String, double[]> data = Records.paper(system, 100_000, 1);
        double[] x1 = data.get("x1");
        double[] x2 = data.get("x2");
        double[] signal = Records.recursion(
                x1.length,
                n -> -Records.at(x1, n - 3) + Records.at(x2, n - 1) - 1.3 * Records.at(x2, n - 4),
                1.2,
                -0.35);
        assertThat(MathArrays.safeNorm(signal) / MathArrays.distance(signal, data.get("y")))
                .isCloseTo(ratio, withinPercentage(2));
    }
}
