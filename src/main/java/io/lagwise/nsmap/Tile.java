package io.lagwise.nsmap;

/** A few target rows side by side, one in each vector lane, with their distances to every row of a library. */
final class Tile {
    static final int SIZE = 8;

    final double[] steps = new double[SIZE];
    final double[] targets = new double[SIZE];

    /** Term after term, {@code SIZE} each. */
    final double[] terms;

    /** Library row after library row, {@code SIZE} each. */
    final double[] distances;

    final double[] squaredDistances;

    /** The sum of each target's distances to the rows that are not excluded, and their number. */
    final double[] totals = new double[SIZE];

    final double[] counts = new double[SIZE];

    /** The leading terms that the distances cover. The intercept adds nothing to them. */
    int measured = 1;

    /** A tile that is not {@code kept} cannot build on its distances, and needs half the memory. */
    Tile(Library library, boolean kept) {
        terms = new double[library.width * SIZE];
        distances = new double[library.size * SIZE];
        squaredDistances = kept ? new double[distances.length] : distances;
    }

    /** Takes the rows from {@code first} on. Spare lanes repeat the last row. */
    void load(Points points, int first) {
        int width = points.lags.terms();
        for (int lane = 0; lane < SIZE; lane++) {
            int row = Math.min(first + lane, points.size() - 1);
            steps[lane] = points.steps[row];
            targets[lane] = points.targets[row];
            for (int term = 0; term < width; term++) {
                terms[term * SIZE + lane] = points.terms[row * width + term];
            }
        }
        measured = 1;
    }

    /** Brings the distances to so many leading terms, from those of fewer where it has them. */
    void measure(TileKernels kernels, Library library, int leading) {
        if (measured != leading) {
            kernels.measure(this, library, measured < leading ? measured : 1, leading);
            measured = leading;
        }
    }
}
