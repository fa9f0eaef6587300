package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Distances, weights and slopes in single precision, for the search on a sample. A weight that is off in its seventh
 * digit is still a weight, so the normal equations, which stay in double precision, lose nothing to their condition.
 * It serves one library, and holds the pairs of the tile that it measured last.
 */
final class SingleTileKernels implements TileKernels {
    private static final int SIZE = TargetTile.SIZE;

    /** With doubles of a second width in the JVM, the compiler makes all other kernels many times slower. */
    private static final VectorSpecies<Double> WIDE = VectorTileKernels.SPECIES;

    private static final VectorSpecies<Float> SPECIES = WIDE.withLanes(float.class);
    private static final int LANES = SPECIES.length();

    /** As many floats as a vector has doubles. */
    private static final VectorSpecies<Float> NARROW =
            LANES == SIZE ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;

    /** As {@link TileKernels#DEEPEST}, within the range of a float. */
    private static final float DEEPEST_SINGLE = 45;

    /** Adding this rounds to a whole number, and leaves it in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final float LN_2 = (float) Math.log(2);

    /** Sums over so many rows are taken in single precision. */
    private static final int RUN = 128;

    private final int width;
    private final double firstStep;

    /** The library's terms, row after row, with the target in place of the intercept. */
    private final float[] rows;

    private final float[] steps;
    private final float[] distances;
    private final float[] weights;

    /** A tile's own values, in rows of {@code SIZE}. */
    private final float[] first;

    private final float[] second;
    private final float[] ownSteps = new float[SIZE];
    private final float[] sums = new float[4 * SIZE];

    private SingleTileKernels(Library library) {
        width = library.width;
        firstStep = library.steps[0];
        rows = new float[library.size * width];
        steps = new float[library.size];
        narrow(library.terms, rows, rows.length);
        for (int row = 0; row < library.size; row++) {
            rows[row * width] = (float) library.targets[row];
            steps[row] = (float) (library.steps[row] - firstStep);
        }
        distances = new float[library.size * SIZE];
        weights = new float[library.size * SIZE];
        first = new float[Math.max(2, width) * SIZE];
        second = new float[width * SIZE];
    }

    /** The best kernels in double precision, where the processor's vectors are too narrow for these. */
    static TileKernels create(Library library) {
        return LANES < SIZE / 2 ? BEST : new SingleTileKernels(library);
    }

    private static void narrow(double[] from, float[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = (float) from[i];
        }
    }

