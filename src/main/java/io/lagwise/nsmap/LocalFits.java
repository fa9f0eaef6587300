package io.lagwise.nsmap;

import java.util.Arrays;

/**
 * One weighted fit for each target of a tile: without the target's own row, or with it. A weight is exp(-depth), with
 * depth = 2 (theta u + delta q). Reused from tile to tile.
 */
final class LocalFits {
    static final int SIZE = TargetTile.SIZE;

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

    private static final double FAINTEST_SINGLE = 1e-4;

    /** The depth per unit of distance. */
    final double[] distanceRates = new double[SIZE];

    /** The depth per squared step. */
    double timeRate;

    /** Where depths count from: 0, or the least depth of a fit whose weights would otherwise all underflow. */
    final double[] nearest = new double[SIZE];

    final double[] weights;

    /** The leading terms that are fitted. */
    int terms;

    /** Those of the fit without the target, term after term. */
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
    private final double[][] unweighted;
    private final NormalEquations equations;
    private final double[] own;
    private final double[] solution;
    private boolean faint;

    LocalFits(TileKernels kernels, Library library) {
        this.kernels = kernels;
        this.library = library;
        weights = new double[library.size * SIZE];
        coefficients = new double[library.width * SIZE];
        influences = new double[library.width * SIZE];
        sums = new double[library.panels.length * Library.PANEL * SIZE];
        unweighted = library.sumsOfChunks(CHUNK);
        equations = new NormalEquations(library.width);
        own = new double[library.width];
        solution = new double[library.width];
    }

    boolean single() {
        return kernels.single();
    }

    /** Sets the predictions, coefficients and influences of so many leading terms, with each target left out. */
    void fitWithout(TargetTile tile, int leading, double theta, double delta) {
        terms = leading;
        tile.measure(kernels, terms);
        timeRate = 2 * Math.min(delta, STEEPEST) / library.squaredSpan;
        weigh(tile, theta, 0);
        faint = false;
        for (int lane = 0; lane < SIZE; lane++) {
            if (sums[Library.product(0, 0) * SIZE + lane] < (single() ? FAINTEST_SINGLE : FAINTEST)) {
                nearest[lane] = leastDepth(tile, lane);
                faint = true;
            }
        }
        if (faint) {
            sum(tile);
        }
        for (int lane = 0; lane < SIZE; lane++) {
            factor(tile, lane, 0);
            for (int term = 0; term < terms; term++) {
                solution[term] = sums[Library.withTarget(term) * SIZE + lane];
            }
            equations.solve(solution);
            predictions[lane] = keep(coefficients, lane);
            solveInfluence(lane);
        }
    }

    /**
     * Follows {@link #fitWithout}, and sets the leverages and the slopes. The target's own row lowers the mean distance
     * by one part in the library's size, so its fit has weights of its own unless theta is 0.
     *
     * @param firstOrder whether to keep the weights all the same, and move the leverages along their slopes. The error
     *     is then of the order of that part squared.
     */
    void fitWith(TargetTile tile, double theta, boolean firstOrder) {
        kernels.differentiate(tile, library, this);
        if (faint || (theta > 0 && !firstOrder)) {
            double[] errors = Arrays.copyOf(slopes, FREEDOM_BY_DISTANCE);
            weigh(tile, theta, 1);
            for (int lane = 0; lane < SIZE; lane++) {
                factor(tile, lane, 1);
                leverages[lane] = solveInfluence(lane);
            }
            kernels.differentiate(tile, library, this);
            System.arraycopy(errors, 0, slopes, 0, errors.length);
            return;
        }
        for (int lane = 0; lane < SIZE; lane++) {
            factor(tile, lane, 1);
            double leverage = solveInfluence(lane);
            // Adding the row scales its influence by this (Sherman and Morrison).
            double left = 1 - leverage;
            slopes[FREEDOM_BY_DISTANCE + lane] *= left * left;
            slopes[FREEDOM_BY_TIME + lane] *= left * left;
            leverages[lane] =
                    leverage + slopes[FREEDOM_BY_DISTANCE + lane] * distanceRates[lane] / tile.neighbours(lane);
        }
    }

    private void weigh(TargetTile tile, double theta, int ownRows) {
        for (int lane = 0; lane < SIZE; lane++) {
            distanceRates[lane] = 2 * Math.min(theta, STEEPEST) * tile.perDistance(lane, ownRows);
        }
        Arrays.fill(nearest, 0);
        sum(tile);
    }

    /** The weights, and their product with the library's outer products. */
    private void sum(TargetTile tile) {
        int panels = Library.panelsFor(terms);
        boolean even = timeRate == 0 && Arrays.stream(distanceRates).allMatch(rate -> rate == 0);
        Arrays.fill(sums, 0, panels * Library.PANEL * SIZE, 0);
        for (int from = 0; from < library.size; from += CHUNK) {
            int to = Math.min(library.size, from + CHUNK);
            if (even && tile.usesAll(from, to)) {
                kernels.level(this, from, to);
                addUnweighted(from / CHUNK, panels * Library.PANEL);
                continue;
            }
            int first = kernels.weigh(tile, library, this, from, to);
            for (int panel = 0; panel < panels; panel++) {
                kernels.products()
                        .addTile(
                                library.panels[panel],
                                from * Library.PANEL,
                                1,
                                Library.PANEL,
                                to - from,
                                weights,
                                first,
                                sums,
                                panel * Library.PANEL);
            }
        }
    }

    /** Where all weights are 1, every target has the same sums over a chunk. */
    private void addUnweighted(int chunk, int products) {
        for (int i = 0; i < products * SIZE; i++) {
            sums[i] += unweighted[chunk][i / SIZE];
        }
    }

    /** The depth of a library row in a lane. The kernels round as this does. */
    double depth(TargetTile tile, int row, int lane) {
        double apart = tile.steps[lane] - library.steps[row];
        return kernels.distance(tile, row * SIZE + lane) * distanceRates[lane] + apart * apart * timeRate;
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

    /** Gives m' G⁻¹ m. */
    private double solveInfluence(int lane) {
        System.arraycopy(own, 0, solution, 0, terms);
        equations.solve(solution);
        return keep(influences, lane);
    }

    private void factor(TargetTile tile, int lane, double ownWeight) {
        for (int term = 0; term < terms; term++) {
            own[term] = tile.terms[term * SIZE + lane];
        }
        for (int a = 0; a < terms; a++) {
            for (int b = 0; b <= a; b++) {
                equations.set(a, b, sums[Library.product(a, b) * SIZE + lane] + ownWeight * own[a] * own[b]);
            }
        }
        equations.factor(terms);
    }

    /** Stores the solution in a lane, and gives its product with the target's terms. */
    private double keep(double[] store, int lane) {
        double product = 0;
        for (int term = 0; term < terms; term++) {
            store[term * SIZE + lane] = solution[term];
            product += solution[term] * own[term];
        }
        return product;
    }
}
