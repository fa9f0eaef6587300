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

    /** Adds one term's part to the tile's squared distances. */
    void addSquares(TargetTile tile, Library library, int term);

    /** Sets the tile's distances and their totals from the squares. */
    void takeRoots(TargetTile tile);

    /** Sets {@link LocalFits#weights} for library rows {@code [from, to)}: to any value where a row is excluded. */
    void weigh(TargetTile tile, Library library, LocalFits fits, int from, int to);

    /** Adds the weights times one panel of products, over library rows {@code [from, to)}, to the sums at {@code at}. */
    void multiply(double[] weights, double[] panel, int from, int to, double[] sums, int at);

    /** Sets {@link LocalFits#slopes}. */
    void differentiate(TargetTile tile, Library library, LocalFits fits);
}
