package io.lagwise.nsmap;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The kernels on the widest vectors of the processor. Loaded only where the vector module is present. */
final class VectorTileKernels implements TileKernels {
    private static final int SIZE = TargetTile.SIZE;
    private static final int BOTH = LocalFits.BOTH;
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > SIZE ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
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
    public void addSquares(TargetTile tile, Library library, int term) {
        double[] squares = tile.squaredDistances;
        for (int lane = 0; lane < SIZE; lane += LANES) {
            DoubleVector own = load(tile.terms, term * SIZE + lane);
            for (int row = 0; row < library.size; row++) {
                DoubleVector apart = own.sub(all(library.terms[row * library.width + term]));
                apart.fma(apart, load(squares, row * SIZE + lane)).intoArray(squares, row * SIZE + lane);
            }
        }
    }

    @Override
    public void takeRoots(TargetTile tile) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            DoubleVector total = all(0);
            for (int pair = lane; pair < tile.distances.length; pair += SIZE) {
                DoubleVector distance = load(tile.squaredDistances, pair).sqrt();
                distance.intoArray(tile.distances, pair);
                total = total.add(distance);
            }
            total.intoArray(tile.totals, lane);
        }
    }

    @Override
    public void weigh(TargetTile tile, Library library, LocalFits fits, int from, int to) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            setDepths(tile, library, fits, from, to, lane);
        }
        decay(fits.weights, from * BOTH, to * BOTH);
    }

    private static void setDepths(TargetTile tile, Library library, LocalFits fits, int from, int to, int lane) {
        DoubleVector timeRate = all(fits.timeRate);
        DoubleVector steps = load(tile.steps, lane);
        DoubleVector rateWithout = load(fits.distanceRates, lane);
        DoubleVector rateWith = load(fits.distanceRates, SIZE + lane);
        DoubleVector nearest = load(fits.nearest, lane);
        for (int row = from; row < to; row++) {
            DoubleVector apart = steps.sub(all(library.steps[row]));
            DoubleVector byTime = apart.mul(apart).mul(timeRate);
            DoubleVector distance = load(tile.distances, row * SIZE + lane);
            distance.mul(rateWithout).add(byTime).sub(nearest).intoArray(fits.weights, row * BOTH + lane);
            distance.mul(rateWith).add(byTime).intoArray(fits.weights, row * BOTH + SIZE + lane);
        }
    }

    /**
     * Replaces x by exp(-x), as a power of 2 times a Taylor series. The JVM's own vector exp is fast on x86 alone,
     * and changes its last bit when the loop is compiled, which would make results depend on the partitioning.
     */
    private static void decay(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector x = load(values, i).min(all(DEEPEST));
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
    public void multiply(double[] weights, double[] panel, int from, int to, double[] sums, int at) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            multiplyLanes(weights, panel, from, to, sums, at + lane, lane);
        }
    }

    private static void multiplyLanes(
            double[] weights, double[] panel, int from, int to, double[] sums, int at, int lane) {
        DoubleVector a0 = load(sums, at);
        DoubleVector b0 = load(sums, at + SIZE);
        DoubleVector a1 = load(sums, at + BOTH);
        DoubleVector b1 = load(sums, at + BOTH + SIZE);
        DoubleVector a2 = load(sums, at + 2 * BOTH);
        DoubleVector b2 = load(sums, at + 2 * BOTH + SIZE);
        DoubleVector a3 = load(sums, at + 3 * BOTH);
        DoubleVector b3 = load(sums, at + 3 * BOTH + SIZE);
        for (int row = from; row < to; row++) {
            DoubleVector without = load(weights, row * BOTH + lane);
            DoubleVector with = load(weights, row * BOTH + SIZE + lane);
            DoubleVector product = all(panel[row * Library.PANEL]);
            a0 = without.fma(product, a0);
            b0 = with.fma(product, b0);
            product = all(panel[row * Library.PANEL + 1]);
            a1 = without.fma(product, a1);
            b1 = with.fma(product, b1);
            product = all(panel[row * Library.PANEL + 2]);
            a2 = without.fma(product, a2);
            b2 = with.fma(product, b2);
            product = all(panel[row * Library.PANEL + 3]);
            a3 = without.fma(product, a3);
            b3 = with.fma(product, b3);
        }
        a0.intoArray(sums, at);
        b0.intoArray(sums, at + SIZE);
        a1.intoArray(sums, at + BOTH);
        b1.intoArray(sums, at + BOTH + SIZE);
        a2.intoArray(sums, at + 2 * BOTH);
        b2.intoArray(sums, at + 2 * BOTH + SIZE);
        a3.intoArray(sums, at + 3 * BOTH);
        b3.intoArray(sums, at + 3 * BOTH + SIZE);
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
            DoubleVector without = load(fits.influences, lane);
            DoubleVector with = load(fits.influences, SIZE + lane);
            for (int term = 1; term < fits.terms; term++) {
                DoubleVector value = all(library.terms[row * library.width + term]);
                fitted = load(fits.coefficients, term * SIZE + lane).fma(value, fitted);
                without = load(fits.influences, term * BOTH + lane).fma(value, without);
                with = load(fits.influences, term * BOTH + SIZE + lane).fma(value, with);
            }
            DoubleVector error = load(fits.weights, row * BOTH + lane)
                    .mul(without)
                    .mul(all(library.targets[row]).sub(fitted));
            DoubleVector freedom =
                    load(fits.weights, row * BOTH + SIZE + lane).mul(with).mul(with);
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
