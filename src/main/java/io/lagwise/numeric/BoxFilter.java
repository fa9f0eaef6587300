package io.lagwise.numeric;

/** Picks the points that lie near a box under the maximum norm: the innermost loop of a neighbour search. */
public interface BoxFilter {
    /** Runs on any JVM. */
    BoxFilter SCALAR = new ScalarBoxFilter();

    /** The fastest that this JVM can run. */
    BoxFilter BEST = Kernels.vectorised() ? VectorBoxFilter.create() : SCALAR;

    /**
     * Lists in order the positions in {@code [from, to)} at which no column lies more than the radius outside its
     * bounds, and gives their number. A point is a box whose bounds are equal.
     *
     * @param picked has room for {@code to - from} positions
     */
    int near(double[][] columns, int from, int to, double[] low, double[] high, double radius, int[] picked);
}
