package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;

/** The kernels in plain Java. */
final class ScalarTileKernels implements TileKernels {
    private static final int SIZE = TargetTile.SIZE;

    private static double squaredSteps(TargetTile tile, int lane, Library library, int row) {
        double apart = tile.steps[lane] - library.steps[row];
        return apart * apart;
    }

    @Override
    public void measure(TargetTile tile, Library library, int terms) {
        for (int row = 0; row < library.size; row++) {
            for (int lane = 0; lane < SIZE; lane++) {
                double squares = 0;
                for (int term = 1; term < terms; term++) {
                    double apart = tile.terms[term * SIZE + lane] - library.terms[row * library.width + term];
                    squares += apart * apart;
                }
                tile.distances[row * SIZE + lane] = Math.sqrt(squares);
            }
        }
        tile.exclude(tile.distances, 0, library.size);
        Arrays.fill(tile.totals, 0);
        for (int pair = 0; pair < tile.distances.length; pair++) {
            tile.totals[pair % SIZE] += tile.distances[pair];
        }
    }

    @Override
    public int weigh(TargetTile tile, Library library, LocalFits fits, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int lane = 0; lane < SIZE; lane++) {
                double depth = fits.depth(tile, row, lane) - fits.nearest[lane];
                fits.weights[row * SIZE + lane] = Math.exp(depth < DEEPEST ? -depth : -DEEPEST);
            }
        }
        tile.exclude(fits.weights, from, to);
        return from;
    }

    @Override
    public Kernels products() {
        return Kernels.SCALAR;
    }

    @Override
    public void differentiate(TargetTile tile, Library library, LocalFits fits) {
        Arrays.fill(fits.slopes, 0);
        for (int row = 0; row < library.size; row++) {
            for (int lane = 0; lane < SIZE; lane++) {
                double residual = library.targets[row];
                double influence = 0;
                for (int term = 0; term < fits.terms; term++) {
                    double value = library.terms[row * library.width + term];
                    residual -= value * fits.coefficients[term * SIZE + lane];
                    influence += value * fits.influences[term * SIZE + lane];
                }
                double error = fits.weights[row * SIZE + lane] * influence * residual;
                double freedom = fits.weights[row * SIZE + lane] * influence * influence;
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