    private static FloatVector load(float[] values, int from) {
        return FloatVector.fromArray(SPECIES, values, from);
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    @Override
    public boolean single() {
        return true;
    }

    @Override
    public double distance(TargetTile tile, int pair) {
        return distances[pair];
    }

    @Override
    public void measure(TargetTile tile, Library library, int terms) {
        narrow(tile.terms, first, terms * SIZE);
        for (int lane = 0; lane < SIZE; lane++) {
            ownSteps[lane] = (float) (tile.steps[lane] - firstStep);
        }
        Arrays.fill(tile.totals, 0);
        for (int from = 0; from < steps.length; from += RUN) {
            int to = Math.min(steps.length, from + RUN);
            measureRun(terms, from, to);
            tile.exclude(distances, from, to);
            for (int lane = 0; lane < SIZE; lane += LANES) {
                totalRun(from * SIZE, to * SIZE, lane);
            }
            addSums(tile.totals);
        }
    }

    private void measureRun(int terms, int from, int to) {
        for (int row = from; row < to; row++) {
            FloatVector left = all(0);
            FloatVector right = all(0);
            for (int term = 1; term < terms; term++) {
                FloatVector value = all(rows[row * width + term]);
                FloatVector apart = load(first, term * SIZE).sub(value);
                left = apart.fma(apart, left);
                if (LANES < SIZE) {
                    apart = load(first, term * SIZE + LANES).sub(value);
                    right = apart.fma(apart, right);
                }
            }
            left.sqrt().intoArray(distances, row * SIZE);
            if (LANES < SIZE) {
                right.sqrt().intoArray(distances, row * SIZE + LANES);
            }
        }
    }

    private void totalRun(int from, int to, int lane) {
        FloatVector total = all(0);
        for (int pair = from + lane; pair < to; pair += SIZE) {
            total = total.add(load(distances, pair));
        }
        total.intoArray(sums, lane);
    }

    private void addSums(double[] totals) {
        for (int i = 0; i < totals.length; i++) {
            totals[i] += sums[i];
        }
    }

    @Override
    public int weigh(TargetTile tile, Library library, LocalFits fits, int from, int to) {
        for (int lane = 0; lane < SIZE; lane++) {
            first[lane] = (float) fits.distanceRates[lane];
            first[SIZE + lane] = (float) -fits.nearest[lane];
        }
        for (int lane = 0; lane < SIZE; lane += LANES) {
            setDepths((float) fits.timeRate, from, to, lane);
        }
        decay(weights, from * SIZE, to * SIZE);
        tile.exclude(weights, from, to);
        widen(weights, from * SIZE, fits.weights, (to - from) * SIZE);
        return 0;
    }

    @Override
    public void level(LocalFits fits, int from, int to) {
        Arrays.fill(weights, from * SIZE, to * SIZE, 1);
    }

    private void setDepths(float perSquaredStep, int from, int to, int lane) {
        FloatVector timeRate = all(perSquaredStep);
        FloatVector own = load(ownSteps, lane);
        FloatVector rate = load(first, lane);
        FloatVector offset = load(first, SIZE + lane);
        for (int row = from; row < to; row++) {
            FloatVector apart = own.sub(all(steps[row]));
            load(distances, row * SIZE + lane)
                    .fma(rate, apart.mul(apart).fma(timeRate, offset))
                    .intoArray(weights, row * SIZE + lane);
        }
    }

    /** Replaces x by exp(-x), as {@link VectorTileKernels} does, with the series cut at 1e-7. */
    private static void decay(float[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            FloatVector depth = load(values, i);
            FloatVector x = all(DEEPEST_SINGLE).blend(depth, depth.lt(all(DEEPEST_SINGLE)));
            FloatVector power = x.fma(all(-1 / LN_2), all(ROUNDER));
            FloatVector r = power.sub(all(ROUNDER)).fma(all(LN_2), x);
            r.fma(all(1 / 720f), all(-1 / 120f))
                    .fma(r, all(1 / 24f))
                    .fma(r, all(-1 / 6f))
                    .fma(r, all(0.5f))
                    .fma(r, all(-1))
                    .fma(r, all(1))
                    .reinterpretAsInts()
                    .add(power.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(values, i);
        }
    }

    private static void widen(float[] values, int from, double[] wide, int count) {
        for (int i = 0; i < count; i += WIDE.length()) {
            ((DoubleVector) FloatVector.fromArray(NARROW, values, from + i).convertShape(VectorOperators.F2D, WIDE, 0))
                    .intoArray(wide, i);
        }
    }

    @Override
    public Kernels products() {
        return Kernels.BEST;
    }

    @Override
    public void differentiate(TargetTile tile, Library library, LocalFits fits) {
        narrow(fits.coefficients, first, fits.terms * SIZE);
        narrow(fits.influences, second, fits.terms * SIZE);
        Arrays.fill(fits.slopes, 0);
        for (int from = 0; from < steps.length; from += RUN) {
            for (int lane = 0; lane < SIZE; lane += LANES) {
                differentiateRun(fits.terms, from, Math.min(steps.length, from + RUN), lane);
            }
            addSums(fits.slopes);
        }
    }

    private void differentiateRun(int terms, int from, int to, int lane) {
        FloatVector own = load(ownSteps, lane);
        FloatVector errorByDistance = all(0);
        FloatVector errorByTime = all(0);
        FloatVector freedomByDistance = all(0);
        FloatVector freedomByTime = all(0);
        for (int row = from; row < to; row++) {
            FloatVector fitted = load(first, lane);
            FloatVector influence = load(second, lane);
            for (int term = 1; term < terms; term++) {
                FloatVector value = all(rows[row * width + term]);
                fitted = load(first, term * SIZE + lane).fma(value, fitted);
                influence = load(second, term * SIZE + lane).fma(value, influence);
            }
            FloatVector weighted = load(weights, row * SIZE + lane).mul(influence);
            FloatVector error = weighted.mul(all(rows[row * width]).sub(fitted));
            FloatVector freedom = weighted.mul(influence);
            FloatVector distance = load(distances, row * SIZE + lane);
            FloatVector apart = own.sub(all(steps[row]));
            FloatVector time = apart.mul(apart);
            errorByDistance = error.fma(distance, errorByDistance);
            errorByTime = error.fma(time, errorByTime);
            freedomByDistance = freedom.fma(distance, freedomByDistance);
            freedomByTime = freedom.fma(time, freedomByTime);
        }
        errorByDistance.intoArray(sums, LocalFits.ERROR_BY_DISTANCE + lane);
        errorByTime.intoArray(sums, LocalFits.ERROR_BY_TIME + lane);
        freedomByDistance.intoArray(sums, LocalFits.FREEDOM_BY_DISTANCE + lane);
        freedomByTime.intoArray(sums, LocalFits.FREEDOM_BY_TIME + lane);
    }
}
