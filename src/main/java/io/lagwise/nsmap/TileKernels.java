package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;

/**
 * The loops over pairs of a target and a library row. Targets lie across the vector lanes and no sum crosses
 * lanes, so the results do not depend on the width of the processor's vectors.
 */
interface TileKernels {
    /** Runs on any JVM. */
    TileKernels SCALAR = new ScalarTileKernels();

    /** The fastest that this JVM can run. */
    TileKernels BEST = Kernels.vectorised() ? VectorTileKernels.create() : SCALAR;

    /** No weight is below exp of minus this: it counts for nothing, and yet its products are not subnormal. */
    double DEEPEST = 300;

    /** Adds terms {@code [from, to)} to the distances, which start at 0 if {@code from} is 1, and totals them. */
    void measure(Tile tile, Library library, int from, int to);

    /** Sets {@link LocalFits#nearest}. */
    void findNearest(Tile tile, Library library, LocalFits fits);

    /** Sets {@link LocalFits#weights} for library rows {@code [from, to)}. */
    void weigh(Tile tile, Library library, LocalFits fits, int from, int to);

    /** Adds the weights times one panel of products, over library rows {@code [from, to)}, to the sums at {@code at}. */
    void multiply(double[] weights, double[] panel, int from, int to, double[] sums, int at);

    /** Sets {@link LocalFits#slopes}. */
    void differentiate(Tile tile, Library library, LocalFits fits);
}
