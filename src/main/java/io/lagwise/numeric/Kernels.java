package io.lagwise.numeric;

/** The innermost loops. They use the Vector API where the JVM has it, and a scalar twin where it does not. */
public interface Kernels {
    /** Runs on any JVM. */
    Kernels SCALAR = new ScalarKernels();

    /** The fastest that this JVM can run. */
    Kernels BEST = vectorised() ? WarmingKernels.create() : SCALAR;

    /** The size of the product that {@link #addTile} makes. */
    int TILE_ROWS = 4;

    int TILE_COLUMNS = 16;

    /** Whether the JVM was started with the vector module. */
    static boolean vectorised() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** The sum of {@code a[aFrom + i] * b[bFrom + i]} for i below {@code count}. */
    double dot(double[] a, int aFrom, double[] b, int bFrom, int count);

    /** {@code out[outFrom + i] += factor * a[aFrom + i]} for i below {@code count}. */
    void addScaled(double factor, double[] a, int aFrom, double[] out, int outFrom, int count);

    /** {@code out[outFrom + i] = a[aFrom + i] * b[bFrom + i]} for i below {@code count}. */
    void multiply(double[] a, int aFrom, double[] b, int bFrom, double[] out, int outFrom, int count);

    /** {@code out[i] += (real + j imaginary) * a[i] * b[shift + i]} for i in {@code [from, to)}, in complex numbers. */
    void addProducts(
            double real, double imaginary, Complexes a, Complexes b, int shift, Complexes out, int from, int to);

    /** Sets a[i] to {@code own * a[i] + intoA * b[i]} and b[i] to {@code own * b[i] + intoB * a[i]}, at once. */
    void mix(double own, double intoA, double intoB, double[] a, double[] b, int from, int to);

    /**
     * Adds a matrix product to {@link #TILE_ROWS} rows of {@code out}. Entry (r, k) of the left matrix is {@code
     * a[aFrom + r * rowStep + k * step]}, for k below {@code count}. The other two have rows of {@link #TILE_COLUMNS}.
     */
    void addTile(
            double[] a, int aFrom, int rowStep, int step, int count, double[] b, int bRow, double[] out, int outRow);

    /** {@code out[outFrom + i] += dot(taps, tapFrom, data, dataFrom + i, tapCount)} for i below {@code count}. */
    void slide(
            double[] taps,
            int tapFrom,
            int tapCount,
            double[] data,
            int dataFrom,
            double[] out,
            int outFrom,
            int count);
}
