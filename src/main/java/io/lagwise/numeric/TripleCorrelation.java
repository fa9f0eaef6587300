package io.lagwise.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sums over j of {@code w[j] a[j - k] b[j - l]}, for every lag k of one series and l of another.
 *
 * <p>Their transform in both lags is {@code A(f) B(g) conj W(f + g)}. That is summed over pieces of the rows and
 * transformed back once, so a row costs some 10 multiplications for each lag, and not one for each pair of lags.
 */
public final class TripleCorrelation {
    /** The spectra of so many pieces are held at once. */
    private static final int MOST_PIECES = 512;

    /** So many frequencies f take their turn at a piece while it is in the cache. */
    private static final int TOGETHER = 8;

    /** The half-transformed sums may always take so many values, and else as many as a triangle of the result. */
    private static final int VALUES_HELD = 1 << 22;

    private final Lagged first;
    private final Lagged second;
    private final Sink sink;
    private final boolean symmetric;
    private final Spectra spectra;
    private final int size;
    private final List<Piece> pieces = new ArrayList<>();

    /** The lags {@code first} to {@code first + lags - 1} of a series. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Lagged(double[] values, int first, int lags) {}

    /** Receives the sums, each in several parts. */
    public interface Sink {
        /** Adds to the sum for lag number k of the first series and l of the second. */
        void add(int k, int l, double part);
    }

    private record Piece(Complexes a, Complexes b, Complexes weights) {}

    private TripleCorrelation(Lagged first, Lagged second, Sink sink) {
        this.first = first;
        this.second = second;
        this.sink = sink;
        symmetric = first.equals(second);
        spectra = Spectra.atLeast(Math.max(64, Math.max(first.lags, second.lags) * 4 / 3));
        size = spectra.size();
    }

    /**
     * Sums over the rows of the spans, each {@code [from, to)}. A series with itself gives only {@code k >= l}.
     */
    public static void sum(double[] weights, List<int[]> spans, Lagged first, Lagged second, Sink sink) {
        TripleCorrelation sums = new TripleCorrelation(first, second, sink);
        int step = sums.size - Math.max(first.lags, second.lags) + 1;
        for (int[] span : spans) {
            for (int start = span[0]; start < span[1]; start += step) {
                sums.addPiece(weights, start, Math.min(step, span[1] - start));
            }
        }
        sums.flush();
    }

    private void addPiece(double[] weights, int start, int rows) {
        if (pieces.size() == MOST_PIECES) {
            flush();
        }
        double[] scratch = new double[size];
        Complexes a = spectrum(first, start, rows, scratch);
        pieces.add(new Piece(
                a,
                symmetric ? a : spectrum(second, start, rows, scratch),
                Complexes.unpacked(
                        spectra.forward(weights, start, rows, scratch), symmetric ? size + 1 : size + size / 2, -1)));
    }

    private Complexes spectrum(Lagged series, int start, int rows, double[] scratch) {
        int from = start - series.first - series.lags + 1;
        return Complexes.unpacked(spectra.forward(series.values, from, rows + series.lags - 1, scratch), size, 1);
    }

    /** The series are real, so the frequencies f up to half the size say all. They are taken in bands. */
    private void flush() {
        int band = Math.max(VALUES_HELD / 2 / second.lags, first.lags / 4);
        for (int low = 0; low <= size / 2; low += band) {
            int high = Math.min(size / 2 + 1, low + band);
            double[][] byLag = new double[second.lags][2 * (high - low)];
            for (int f = low; f < high; f += TOGETHER) {
                Complexes[] rows = products(f, Math.min(TOGETHER, high - f));
                for (int i = 0; i < rows.length; i++) {
                    invertSecond(rows[i], byLag, 2 * (f + i - low));
                }
            }
            invertFirst(byLag, low, high);
        }
        pieces.clear();
    }

    /** With symmetry, f and g can swap. Then only {@code |g| >= f} is summed, and its boundary counts half. */
    private Complexes[] products(int lowest, int count) {
        Complexes[] rows = new Complexes[count];
        Arrays.setAll(rows, i -> new Complexes(size));
        for (Piece piece : pieces) {
            for (int f = lowest; f < lowest + count; f++) {
                Kernels.BEST.addProducts(
                        piece.a.real[f],
                        piece.a.imaginary[f],
                        piece.b,
                        piece.weights,
                        f,
                        rows[f - lowest],
                        symmetric ? f : 0,
                        symmetric ? Math.min(size, size - f + 1) : size);
            }
        }
        for (int f = lowest; symmetric && f < lowest + count; f++) {
            halve(rows[f - lowest], f);
            if (f > 0 && f < size / 2) {
                halve(rows[f - lowest], size - f);
            }
        }
        return rows;
    }

    private static void halve(Complexes row, int g) {
        row.real[g] /= 2;
        row.imaginary[g] /= 2;
    }

    private void invertSecond(Complexes row, double[][] byLag, int place) {
        double[] values = new double[2 * size];
        for (int g = 0; g < size; g++) {
            values[2 * g] = row.real[g];
            values[2 * g + 1] = row.imaginary[g];
        }
        spectra.inverseComplex(values);
        for (int l = 0; l < second.lags; l++) {
            byLag[l][place] = values[2 * (second.lags - 1 - l)];
            byLag[l][place + 1] = values[2 * (second.lags - 1 - l) + 1];
        }
    }

    private void invertFirst(double[][] byLag, int low, int high) {
        double[] values = new double[size];
        for (int l = 0; l < second.lags; l++) {
            Arrays.fill(values, 0);
            System.arraycopy(byLag[l], 0, values, 2 * low, Math.min(size, 2 * high) - 2 * low);
            // The packed layout keeps the highest frequency beside the lowest. Both are real.
            values[1] = high > size / 2 ? byLag[l][size - 2 * low] : 0;
            spectra.inverse(values);
            for (int k = 0; k < first.lags; k++) {
                double part = values[first.lags - 1 - k];
                if (symmetric) {
                    sink.add(Math.max(k, l), Math.min(k, l), k == l ? 2 * part : part);
                } else {
                    sink.add(k, l, part);
                }
            }
        }
    }
}
