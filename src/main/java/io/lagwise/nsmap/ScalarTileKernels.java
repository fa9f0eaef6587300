package io.lagwise.nsmap;

import java.util.Arrays;

/** The kernels in plain Java. */
final class ScalarTileKernels implements TileKernels {
    private static final int SIZE = TargetTile.SIZE;
    private static final int BOTH = LocalFits.BOTH;

    private static double squaredSteps(TargetTile tile, int lane, Library library, int row) {
        double apart = tile.steps[lane] - library.steps[row];
        return apart * apart;
    }

    @Override
    public void addSquares(TargetTile tile, Library library, int term) {
        for (int row = 0; row < library.size; row++) {
            double value = library.terms[row * library.width + term];
            for (int lane = 0; lane < SIZE; lane++) {
                double apart = tile.terms[term * SIZE + lane] - value;
                tile.squaredDistances[row * SIZE + lane] += apart * apart;
            }
        }
    }

    @Override
    public void takeRoots(TargetTile tile) {
        Arrays.fill(tile.totals, 0);
        for (int pair = 0; pair < tile.distances.length; pair++) {
            tile.distances[pair] = Math.sqrt(tile.squaredDistances[pair]);
            tile.totals[pair % SIZE] += tile.distances[pair];
        }
    }

    @Override
    public void weigh(TargetTile tile, Library library, LocalFits fits, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int column = 0; column < BOTH; column++) {
                double depth = fits.depth(tile, row, column) - fits.nearest[column];
                fits.weights[row * BOTH + column] = Math.exp(depth < DEEPEST ? -depth : -DEEPEST);
            }
        }
    }

    @Override
    public void multiply(double[] weights, double[] panel, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < BOTH; lane++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int row = from; row < to; row++) {
                double weight = weights[row * BOTH + lane];
                s0 += weight * panel[row * Library.PANEL];
                s1 += weight * panel[row * Library.PANEL + 1];
                s2 += weight * panel[row * Library.PANEL + 2];
                s3 += weight * panel[row * Library.PANEL + 3];
            }
            sums[at + lane] += s0;
            sums[at + BOTH + lane] += s1;
            sums[at + 2 * BOTH + lane] += s2;
            sums[at + 3 * BOTH + lane] += s3;
        }
    }

    @Override
    public void differentiate(TargetTile tile, Library library, LocalFits fits) {
        Arrays.fill(fits.slopes, 0);
        for (int row = 0; row < library.size; row++) {
            for (int lane = 0; lane < SIZE; lane++) {
                double residual = library.targets[row];
                double without = 0;
                double with = 0;
                for (int term = 0; term < fits.terms; term++) {
                    double value = library.terms[row * library.width + term];
                    residual -= value * fits.coefficients[term * SIZE + lane];
                    without += value * fits.influences[term * BOTH + lane];
                    with += value * fits.influences[term * BOTH + SIZE + lane];
                }
                double error = fits.weights[row * BOTH + lane] * without * residual;
                double freedom = fits.weights[row * BOTH + SIZE + lane] * with * with;
                double distance = tile.distances[row * SIZE + lane];
                double time = squaredSteps(tile, lane, library, row);
                fits.slopes[LocalFits.ERROR_BY_DISTANCE + lane] += error * distance;
                fits.slopes[LocalFits.ERROR_BY_TIME + lane] += error * time;
                fits.slopes[LocalFits.FREEDOM_BY_DISTANCE + lane] += freedom * distance;
                fits.slopes[LocalFits.FREEDOM_BY_TIME + lane] += freedom * time;
            }
        }
    }
}
