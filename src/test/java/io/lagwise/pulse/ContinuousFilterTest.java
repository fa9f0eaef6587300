package io.lagwise.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.simulate.Systems;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContinuousFilterTest {
    private static final PulseOptions FREE = PulseOptions.defaults();

    @ParameterizedTest
    @EnumSource(Basis.class)
    void onEvenTimesEveryBasisIsTheDiscreteFilter(Basis basis) {
        double[] record = Records.of(Records.MIXED, 9, 0, 300, 1);
        double[] times =
                Arrays.stream(Records.steps(300)).map(n -> 54_000 + 0.1 * n).toArray();
        PulseResult discrete = Pulse.fit(record, FREE.withFilter(-1, 2));
        PulseResult continuous = Pulse.fit(times, record, FREE.withFilter(-1, 2).withBasis(basis));
        assertThat(continuous.spacing()).isCloseTo(0.1, within(1e-9));
        assertThat(continuous.positions()).isEqualTo(discrete.positions());
        assertThat(continuous.filter().distance(discrete.filter())).isLessThan(1e-3);
    }

    @Test
    void theInnovationsAreTheSumOfEquation180() {
        SplittableRandom random = new SplittableRandom(1);
        double[] times = random.doubles(200, 0.05, 1.5).toArray();
        Arrays.parallelPrefix(times, Double::sum);
        Signal signal = Signal.of(random.doubles(200).toArray(), times, Basis.POWER);
        // The power series through (1, -0.2) and (2, -0.3) on the past, and a constant on the future.
        DoubleUnaryOperator filter = t -> t > 0 && t < 2.5 ? -0.1 - 0.1 * t : t < 0 && t > -1.5 ? -0.3 : 0;
        FilterSupport window = signal.window(Records.MIXED);
        double[] innovations = window.innovations(Records.MIXED);
        assertThat(window.size()).isGreaterThan(190);
        for (int r = 5; r < window.size() - 5; r++) {
            int n = window.rows()[r];
            double sum = signal.values()[n];
            for (int k = 1; k < 199; k++) {
                sum += signal.values()[k]
                        * filter.applyAsDouble(times[n] - times[k])
                        * (times[k + 1] - times[k - 1])
                        / 2;
            }
            assertThat(innovations[r]).isCloseTo(sum, within(1e-12));
        }
    }

    @Test
    void tellsARiseFromADecayInAThinnedRecord() {
        int right = 0;
        for (int seed = 1; seed <= 10; seed++) {
            Filter truth = seed % 2 == 0 ? Records.DECAY : Records.DECAY.reverse();
            double[] record = Records.thinned(Records.of(truth, 9, 0, 1500, seed), 0.7, seed);
            Filter found =
                    Pulse.fit(Records.steps(1500), record, FREE.withMaxOrder(2)).filter();
            right += found.distance(truth) < found.distance(truth.reverse()) ? 1 : 0;
        }
        assertThat(right).isGreaterThanOrEqualTo(9);
    }

    @Test
    void aPulseThatRemovesMostButNotAllDependenceIsKept() {
        SplittableRandom firstStation = new SplittableRandom(new SplittableRandom(1).nextLong()).split();
        double[] record =
                Systems.named("pulse-thinned").start(5000, firstStation).next(5000)[0];
        PulseResult fit = Pulse.fit(Records.steps(5000), record, FREE.withMaxOrder(2));
        assertThat(fit.pulse().at(1)).isGreaterThan(0.5);
    }

    @Test
    void refusesTimesThatDoNotRiseAndASpacingThatSuitsNoSample() {
        double[] record = Records.of(Records.DECAY, 9, 0, 100, 1);
        double[] times = Records.steps(100);
        assertThatThrownBy(() -> Pulse.fit(Records.reversed(times), record, FREE))
                .hasMessageContaining("position 1");
        assertThatThrownBy(() -> Pulse.fit(Records.steps(99), record, FREE)).hasMessageContaining("99 times");
        assertThatThrownBy(() -> Pulse.fit(times, record, FREE.withSpacing(0.1)))
                .hasMessageContaining("a wider --spacing");
        assertThatThrownBy(() -> Pulse.fit(times, record, FREE.withSpacing(500)))
                .hasMessageContaining("the limit is 100");
    }
}
