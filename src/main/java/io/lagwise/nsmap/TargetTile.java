package io.lagwise.nsmap;

import java.util.Arrays;

/** A few target rows side by side, one in each vector lane, with their distances to every row of a library. */
final class TargetTile {
    static final int SIZE = 8;

    final double[] steps = new double[SIZE];
    final double[] targets = new double[SIZE];

    /** Term after term, {@code SIZE} each. */
    final double[] terms;

    /** Library row after library row, {@code SIZE} each. 0 where a row is excluded. */
    final double[] distances;

    final double[] squaredDistances;

    /** The sum of each target's distances. */
    final double[] totals = new double[SIZE];

    /** Each target's fits leave out the library rows from the one of these up to the other. */
    final int[] excludedFrom = new int[SIZE];

    final int[] excludedTo = new int[SIZE];

    private final Library library;

    /** The leading terms that the distances cover. The intercept adds nothing to them. */
    private int measured = 1;

    /** A tile that is not {@code kept} cannot build on its distances, and needs half the memory. */
    TargetTile(Library library, boolean kept) {
        this.library = library;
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
            excludedFrom[lane] = library.rowFrom(steps[lane] - library.exclusion);
            excludedTo[lane] = library.rowFrom(steps[lane] + library.exclusion + 1);
            for (int term = 0; term < width; term++) {
                terms[term * SIZE + lane] = points.terms[row * width + term];
            }
        }
        measured = 1;
    }

    /** Brings the distances to so many leading terms, from those of fewer where it has them. */
    void measure(TileKernels kernels, int leading) {
        if (measured == leading) {
            return;
        }
        if (measured == 1 || measured > leading) {
            Arrays.fill(squaredDistances, 0);
            measured = 1;
        }
        for (; measured < leading; measured++) {
            kernels.addSquares(this, library, measured);
        }
        exclude(squaredDistances, SIZE, 0, library.size);
        kernels.takeRoots(this);
    }

    /** Sets the excluded among library rows {@code [from, to)} to 0, in an array of {@code stride} values a row. */
    void exclude(double[] values, int stride, int from, int to) {
        for (int column = 0; column < stride; column++) {
            int lane = column % SIZE;
            for (int row = Math.max(from, excludedFrom[lane]); row < Math.min(to, excludedTo[lane]); row++) {
                values[row * stride + column] = 0;
            }
        }
    }

    /** How many library rows a target's fits use, apart from itself. */
    int neighbours(int lane) {
        return library.size - (excludedTo[lane] - excludedFrom[lane]);
    }
}
