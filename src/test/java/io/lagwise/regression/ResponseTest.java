package io.lagwise.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResponseTest {
    private static final double[] CURVE = IntStream.range(0, 41)
            .mapToDouble(k -> -Math.exp(-Math.pow(k - 15.3, 2) / 32))
            .toArray();

    private static Response of(double[] curve) {
        return new Response.Builder(curve, -5, new int[0]).build();
    }

    @Test
    void theFeaturesOfABell() {
        assertThat(Arrays.stream(Response.Feature.values())
                        .mapToDouble(feature -> of(CURVE).summary(feature).value())
                        .toArray())
                .containsExactly(
                        new double[] {-4 * Math.sqrt(2 * Math.PI), -1, 10.3, 8 * Math.sqrt(2 * Math.log(2)), 10.3},
                        within(0.02));
    }

    @Test
    void errorsFollowTheChangeOfEachFeature() {
        double[] change =
                new SplittableRandom(1).doubles(CURVE.length, -1e-7, 1e-7).toArray();
        Response.Builder builder = new Response.Builder(CURVE, -5, new int[0]);
        builder.addDeviation(change);
        Response moved = of(IntStream.range(0, CURVE.length)
                .mapToDouble(k -> CURVE[k] + change[k])
                .toArray());
        for (Response.Feature feature : Response.Feature.values()) {
            Response.Estimate estimate = builder.build().summary(feature);
            assertThat(estimate.se())
                    .as(feature.name())
                    .isCloseTo(Math.abs(moved.summary(feature).value() - estimate.value()), withinPercentage(0.01));
        }
    }

    @Test
    void aCurveThatNeverFallsHasNoWidthAndAFlatZeroNoPeak() {
        assertThat(of(new double[] {1, 2, 3}).summary(Response.Feature.WIDTH).value())
                .isNaN();
        assertThat(of(new double[3]).summary(Response.Feature.PEAK_LAG).value()).isNaN();
        assertThat(of(new double[] {4, 3, 1}).summary(Response.Feature.WIDTH).value())
                .isEqualTo(1.5);
    }
}
