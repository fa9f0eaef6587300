package io.lagwise.numeric;

/** The innermost loops. They use the Vector API where the JVM has it, and a scalar twin where it does not. */
public interface Kernels {
    /** Runs on any JVM. */
    Kernels SCALAR = new ScalarKernels();

    /** The fastest that this JVM can run. */
    Kernels BEST = vectorised() ? VectorKernels.create() : SCALAR;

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
