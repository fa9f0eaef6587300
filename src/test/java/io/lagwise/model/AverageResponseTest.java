package io.lagwise.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class AverageResponseTest {
    private static final int[] KNOTS = {0, 1, 3, 8, 20};

    private static double peakLag(IntToDoubleFunction curve, double... se) {
        return new AverageResponse(
                        "rain", KNOTS, Arrays.stream(KNOTS).mapToDouble(curve).toArray(), se, se, se)
                .peakLag();
    }

    @Test
    void thePeakLiesBetweenUnevenKnots() {
        assertThat(peakLag(lag -> 300 - (lag - 4.5) * (lag - 4.5), 1, 1, 1, 1, 1))
                .isCloseTo(4.5, within(1e-12));
        assertThat(peakLag(lag -> (lag - 6.0) * (lag - 6.0) - 300, 1, 1, 1, 1, 1))
                .isCloseTo(6, within(1e-12));
    }

    @Test
    void aValueWithinItsErrorIsNoPeak() {
        assertThat(peakLag(lag -> 20 - lag, 1, 1, 1, 1, 1)).isZero();
        assertThat(peakLag(lag -> 20 - lag, 9, 9, 9, 1, 1)).isEqualTo(8);
        assertThat(peakLag(lag -> 20 - lag, 9, 9, 9, 9, 9)).isNaN();
    }
}
