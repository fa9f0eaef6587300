package io.lagwise.numeric;

import java.util.ArrayList;
import java.util.List;

/** Lagged dot products of one stretch of a series with any number of others. Its spectra are computed once. */
public final class Correlator {
    /** Rows at a time of the direct sum, so that they stay in the first-level cache. */
    private static final int TILE = 1024;

    private final double[] series;
    private final int from;
    private final int to;
    private final int mostLags;
    private final List<double[]> pieces = new ArrayList<>();

    /** Positions {@code [from, to)} of the series, for up to {@code mostLags} lags. */
    public Correlator(double[] series, int from, int to, int mostLags) {
        this.series = series;
        this.from = from;
        this.to = to;
        this.mostLags = mostLags;
    }

    /** For each k below {@code lags}, the sum over j of {@code series[j] * other[j - firstLag - k]}. */
    public double[] against(double[] other, int firstLag, int lags) {
        int shift = firstLag + lags - 1;
        double[] reversed =
                Spectra.pay(to - from, lags) ? byTransform(other, shift, lags) : directly(other, shift, lags);
        double[] sums = new double[lags];
        for (int k = 0; k < lags; k++) {
            sums[k] = reversed[lags - 1 - k];
        }
        return sums;
    }

    private double[] directly(double[] other, int shift, int lags) {
        double[] sums = new double[lags];
        for (int start = from; start < to; start += TILE) {
            Kernels.BEST.slide(series, start, Math.min(TILE, to - start), other, start - shift, sums, 0, lags);
        }
        return sums;
    }

    private double[] byTransform(double[] other, int shift, int lags) {
        Spectra spectra = Spectra.suiting(to - from, mostLags);
        int step = spectra.size() - mostLags + 1;
        double[] total = new double[spectra.size()];
        double[] scratch = new double[spectra.size()];
        for (int start = from, piece = 0; start < to; start += step, piece++) {
            int count = Math.min(step, to - start);
            if (piece == pieces.size()) {
                pieces.add(spectra.forward(series, start, count, new double[spectra.size()]));
            }
            spectra.addSlide(
                    pieces.get(piece), spectra.forward(other, start - shift, count + lags - 1, scratch), total);
        }
        spectra.inverse(total);
        return total;
    }
}
