package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The kernels on the widest vectors of the processor. Loaded only where the vector module is present. */
final class VectorTileKernels implements TileKernels {
    private static final int SIZE = TargetTile.SIZE;
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > SIZE / 2
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Adding this rounds to a whole number, and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LN_2 = Math.log(2);

    /** The Taylor series of exp(-r), good to 1e-14 for r within half of ln 2. */
    private static final int DEGREE = 11;

    private static final double[] SERIES = IntStream.rangeClosed(0, DEGREE)
            .mapToDouble(k -> (k % 2 == 0 ? 1.0 : -1.0) / CombinatoricsUtils.factorial(k))
            .toArray();

    static TileKernels create() {
        return LANES < 2 ? SCALAR : new VectorTileKernels();
    }

    private static DoubleVector load(double[] values, int from) {
        return DoubleVector.fromArray(SPECIES, values, from);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public void measure(TargetTile tile, Library library, int terms) {
        for (int lane = 0; lane < SIZE; lane += 2 * LANES) {
            measureLanes(tile, library, terms, lane);
        }
        tile.exclude(tile.distances, 0, library.size);
        total(tile);
    }

    private static void measureLanes(TargetTile tile, Library library, int terms, int lane) {
        for (int row = 0; row < library.size; row++) {
            DoubleVector left = all(0);
            DoubleVector right = all(0);
            for (int term = 1; term < terms; term++) {
                DoubleVector value = all(library.terms[row * library.width + term]);
                DoubleVector apart = load(tile.terms, term * SIZE + lane).sub(value);
                left = apart.fma(apart, left);
                apart = load(tile.terms, term * SIZE + LANES + lane).sub(value);
                right = apart.fma(apart, right);
            }
            left.sqrt().intoArray(tile.distances, row * SIZE + lane);
            right.sqrt().intoArray(tile.distances, row * SIZE + LANES + lane);
        }
    }

    private static void total(TargetTile tile) {
        for (int lane = 0; lane < SIZE; lane += 2 * LANES) {
            DoubleVector left = all(0);
            DoubleVector right = all(0);
            for (int pair = lane; pair < tile.distances.length; pair += SIZE) {
                left = left.add(load(tile.distances, pair));
                right = right.add(load(tile.distances, pair + LANES));
            }
            left.intoArray(tile.totals, lane);
            right.intoArray(tile.totals, lane + LANES);
        }
    }

    @Override
    public int weigh(TargetTile tile, Library library, LocalFits fits, int from, int to) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            setDepths(tile, library, fits, from, to, lane);
        }
        decay(fits.weights, from * SIZE, to * SIZE);
        tile.exclude(fits.weights, from, to);
        return from;
    }

    private static void setDepths(TargetTile tile, Library library, LocalFits fits, int from, int to, int lane) {
        DoubleVector timeRate = all(fits.timeRate);
        DoubleVector steps = load(tile.steps, lane);
        DoubleVector rate = load(fits.distanceRates, lane);
        DoubleVector nearest = load(fits.nearest, lane);
        for (int row = from; row < to; row++) {
            DoubleVector apart = steps.sub(all(library.steps[row]));
            DoubleVector byTime = apart.mul(apart).mul(timeRate);
            DoubleVector distance = load(tile.distances, row * SIZE + lane);
            distance.mul(rate).add(byTime).sub(nearest).intoArray(fits.weights, row * SIZE + lane);
        }
    }

    /**
     * Replaces x by exp(-x), as a power of 2 times a Taylor series. The JVM's own vector exp is fast on x86 alone,
     * and changes its last bit when the loop is compiled, which would make results depend on the partitioning.
     */
    private static void decay(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector depth = load(values, i);
            // Java's min takes several instructions, for the sake of NaN and -0.
            DoubleVector x = all(DEEPEST).blend(depth, depth.lt(all(DEEPEST)));
            DoubleVector power = x.fma(all(-1 / LN_2), all(ROUNDER));
            DoubleVector r = power.sub(all(ROUNDER)).fma(all(LN_2), x);
            DoubleVector square = r.mul(r);
            DoubleVector even = all(SERIES[DEGREE - 1]);
            DoubleVector odd = all(SERIES[DEGREE]);
            // Written out, the series outgrows what the compiler inlines, and its vectors go to the heap.
            for (int k = DEGREE - 3; k >= 0; k -= 2) {
                even = even.fma(square, all(SERIES[k]));
                odd = odd.fma(square, all(SERIES[k + 1]));
            }
            odd.fma(r, even)
                    .reinterpretAsLongs()
                    .add(power.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .intoArray(values, i);
        }
    }

    @Override
    public Kernels products() {
        return Kernels.BEST;
    }

    @Override
    public void differentiate(TargetTile tile, Library library, LocalFits fits) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            differentiateLanes(tile, library, fits, lane);
        }
    }

    private static void differentiateLanes(TargetTile tile, Library library, LocalFits fits, int lane) {
        DoubleVector steps = load(tile.steps, lane);
        DoubleVector errorByDistance = all(0);
        DoubleVector errorByTime = all(0);
        DoubleVector freedomByDistance = all(0);
        DoubleVector freedomByTime = all(0);
        for (int row = 0; row < library.size; row++) {
            DoubleVector fitted = load(fits.coefficients, lane);
            DoubleVector influence = load(fits.influences, lane);
            for (int term = 1; term < fits.terms; term++) {
                DoubleVector value = all(library.terms[row * library.width + term]);
                fitted = load(fits.coefficients, term * SIZE + lane).fma(value, fitted);
                influence = load(fits.influences, term * SIZE + lane).fma(value, influence);
            }
            DoubleVector weighted = load(fits.weights, row * SIZE + lane).mul(influence);
            DoubleVector error = weighted.mul(all(library.targets[row]).sub(fitted));
            DoubleVector freedom = weighted.mul(influence);
            DoubleVector distance = load(tile.distances, row * SIZE + lane);
            DoubleVector apart = steps.sub(all(library.steps[row]));
            DoubleVector time = apart.mul(apart);
            errorByDistance = error.fma(distance, errorByDistance);
            errorByTime = error.fma(time, errorByTime);
            freedomByDistance = freedom.fma(distance, freedomByDistance);
            freedomByTime = freedom.fma(time, freedomByTime);
        }
        errorByDistance.intoArray(fits.slopes, LocalFits.ERROR_BY_DISTANCE + lane);
        errorByTime.intoArray(fits.slopes, LocalFits.ERROR_BY_TIME + lane);
        freedomByDistance.intoArray(fits.slopes, LocalFits.FREEDOM_BY_DISTANCE + lane);
        freedomByTime.intoArray(fits.slopes, LocalFits.FREEDOM_BY_TIME + lane);
    }
}
