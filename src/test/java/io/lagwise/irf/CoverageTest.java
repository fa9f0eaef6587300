package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.regression.LagKnots;
import io.lagwise.regression.Response;
import io.lagwise.regression.Term;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether the 95% bands hold the truth when the noise grows in storms. */
class CoverageTest {
    private static final int ROWS = 5000;
    private static final int LAGS = 30;
    private static final int RECORDS = 300;
    private static final double[] KERNEL = IntStream.rangeClosed(0, LAGS)
            .mapToDouble(k -> 0.04 * (k + 1) * Math.exp(-0.3 * k))
            .toArray();

    /** A kernel that 10 knots can follow exactly, since it is straight between them. */
    private static double[] brokenLine() {
        Term term = new Term("", 0, 0, LAGS, LagKnots.place(10, LAGS));
        return term.expand(term.knots().stream().mapToDouble(k -> KERNEL[k]).toArray(), 0);
    }

    /** Rain above 1 counts {@code heavy} times, and rain where z is positive {@code wet} times. */
    private static IrfResult fit(
            long seed, double[] kernel, double heavy, double wet, double persistence, IrfOptions options) {
        return fit(seed, ROWS, kernel, heavy, wet, persistence, options);
    }

    private static IrfResult fit(
            long seed, int rows, double[] kernel, double heavy, double wet, double persistence, IrfOptions options) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = new double[rows];
        double[] z = random.doubles(rows, -1, 1).toArray();
        double[] y = new double[rows];
        double noise = 0;
        for (int j = 1; j < rows; j++) {
            x[j] = random.nextDouble() < (x[j - 1] > 0 ? 0.6 : 0.12) ? 1.5 * random.nextExponential() : 0;
            double effective = (Math.min(x[j], 1) + heavy * Math.max(0, x[j] - 1)) * (z[j] >= 0 ? wet : 1);
            for (int k = 0; k <= LAGS && j + k < rows; k++) {
                y[j + k] += kernel[k] * effective;
            }
            noise = persistence * noise + 0.1 * (0.3 + x[j] + 0.5 * x[j - 1]) * random.nextGaussian();
            y[j] += noise;
        }
        return Irf.fit(y, Map.of("x", x), Map.of("z", z), options);
    }

    private static double[] times(double factor, double[] kernel) {
        return Arrays.stream(kernel).map(value -> factor * value).toArray();
    }

    private static void assertCovers(String what, Comparison comparison) {
        assertThat(comparison.coverage()).as(what).isBetween(0.90, 0.98);
    }

    @Test
    void linearFitsAndTheirSummaries() {
        Response exact = new Response.Builder(KERNEL, 0, new int[0]).build();
        Comparison band = new Comparison();
        Map<Response.Feature, Comparison> features = new EnumMap<>(Response.Feature.class);
        for (int seed = 0; seed < RECORDS; seed++) {
            Response response =
                    fit(seed, KERNEL, 1, 1, 0.7, IrfOptions.lags(0, LAGS)).response("x");
            band.add(response, KERNEL);
            for (Response.Feature feature : Response.Feature.values()) {
                features.computeIfAbsent(feature, key -> new Comparison())
                        .add(response.summary(feature), exact.summary(feature).value());
            }
        }
        assertCovers("peak", features.get(Response.Feature.PEAK));
        assertCovers("centroid", features.get(Response.Feature.CENTROID));
        features.forEach((feature, found) -> System.out.printf("%s: %.3f%n", feature, found.coverage()));
        // The top of this kernel is nearly flat, which first-order errors of its place and width would not allow for.
        assertThat(features.get(Response.Feature.WIDTH).coverage()).isBetween(0.92, 0.97);
        assertThat(features.get(Response.Feature.PEAK_LAG).coverage()).isBetween(0.92, 0.97);
        assertCovers("linear", band);
        assertCovers("gain", features.get(Response.Feature.GAIN));
    }

    @Test
    void theBandHoldsOnShortRecords() {
        assertBandHolds(300);
        assertBandHolds(1000);
    }

    private static void assertBandHolds(int rows) {
        long inside = 0;
        for (int seed = 0; seed < RECORDS; seed++) {
            Response response =
                    fit(seed, rows, KERNEL, 1, 1, 0.7, IrfOptions.lags(0, LAGS)).response("x");
            double[] lower = response.lower();
            double[] upper = response.upper();
            inside += IntStream.rangeClosed(0, LAGS)
                    .filter(k -> lower[k] < KERNEL[k] && KERNEL[k] < upper[k])
                    .count();
        }
        double cover = inside / (RECORDS * (LAGS + 1.0));
        System.out.printf("%d rows: %.3f%n", rows, cover);
        assertThat(cover).isBetween(0.92, 0.97);
    }

    @Test
    void splits() {
        Comparison band = new Comparison();
        for (int seed = 0; seed < RECORDS; seed++) {
            fit(
                            seed,
                            KERNEL,
                            1,
                            2,
                            0.7,
                            IrfOptions.lags(0, LAGS).withSplit(Split.by("z").at("0")))
                    .curves()
                    .forEach(curve -> band.add(curve.response(), times(curve.classNumber(), KERNEL)));
        }
        assertCovers("split", band);
    }

    @Test
    void inputKnots() {
        Comparison band = new Comparison();
        for (int seed = 0; seed < RECORDS; seed++) {
            fit(seed, KERNEL, 2, 1, 0.7, IrfOptions.lags(0, LAGS).withInputKnots("1"))
                    .curves()
                    .subList(0, 2)
                    .forEach(curve -> band.add(curve.response(), times(2 - 1 / curve.level(), KERNEL)));
        }
        assertCovers("input knots", band);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 0.95})
    void lagKnots(double persistence) {
        Comparison band = new Comparison();
        for (int seed = 0; seed < RECORDS; seed++) {
            band.add(
                    fit(
                                    seed,
                                    brokenLine(),
                                    1,
                                    1,
                                    persistence,
                                    IrfOptions.lags(0, LAGS).withLagKnots(10))
                            .response("x"),
                    brokenLine());
        }
        assertCovers("lag knots", band);
    }
}
