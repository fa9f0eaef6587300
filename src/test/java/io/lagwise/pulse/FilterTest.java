package io.lagwise.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.UsageException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FilterTest {
    private static Filter random(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Filter.of(
                random.nextInt(-4, 3),
                random.doubles(random.nextInt(1, 8), -1, 1).toArray());
    }

    @Test
    void theAlgebraOfSmallFilters() {
        Filter filter = Filter.of(-1, 1, 2, 3);
        assertThat(filter.convolve(Filter.of(2, 1, -1))).isEqualTo(Filter.of(1, 1, 1, 1, -3));
        assertThat(filter.shift(1).reverse()).isEqualTo(Filter.of(-2, 3, 2, 1)).hasToString("(3 2 1) at -2..0");
        assertThat(filter.autocorrelation()).isEqualTo(Filter.of(-2, 3, 8, 14, 8, 3));
        assertThat(filter.partialEnergy()).containsExactly(1, 5, 14);
        assertThat(filter.spectrum(0)).isCloseTo(36, within(1e-12));
        assertThat(filter.spectrum(0.25)).isCloseTo(8, within(1e-12));
        assertThat(Filter.of(0, 1, -2.5, 1).dipoles().stream()
                        .mapToDouble(Dipole::real)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.5, 2}, within(1e-12));
    }

    @Test
    void theExampleOfTheManual() {
        Filter filter = Filter.of(-1, -0.2, 1, -0.3);
        Filter pulse = filter.invert(-20, 20);
        List<Filter> twins = filter.sameSpectrum();
        assertThat(pulse.convolve(filter).distance(Filter.IDENTITY)).isLessThan(1e-9);
        assertThat(twins)
                .extracting(Filter::delayCharacter)
                .containsExactlyInAnyOrder(
                        DelayCharacter.MINIMUM, DelayCharacter.MAXIMUM, DelayCharacter.MIXED, DelayCharacter.MIXED);
    }

    @Test
    void theInverseIsTheOneThatConverges() {
        assertThat(Filter.of(0, 1, -0.5).invert(-2, 2).coefficients())
                .containsExactly(new double[] {0, 0, 1, 0.5, 0.25}, within(1e-12));
        assertThat(Filter.of(0, 1, -2).invert(-2, 2).coefficients())
                .containsExactly(new double[] {-0.25, -0.5, 0, 0, 0}, within(1e-12));
        assertThat(Filter.of(0, 1, -0.999).invert(1000, 1000).at(1000)).isCloseTo(Math.pow(0.999, 1000), within(1e-9));
        assertThat(Filter.of(0, 1, -1).invert(-3, 3).largest()).isLessThan(1);
        for (int seed = 0; seed < 30; seed++) {
            Filter filter = random(seed);
            if (Factors.of(filter).slowestRate() > 1e-3) {
                assertThat(filter.invert(-30, 30).convolve(filter).over(-15, 15).distance(Filter.IDENTITY))
                        .isLessThan(1e-9);
            }
        }
    }

    @Test
    void twinsShareTheSpectrumAndTheMinimumDelayOneComesFirst() {
        for (int seed = 0; seed < 100; seed++) {
            Filter filter = random(seed);
            Filter earliest = filter.minimumDelay();
            assertThat(earliest.delayCharacter()).isEqualTo(DelayCharacter.MINIMUM);
            assertThat(filter.sameSpectrum().get(0).shift(filter.firstLag()).distance(filter))
                    .isLessThan(1e-9);
            for (Filter twin : filter.sameSpectrum()) {
                assertThat(twin.autocorrelation().distance(filter.autocorrelation()))
                        .isLessThan(1e-9);
                for (int k = 0; k <= twin.order(); k++) {
                    assertThat(earliest.partialEnergy()[k]).isGreaterThan(twin.partialEnergy()[k] - 1e-9);
                }
            }
        }
    }

    @Test
    void aLongPulseKeepsItsSpectrumInItsTwin() {
        Filter filter = Filter.of(0, new SplittableRandom(1).doubles(101, -1, 1).toArray());
        assertThat(filter.minimumDelay().autocorrelation().distance(filter.autocorrelation()))
                .isLessThan(1e-6);
        assertThatThrownBy(filter::sameSpectrum).hasMessageContaining("the limit is 16");
    }

    @Test
    void zerosAtTheEndsAreNoFactors() {
        assertThat(Filter.of(-2, 0, 0, 1, -0.5, 0).delayCharacter()).isEqualTo(DelayCharacter.MINIMUM);
        assertThat(Filter.of(-1, -0.5, 1, 0).delayCharacter()).isEqualTo(DelayCharacter.MAXIMUM);
        assertThatThrownBy(() -> Filter.of(0, 0, 0).dipoles()).isInstanceOf(UsageException.class);
        assertThatThrownBy(() -> Filter.of(0, Double.NaN)).isInstanceOf(UsageException.class);
    }
}
