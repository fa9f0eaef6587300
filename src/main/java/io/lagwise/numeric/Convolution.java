package io.lagwise.numeric;

import java.util.Arrays;

/** Passes a series through a filter, directly or by Fourier transform. */
public final class Convolution {
    private Convolution() {}

    /** Each value less the sum of {@code phi[i]} times the value i + 1 steps earlier; {@code start} where there is none. */
    public static double[] whitened(double[] values, double[] phi, double start) {
        double[] result = values.clone();
        Arrays.fill(result, 0, phi.length, start);
        for (int i = 0; i < phi.length; i++) {
            Kernels.BEST.addScaled(-phi[i], values, phi.length - 1 - i, result, phi.length, values.length - phi.length);
        }
        return result;
    }

    /** For j in {@code [from, to)}, adds the sum over k of {@code filter[k] * series[j - firstLag - k]} to {@code out[j]}. */
    public static void add(double[] filter, int firstLag, double[] series, int from, int to, double[] out) {
        int lags = filter.length;
        int shift = firstLag + lags - 1;
        double[] taps = new double[lags];
        Arrays.setAll(taps, k -> filter[lags - 1 - k]);
        if (!Spectra.pay(to - from, lags)) {
            Kernels.BEST.slide(taps, 0, lags, series, from - shift, out, from, to - from);
            return;
        }
        Spectra spectra = Spectra.suiting(to - from, lags);
        int step = spectra.size() - lags + 1;
        double[] response = spectra.forward(taps, 0, lags, new double[spectra.size()]);
        double[] scratch = new double[spectra.size()];
        double[] product = new double[spectra.size()];
        for (int start = from; start < to; start += step) {
            int count = Math.min(step, to - start);
            Arrays.fill(product, 0);
            spectra.addSlide(response, spectra.forward(series, start - shift, count + lags - 1, scratch), product);
            spectra.inverse(product);
            Kernels.BEST.addScaled(1, product, 0, out, start, count);
        }
    }
}
