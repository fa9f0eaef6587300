package io.lagwise.pulse;

import io.lagwise.fault.UsageException;
import io.lagwise.numeric.Spectra;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A finite two-sided filter or pulse: a coefficient for each lag of a range, and 0 outside it. Its z-transform is the
 * sum of {@code at(k) * z^k}. Immutable (Scargle 1981, section III).
 */
public final class Filter implements Serializable {
    /** The filter that changes nothing. */
    public static final Filter IDENTITY = new Filter(0, new double[] {1});

    private static final long serialVersionUID = 1;
    private static final int MOST_REVERSIBLE = 16;
    private static final int LONGEST_PADDING = 1 << 16;

    private final int firstLag;
    private final double[] coefficients;

    private Filter(int firstLag, double[] coefficients) {
        this.firstLag = firstLag;
        this.coefficients = coefficients;
    }

    /** The filter with these coefficients at {@code firstLag}, {@code firstLag + 1} and so on. */
    public static Filter of(int firstLag, double... coefficients) {
        if (coefficients.length == 0 || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw new UsageException("a filter needs at least one coefficient, and all must be finite");
        }
        return new Filter(firstLag, coefficients.clone());
    }

    public int firstLag() {
        return firstLag;
    }

    public int lastLag() {
        return firstLag + coefficients.length - 1;
    }

    /** The coefficients from the first lag to the last. */
    public double[] coefficients() {
        return coefficients.clone();
    }

    /** The coefficient at any lag. */
    public double at(int lag) {
        return lag < firstLag || lag > lastLag() ? 0 : coefficients[lag - firstLag];
    }

    /** This filter followed by the other. */
    public Filter convolve(Filter other) {
        double[] result = new double[coefficients.length + other.coefficients.length - 1];
        for (int i = 0; i < coefficients.length; i++) {
            for (int j = 0; j < other.coefficients.length; j++) {
                result[i + j] += coefficients[i] * other.coefficients[j];
            }
        }
        return new Filter(firstLag + other.firstLag, result);
    }

    /** The mirror image in time, about lag 0. */
    public Filter reverse() {
        return tabulate(-lastLag(), -firstLag, lag -> at(-lag));
    }

    /** The same coefficients so many steps later. */
    public Filter shift(int steps) {
        return new Filter(firstLag + steps, coefficients);
    }

    /**
     * Lags {@code first} to {@code last} of the convergent two-sided inverse, by a padded Fourier transform (eq. 172).
     * With a zero on the unit circle no inverse converges; the result then leaves that frequency out.
     */
    public Filter invert(int first, int last) {
        LagRange lags = new LagRange(first, last);
        double padding = Math.min(LONGEST_PADDING, 36 / Factors.of(this).slowestRate());
        int reach = Math.max(Math.abs(lags.first() + firstLag), Math.abs(lags.last() + firstLag));
        return invert(first, last, reach + coefficients.length + (int) padding);
    }

    /** The inverse by a transform of at least so many points. */
    Filter invert(int first, int last, int points) {
        int size = Integer.highestOneBit(Math.max(points, coefficients.length)) * 2;
        double scale = largest();
        double[] real = Spectra.reciprocal(times(1 / scale).coefficients, size);
        return tabulate(first, last, lag -> real[Math.floorMod(lag + firstLag, size)] / scale);
    }

    /** The factors whose product, times the first term that is not 0, is this filter. */
    public List<Dipole> dipoles() {
        return Factors.of(this).dipoles();
    }

    /** Which side of the unit circle the zeros lie on. A single spike has none, and counts as minimum delay. */
    public DelayCharacter delayCharacter() {
        List<Dipole> dipoles = dipoles();
        if (dipoles.stream().allMatch(Dipole::minimumDelay)) {
            return DelayCharacter.MINIMUM;
        }
        return dipoles.stream().anyMatch(Dipole::minimumDelay) ? DelayCharacter.MIXED : DelayCharacter.MAXIMUM;
    }

    /** The running sum of the squared coefficients, from the first lag to the last. */
    public double[] partialEnergy() {
        double[] energy = new double[coefficients.length];
        Arrays.setAll(energy, k -> coefficients[k] * coefficients[k] + (k == 0 ? 0 : energy[k - 1]));
        return energy;
    }

    /** The filter convolved with its reverse (eq. 65). */
    public Filter autocorrelation() {
        return convolve(reverse());
    }

    /** The squared gain at a frequency in cycles per step (eq. 66). */
    public double spectrum(double frequency) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < coefficients.length; k++) {
            real += coefficients[k] * Math.cos(2 * Math.PI * frequency * k);
            imaginary += coefficients[k] * Math.sin(2 * Math.PI * frequency * k);
        }
        return real * real + imaginary * imaginary;
    }

    /** The minimum-delay filter of the same spectrum and the same sum, from lag 0. */
    public Filter minimumDelay() {
        Factors factors = Factors.of(this);
        List<Dipole> parts = factors.reversible();
        return factors.product(k -> !parts.get(k).minimumDelay());
    }

    /**
     * All real filters of this length with the same spectrum and the same sum, each from lag 0, this one first. Each
     * real zero and each conjugate pair doubles their number; more than 16 of those are refused.
     */
    public List<Filter> sameSpectrum() {
        Factors factors = Factors.of(this);
        if (factors.reversible().size() > MOST_REVERSIBLE) {
            throw new UsageException("the filter has " + factors.reversible().size()
                    + " factors to reverse, and the limit is " + MOST_REVERSIBLE);
        }
        return factors.reversals(MOST_REVERSIBLE);
    }

    static Filter tabulate(int first, int last, IntToDoubleFunction coefficient) {
        double[] values = new double[last - first + 1];
        Arrays.setAll(values, k -> coefficient.applyAsDouble(first + k));
        return new Filter(first, values);
    }

    /** Cut or padded to these lags. */
    Filter over(int first, int last) {
        return tabulate(first, last, this::at);
    }

    Filter times(double factor) {
        return tabulate(firstLag, lastLag(), lag -> factor * at(lag));
    }

    /** Without the coefficients at either end that are smaller than this. One always stays. */
    Filter trimmed(double smallest) {
        int first = firstLag;
        int last = lastLag();
        while (first < last && Math.abs(at(first)) < smallest) {
            first++;
        }
        while (last > first && Math.abs(at(last)) < smallest) {
            last--;
        }
        return over(first, last);
    }

    /** The number of coefficients less one. */
    int order() {
        return coefficients.length - 1;
    }

    double sum() {
        return Arrays.stream(coefficients).sum();
    }

    /** The largest magnitude of a coefficient. */
    double largest() {
        return Arrays.stream(coefficients).map(Math::abs).max().orElseThrow();
    }

    /** The largest difference from the other at any lag. */
    double distance(Filter other) {
        return tabulate(
                        Math.min(firstLag, other.firstLag),
                        Math.max(lastLag(), other.lastLag()),
                        lag -> at(lag) - other.at(lag))
                .largest();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Filter filter
                && firstLag == filter.firstLag
                && Arrays.equals(coefficients, filter.coefficients);
    }

    @Override
    public int hashCode() {
        return 31 * firstLag + Arrays.hashCode(coefficients);
    }

    /** The coefficients to four digits, and their lags: {@code (-0.2 1 -0.3) at -1..1}. */
    @Override
    public String toString() {
        return Arrays.stream(coefficients)
                        .mapToObj(value -> Numbers.rounded(value, 4))
                        .collect(Collectors.joining(" ", "(", ")"))
                + " at " + firstLag + ".." + lastLag();
    }
}
