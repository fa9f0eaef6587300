package io.lagwise.numeric;

/** Plain loops, with four sums at a time to keep the processor busy. */
final class ScalarKernels implements Kernels {
    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            s0 += a[aFrom + i] * b[bFrom + i];
            s1 += a[aFrom + i + 1] * b[bFrom + i + 1];
            s2 += a[aFrom + i + 2] * b[bFrom + i + 2];
            s3 += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        for (; i < count; i++) {
            s0 += a[aFrom + i] * b[bFrom + i];
        }
        return s0 + s1 + s2 + s3;
    }

    @Override
    public void addScaled(double factor, double[] a, int aFrom, double[] out, int outFrom, int count) {
        for (int i = 0; i < count; i++) {
            out[outFrom + i] += factor * a[aFrom + i];
        }
    }

    @Override
    public void multiply(double[] a, int aFrom, double[] b, int bFrom, double[] out, int outFrom, int count) {
        for (int i = 0; i < count; i++) {
            out[outFrom + i] = a[aFrom + i] * b[bFrom + i];
        }
    }

    @Override
    public void addProducts(
            double real, double imaginary, Complexes a, Complexes b, int shift, Complexes out, int from, int to) {
        for (int i = from; i < to; i++) {
            double re = a.real[i] * b.real[shift + i] - a.imaginary[i] * b.imaginary[shift + i];
            double im = a.real[i] * b.imaginary[shift + i] + a.imaginary[i] * b.real[shift + i];
            out.real[i] += real * re - imaginary * im;
            out.imaginary[i] += real * im + imaginary * re;
        }
    }

    @Override
    public void mix(double own, double intoA, double intoB, double[] a, double[] b, int from, int to) {
        for (int i = from; i < to; i++) {
            double first = a[i];
            a[i] = own * first + intoA * b[i];
            b[i] = own * b[i] + intoB * first;
        }
    }

    @Override
    public void addTile(
            double[] a, int aFrom, int rowStep, int step, int count, double[] b, int bRow, double[] out, int outRow) {
        for (int column = 0; column < TILE_COLUMNS; column++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int k = 0, at = aFrom; k < count; k++, at += step) {
                double value = b[(bRow + k) * TILE_COLUMNS + column];
                s0 += a[at] * value;
                s1 += a[at + rowStep] * value;
                s2 += a[at + 2 * rowStep] * value;
                s3 += a[at + 3 * rowStep] * value;
            }
            out[outRow * TILE_COLUMNS + column] += s0;
            out[(outRow + 1) * TILE_COLUMNS + column] += s1;
            out[(outRow + 2) * TILE_COLUMNS + column] += s2;
            out[(outRow + 3) * TILE_COLUMNS + column] += s3;
        }
    }

    @Override
    public void slide(
            double[] taps,
            int tapFrom,
            int tapCount,
            double[] data,
            int dataFrom,
            double[] out,
            int outFrom,
            int count) {
        if (tapCount < 8) {
            for (int t = 0; t < tapCount; t++) {
                addScaled(taps[tapFrom + t], data, dataFrom + t, out, outFrom, count);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            out[outFrom + i] += dot(taps, tapFrom, data, dataFrom + i, tapCount);
        }
    }
}
