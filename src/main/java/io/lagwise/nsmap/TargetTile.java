package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;

/** A few target rows side by side, one in each vector lane, with their distances to every row of a library. */
final class TargetTile {
    static final int SIZE = Kernels.TILE_COLUMNS;

    final double[] steps = new double[SIZE];
    final double[] targets = new double[SIZE];

    /** Term after term, {@code SIZE} each. */
    final double[] terms;

    /** Library row after library row, {@code SIZE} each. 0 where a row is excluded. */
    final double[] distances;

    /** The sum of each target's distances. */
    final double[] totals = new double[SIZE];

    /** Each target's fits leave out the library rows from the one of these up to the other. */
    final int[] excludedFrom = new int[SIZE];

    final int[] excludedTo = new int[SIZE];

    private final Library library;

    /** The leading terms that the distances cover. */
    private int measured;

    TargetTile(Library library) {
        this.library = library;
        terms = new double[library.width * SIZE];
        distances = new double[library.size * SIZE];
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
        measured = 0;
    }

    /** Brings the distances to so many leading terms. */
    void measure(TileKernels kernels, int leading) {
        if (measured != leading) {
            measured = leading;
            kernels.measure(this, library, leading);
        }
    }

    /** Sets the excluded among library rows {@code [from, to)} to 0, in an array laid out as the distances are. */
    void exclude(double[] values, int from, int to) {
        for (int lane = 0; lane < SIZE; lane++) {
            for (int row = Math.max(from, excludedFrom[lane]); row < Math.min(to, excludedTo[lane]); row++) {
                values[row * SIZE + lane] = 0;
            }
        }
    }

    /** The same in single precision. */
    void exclude(float[] values, int from, int to) {
        for (int lane = 0; lane < SIZE; lane++) {
            for (int row = Math.max(from, excludedFrom[lane]); row < Math.min(to, excludedTo[lane]); row++) {
                values[row * SIZE + lane] = 0;
            }
        }
    }

    /** Whether all targets use all of the library rows {@code [from, to)}. The targets ascend. */
    boolean usesAll(int from, int to) {
        return to <= excludedFrom[0] || from >= excludedTo[SIZE - 1];
    }

    /** One over the mean distance, or 0 where all rows coincide. {@code ownRows} is 1 if the target counts, else 0. */
    double perDistance(int lane, int ownRows) {
        return totals[lane] > 0 ? (neighbours(lane) + ownRows) / totals[lane] : 0;
    }

    /** How many library rows a target's fits use, apart from itself. */
    int neighbours(int lane) {
        return library.size - (excludedTo[lane] - excludedFrom[lane]);
    }
}
