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

    /** Sets the tile's distances over so many leading terms, of which the intercept adds nothing. */
    void measure(TargetTile tile, Library library, int terms);

    /** Sets the totals of the tile's distances. */
    void total(TargetTile tile);

    /** Sets {@link LocalFits#weights} for library rows {@code [from, to)}: to any value where a row is excluded. */
    void weigh(TargetTile tile, Library library, LocalFits fits, int from, int to);

    /** Sets {@link LocalFits#slopes}. */
    void differentiate(TargetTile tile, Library library, LocalFits fits);

    /** For the matrix products. */
    Kernels products();
}
