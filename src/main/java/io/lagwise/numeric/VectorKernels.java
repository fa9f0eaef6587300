package io.lagwise.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the widest vectors of the processor. Loaded only where the vector module is present. */
class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private static DoubleVector load(double[] values, int from) {
        return DoubleVector.fromArray(SPECIES, values, from);
    }

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        int i = 0;
        double sum = 0;
        if (count >= 2 * LANES) {
            DoubleVector even = DoubleVector.zero(SPECIES);
            DoubleVector odd = DoubleVector.zero(SPECIES);
            for (; i <= count - 2 * LANES; i += 2 * LANES) {
                even = load(a, aFrom + i).fma(load(b, bFrom + i), even);
                odd = load(a, aFrom + i + LANES).fma(load(b, bFrom + i + LANES), odd);
            }
            sum = even.add(odd).reduceLanes(VectorOperators.ADD);
        }
        for (; i < count; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] a, int aFrom, double[] out, int outFrom, int count) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            load(a, aFrom + i).fma(scale, load(out, outFrom + i)).intoArray(out, outFrom + i);
        }
        for (; i < count; i++) {
            out[outFrom + i] += factor * a[aFrom + i];
        }
    }

    @Override
    public void multiply(double[] a, int aFrom, double[] b, int bFrom, double[] out, int outFrom, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            load(a, aFrom + i).mul(load(b, bFrom + i)).intoArray(out, outFrom + i);
        }
        for (; i < count; i++) {
            out[outFrom + i] = a[aFrom + i] * b[bFrom + i];
        }
    }

    @Override
    public void addProducts(
            double real, double imaginary, Complexes a, Complexes b, int shift, Complexes out, int from, int to) {
        DoubleVector byReal = DoubleVector.broadcast(SPECIES, real);
        DoubleVector byImaginary = DoubleVector.broadcast(SPECIES, imaginary);
        DoubleVector byNegated = DoubleVector.broadcast(SPECIES, -imaginary);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector aReal = load(a.real, i);
            DoubleVector aImaginary = load(a.imaginary, i);
            DoubleVector bReal = load(b.real, shift + i);
            DoubleVector bImaginary = load(b.imaginary, shift + i);
            DoubleVector re = aReal.mul(bReal).sub(aImaginary.mul(bImaginary));
            DoubleVector im = aReal.fma(bImaginary, aImaginary.mul(bReal));
            re.fma(byReal, im.fma(byNegated, load(out.real, i))).intoArray(out.real, i);
            im.fma(byReal, re.fma(byImaginary, load(out.imaginary, i))).intoArray(out.imaginary, i);
        }
        SCALAR.addProducts(real, imaginary, a, b, shift, out, i, to);
    }

    @Override
    public void mix(double own, double intoA, double intoB, double[] a, double[] b, int from, int to) {
        DoubleVector byOwn = DoubleVector.broadcast(SPECIES, own);
        DoubleVector toA = DoubleVector.broadcast(SPECIES, intoA);
        DoubleVector toB = DoubleVector.broadcast(SPECIES, intoB);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector first = load(a, i);
            DoubleVector second = load(b, i);
            first.fma(byOwn, second.mul(toA)).intoArray(a, i);
            second.fma(byOwn, first.mul(toB)).intoArray(b, i);
        }
        SCALAR.mix(own, intoA, intoB, a, b, i, to);
    }

    @Override
    public void addTile(
            double[] a, int aFrom, int rowStep, int step, int count, double[] b, int bRow, double[] out, int outRow) {
        if (2 * LANES > TILE_COLUMNS) {
            SCALAR.addTile(a, aFrom, rowStep, step, count, b, bRow, out, outRow);
            return;
        }
        for (int column = 0; column < TILE_COLUMNS; column += 2 * LANES) {
            int at = outRow * TILE_COLUMNS + column;
            DoubleVector left0 = load(out, at);
            DoubleVector right0 = load(out, at + LANES);
            DoubleVector left1 = load(out, at + TILE_COLUMNS);
            DoubleVector right1 = load(out, at + TILE_COLUMNS + LANES);
            DoubleVector left2 = load(out, at + 2 * TILE_COLUMNS);
            DoubleVector right2 = load(out, at + 2 * TILE_COLUMNS + LANES);
            DoubleVector left3 = load(out, at + 3 * TILE_COLUMNS);
            DoubleVector right3 = load(out, at + 3 * TILE_COLUMNS + LANES);

            for (int k = 0, i = aFrom; k < count; k++, i += step) {
                DoubleVector left = load(b, (bRow + k) * TILE_COLUMNS + column);
                DoubleVector right = load(b, (bRow + k) * TILE_COLUMNS + column + LANES);
                DoubleVector value = DoubleVector.broadcast(SPECIES, a[i]);
                left0 = left.fma(value, left0);
                right0 = right.fma(value, right0);
                value = DoubleVector.broadcast(SPECIES, a[i + rowStep]);
                left1 = left.fma(value, left1);
                right1 = right.fma(value, right1);
                value = DoubleVector.broadcast(SPECIES, a[i + 2 * rowStep]);
                left2 = left.fma(value, left2);
                right2 = right.fma(value, right2);
                value = DoubleVector.broadcast(SPECIES, a[i + 3 * rowStep]);
                left3 = left.fma(value, left3);
                right3 = right.fma(value, right3);
            }
            left0.intoArray(out, at);
            right0.intoArray(out, at + LANES);
            left1.intoArray(out, at + TILE_COLUMNS);
            right1.intoArray(out, at + TILE_COLUMNS + LANES);
            left2.intoArray(out, at + 2 * TILE_COLUMNS);
            right2.intoArray(out, at + 2 * TILE_COLUMNS + LANES);
            left3.intoArray(out, at + 3 * TILE_COLUMNS);
            right3.intoArray(out, at + 3 * TILE_COLUMNS + LANES);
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
        int i = 0;
        for (; i <= count - 4 * LANES; i += 4 * LANES) {
            slideFourVectors(taps, tapFrom, tapCount, data, dataFrom + i, out, outFrom + i);
        }
        for (; i < count; i++) {
            out[outFrom + i] += dot(taps, tapFrom, data, dataFrom + i, tapCount);
        }
    }

    private static void slideFourVectors(
            double[] taps, int tapFrom, int tapCount, double[] data, int dataFrom, double[] out, int outFrom) {
        DoubleVector s0 = load(out, outFrom);
        DoubleVector s1 = load(out, outFrom + LANES);
        DoubleVector s2 = load(out, outFrom + 2 * LANES);
        DoubleVector s3 = load(out, outFrom + 3 * LANES);
        for (int t = 0; t < tapCount; t++) {
            DoubleVector tap = DoubleVector.broadcast(SPECIES, taps[tapFrom + t]);
            s0 = load(data, dataFrom + t).fma(tap, s0);
            s1 = load(data, dataFrom + t + LANES).fma(tap, s1);
            s2 = load(data, dataFrom + t + 2 * LANES).fma(tap, s2);
            s3 = load(data, dataFrom + t + 3 * LANES).fma(tap, s3);
        }
        s0.intoArray(out, outFrom);
        s1.intoArray(out, outFrom + LANES);
        s2.intoArray(out, outFrom + 2 * LANES);
        s3.intoArray(out, outFrom + 3 * LANES);
    }
}
