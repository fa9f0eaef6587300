package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;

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

    /** The fastest for a search on a sample of a record. */
    static TileKernels forSample(Library library) {
        return BEST == SCALAR ? SCALAR : SingleTileKernels.create(library);
    }

    /** Whether they work in single precision, and keep a tile's distances and weights themselves. */
    default boolean single() {
        return false;
    }

    /** The distance of a pair, in the layout of {@link TargetTile#distances}. */
    default double distance(TargetTile tile, int pair) {
        return tile.distances[pair];
    }

    /** Sets the tile's distances and their totals, over so many leading terms, of which the intercept adds nothing. */
    void measure(TargetTile tile, Library library, int terms);

    /**
     * Weighs library rows {@code [from, to)}, with 0 where a row is excluded.
     *
     * @return the row of {@link LocalFits#weights} from which they stand
     */
    int weigh(TargetTile tile, Library library, LocalFits fits, int from, int to);

    /** Gives these rows the weight 1, for {@link #differentiate}. */
    default void level(LocalFits fits, int from, int to) {
        Arrays.fill(fits.weights, from * TargetTile.SIZE, to * TargetTile.SIZE, 1);
    }

    /** Sets {@link LocalFits#slopes}. */
    void differentiate(TargetTile tile, Library library, LocalFits fits);

    /** For the matrix products. */
    Kernels products();
}
