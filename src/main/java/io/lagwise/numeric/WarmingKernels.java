package io.lagwise.numeric;

/**
 * The vector kernels, after a start in plain loops that give the same bits. Until it is compiled, vector code is a
 * hundred times slower than those, and a small job would end before it paid.
 */
final class WarmingKernels extends VectorKernels {
    /** So many products take plain loops about a third of the time that the vector code needs to warm up. */
    private static final long COLD_PRODUCTS = 50_000_000;

    /** Threads may lose each other's counts, which changes no result. */
    private long left;

    WarmingKernels(long coldProducts) {
        left = coldProducts;
    }

    static Kernels create() {
        return new WarmingKernels(COLD_PRODUCTS);
    }

    private boolean warm(long products) {
        return left < 0 || (left -= products) < 0;
    }

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        if (warm(count)) {
            return super.dot(a, aFrom, b, bFrom, count);
        }
        int whole = count - count % (2 * LANES);
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            double even = 0;
            double odd = 0;
            for (int i = lane; i < whole; i += 2 * LANES) {
                even = Math.fma(a[aFrom + i], b[bFrom + i], even);
                odd = Math.fma(a[aFrom + i + LANES], b[bFrom + i + LANES], odd);
            }
            sum += even + odd;
        }
        for (int i = whole; i < count; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] a, int aFrom, double[] out, int outFrom, int count) {
        if (warm(count)) {
            super.addScaled(factor, a, aFrom, out, outFrom, count);
            return;
        }
        int whole = count - count % LANES;
        addFused(factor, a, aFrom, out, outFrom, whole);
        SCALAR.addScaled(factor, a, aFrom + whole, out, outFrom + whole, count - whole);
    }

    private static void addFused(double factor, double[] a, int aFrom, double[] out, int outFrom, int count) {
        for (int i = 0; i < count; i++) {
            out[outFrom + i] = Math.fma(a[aFrom + i], factor, out[outFrom + i]);
        }
    }

    @Override
    public void multiply(double[] a, int aFrom, double[] b, int bFrom, double[] out, int outFrom, int count) {
        if (warm(count)) {
            super.multiply(a, aFrom, b, bFrom, out, outFrom, count);
        } else {
            SCALAR.multiply(a, aFrom, b, bFrom, out, outFrom, count);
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
        int whole = warm((long) tapCount * count) ? 0 : count - count % (4 * LANES);
        for (int t = 0; t < tapCount && whole > 0; t++) {
            addFused(taps[tapFrom + t], data, dataFrom + t, out, outFrom, whole);
        }
        super.slide(taps, tapFrom, tapCount, data, dataFrom + whole, out, outFrom + whole, count - whole);
    }
}
