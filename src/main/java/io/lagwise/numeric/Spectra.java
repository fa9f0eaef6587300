package io.lagwise.numeric;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Real Fourier transforms of one size, in JTransforms' packed layout. */
public final class Spectra {
    /** Below so many lags, sliding dot products beat a transform. */
    static final int FEWEST_LAGS = Kernels.vectorised() ? 160 : 32;

    private static final Map<Integer, Spectra> BY_SIZE = new ConcurrentHashMap<>();

    static {
        // The engine already keeps every core busy.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int size;
    private final DoubleFFT_1D transform;

    private Spectra(int size) {
        this.size = size;
        this.transform = new DoubleFFT_1D(size);
    }

    /** Whether transforms pay for so many rows and lags. */
    static boolean pay(int rows, int lags) {
        return Math.min(rows, lags) >= FEWEST_LAGS;
    }

    /** The size at which pieces of a series are cheapest to slide against so many lags. */
    static Spectra suiting(int rows, int lags) {
        int wanted = Math.min(rows + lags, (lags < 1 << 14 ? 6 : 2) * lags);
        return atLeast(wanted);
    }

    /** The least power of two that holds so many points. */
    static Spectra atLeast(int points) {
        return BY_SIZE.computeIfAbsent(Integer.highestOneBit(points - 1) << 1, Spectra::new);
    }

    /**
     * The circular inverse of a filter whose largest value is near 1, on so many points: a power of two. Frequencies
     * that the filter removes stay removed.
     */
    public static double[] reciprocal(double[] filter, int points) {
        Spectra spectra = BY_SIZE.computeIfAbsent(points, Spectra::new);
        double[] values = spectra.forward(filter, 0, filter.length, new double[points]);
        values[0] *= overPower(values[0], 0);
        values[1] *= overPower(values[1], 0);
        for (int i = 2; i < points; i += 2) {
            double factor = overPower(values[i], values[i + 1]);
            values[i] *= factor;
            values[i + 1] *= -factor;
        }
        spectra.inverse(values);
        return values;
    }

    private static double overPower(double real, double imaginary) {
        double power = real * real + imaginary * imaginary;
        return power < 1e-24 ? 0 : 1 / power;
    }

    int size() {
        return size;
    }

    /** The spectrum of {@code count} values, padded with zeros, in {@code into}. */
    double[] forward(double[] values, int from, int count, double[] into) {
        System.arraycopy(values, from, into, 0, count);
        Arrays.fill(into, count, size, 0);
        transform.realForward(into);
        return into;
    }

    void inverse(double[] spectrum) {
        transform.realInverse(spectrum, true);
    }

    /** The inverse of a spectrum with no symmetry, with real and imaginary parts in turn. */
    void inverseComplex(double[] spectrum) {
        transform.complexInverse(spectrum, true);
    }

    /** Adds the spectrum of {@code out[i] = sum over t of taps[t] * data[i + t]}. */
    void addSlide(double[] taps, double[] data, double[] out) {
        out[0] += taps[0] * data[0];
        out[1] += taps[1] * data[1];
        for (int i = 2; i < size; i += 2) {
            out[i] += taps[i] * data[i] + taps[i + 1] * data[i + 1];
            out[i + 1] += taps[i] * data[i + 1] - taps[i + 1] * data[i];
        }
    }
}
