package io.lagwise.nsmap;

import java.util.Arrays;

/**
 * The two weighted fits of each target in a tile: without the target, which predicts it, and with it, which gives
 * its leverage. Arrays that serve both hold the lanes of the first and then those of the second. A weight is
 * exp(-depth), with depth = 2 (theta u + delta q). Reused from tile to tile.
 */
final class LocalFits {
    static final int SIZE = TargetTile.SIZE;
    static final int BOTH = 2 * SIZE;

    static final int ERROR_BY_DISTANCE = 0;
    static final int ERROR_BY_TIME = SIZE;
    static final int FREEDOM_BY_DISTANCE = 2 * SIZE;
    static final int FREEDOM_BY_TIME = 3 * SIZE;

    /** So many rows of weights stay in the first-level cache while every panel uses them. */
    private static final int CHUNK = 128;

    /** A larger theta or delta picks the same single neighbour, and would overflow. */
    private static final double STEEPEST = 1e100;

    /** Weights that sum to less than this are too near their floor to be trusted. */
    private static final double FAINTEST = 1e-50;

    /** One over the mean distance, or 0 where all rows coincide. */
    final double[] perDistance = new double[BOTH];

    /** The depth per unit of distance. */
    final double[] distanceRates = new double[BOTH];

    /** The depth per squared step. */
    double timeRate;

    /** Where depths count from: 0, or the least depth of a first fit whose weights would otherwise all underflow. */
    final double[] nearest = new double[BOTH];

    final double[] weights;

    /** The leading terms that are fitted. */
    int terms;

    /** Those of the first fit, term after term. */
    final double[] coefficients;

    /** G⁻¹ m of the target, term after term. */
    final double[] influences;

    final double[] predictions = new double[SIZE];
    final double[] leverages = new double[SIZE];

    /** The inner sums of the gradient, with plain distances and squared steps for u and q. */
    final double[] slopes = new double[4 * SIZE];

    private final TileKernels kernels;
    private final Library library;
    private final double[] sums;
    private final NormalEquations equations;
    private final double[] own;
    private final double[] solution;

    LocalFits(TileKernels kernels, Library library) {
        this.kernels = kernels;
        this.library = library;
        weights = new double[library.size * BOTH];
        coefficients = new double[library.width * SIZE];
        influences = new double[library.width * BOTH];
        sums = new double[library.panels.length * Library.PANEL * BOTH];
        equations = new NormalEquations(library.width);
        own = new double[library.width];
        solution = new double[library.width];
    }

    /** Fits so many leading terms. */
    void fit(TargetTile tile, int leading, double theta, double delta) {
        terms = leading;
        tile.measure(kernels, terms);
        timeRate = 2 * Math.min(delta, STEEPEST) / library.squaredSpan;
        for (int lane = 0; lane < SIZE; lane++) {
            double total = tile.totals[lane];
            perDistance[lane] = total > 0 ? tile.neighbours(lane) / total : 0;
            perDistance[SIZE + lane] = total > 0 ? (tile.neighbours(lane) + 1) / total : 0;
        }
        for (int lane = 0; lane < BOTH; lane++) {
            distanceRates[lane] = 2 * Math.min(theta, STEEPEST) * perDistance[lane];
        }
        Arrays.fill(nearest, 0);
        sum(tile);
        boolean faint = false;
        for (int lane = 0; lane < SIZE; lane++) {
            if (sums[Library.product(0, 0) * BOTH + lane] < FAINTEST) {
                nearest[lane] = leastDepth(tile, lane);
                faint = true;
            }
        }
        if (faint) {
            sum(tile);
        }
        for (int lane = 0; lane < SIZE; lane++) {
            solve(tile, lane);
        }
    }

    /** The weights, and their product with the library's outer products. */
    private void sum(TargetTile tile) {
        int panels = Library.panelsFor(terms);
        Arrays.fill(sums, 0, panels * Library.PANEL * BOTH, 0);
        for (int from = 0; from < library.size; from += CHUNK) {
            int to = Math.min(library.size, from + CHUNK);
            kernels.weigh(tile, library, this, from, to);
            tile.exclude(weights, BOTH, from, to);
            for (int panel = 0; panel < panels; panel++) {
                kernels.multiply(weights, library.panels[panel], from, to, sums, panel * Library.PANEL * BOTH);
            }
        }
    }

    /** The depth of a library row in a lane of either fit. The kernels round as this does. */
    double depth(TargetTile tile, int row, int column) {
        double apart = tile.steps[column % SIZE] - library.steps[row];
        return tile.distances[row * SIZE + column % SIZE] * distanceRates[column] + apart * apart * timeRate;
    }

    private double leastDepth(TargetTile tile, int lane) {
        double least = Double.POSITIVE_INFINITY;
        for (int row = 0; row < library.size; row++) {
            if (row < tile.excludedFrom[lane] || row >= tile.excludedTo[lane]) {
                least = Math.min(least, depth(tile, row, lane));
            }
        }
        return least;
    }

    /** Sets the slopes of the tile that was fitted last. */
    void differentiate(TargetTile tile) {
        kernels.differentiate(tile, library, this);
    }

    private void solve(TargetTile tile, int lane) {
        for (int term = 0; term < terms; term++) {
            own[term] = tile.terms[term * SIZE + lane];
            solution[term] = sums[Library.withTarget(term) * BOTH + lane];
        }
        factor(lane, 0);
        equations.solve(solution);
        predictions[lane] = keep(coefficients, SIZE, lane);
        System.arraycopy(own, 0, solution, 0, terms);
        equations.solve(solution);
        keep(influences, BOTH, lane);

        factor(SIZE + lane, 1);
        System.arraycopy(own, 0, solution, 0, terms);
        equations.solve(solution);
        leverages[lane] = keep(influences, BOTH, SIZE + lane);
    }

    private void factor(int lane, double ownWeight) {
        for (int a = 0; a < terms; a++) {
            for (int b = 0; b <= a; b++) {
                equations.set(a, b, sums[Library.product(a, b) * BOTH + lane] + ownWeight * own[a] * own[b]);
            }
        }
        equations.factor(terms);
    }

    /** Stores the solution in a lane, and gives its product with the target's terms. */
    private double keep(double[] store, int stride, int lane) {
        double product = 0;
        for (int term = 0; term < terms; term++) {
            store[term * stride + lane] = solution[term];
            product += solution[term] * own[term];
        }
        return product;
    }
}
