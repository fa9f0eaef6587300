package io.lagwise.nsmap;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the widest vectors of the processor. Loaded only where the vector module is present. */
final class VectorTileKernels implements TileKernels {
    private static final int SIZE = Tile.SIZE;
    private static final int BOTH = LocalFits.BOTH;
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > SIZE ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Adding this rounds to a whole number, and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LN_2 = Math.log(2);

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
    public void measure(Tile tile, Library library, int from, int to) {
        if (from == 1) {
            Arrays.fill(tile.squaredDistances, 0);
        }
        for (int lane = 0; lane < SIZE; lane += LANES) {
            for (int term = from; term < to; term++) {
                addSquares(tile, library, term, lane);
            }
            takeRoots(tile, library, lane);
        }
    }

    private static void addSquares(Tile tile, Library library, int term, int lane) {
        DoubleVector own = load(tile.terms, term * SIZE + lane);
        double[] squares = tile.squaredDistances;
        double[] terms = library.terms;
        int width = library.width;
        for (int row = 0; row < library.size; row++) {
            DoubleVector apart = own.sub(all(terms[row * width + term]));
            apart.fma(apart, load(squares, row * SIZE + lane)).intoArray(squares, row * SIZE + lane);
        }
    }

    private static void takeRoots(Tile tile, Library library, int lane) {
        DoubleVector steps = load(tile.steps, lane);
        DoubleVector excluded = all(library.excluded);
        DoubleVector total = all(0);
        DoubleVector count = all(0);
        for (int row = 0; row < library.size; row++) {
            DoubleVector distance =
                    load(tile.squaredDistances, row * SIZE + lane).sqrt();
            distance.intoArray(tile.distances, row * SIZE + lane);
            DoubleVector apart = steps.sub(all(library.steps[row]));
            VectorMask<Double> used = excluded.lt(apart.mul(apart));
            total = total.add(all(0).blend(distance, used));
            count = count.add(all(0).blend(all(1), used));
        }
        total.intoArray(tile.totals, lane);
        count.intoArray(tile.counts, lane);
    }

    @Override
    public void findNearest(Tile tile, Library library, LocalFits fits) {
        DoubleVector excluded = all(library.excluded);
        DoubleVector timeRate = all(fits.timeRate);
        for (int lane = 0; lane < SIZE; lane += LANES) {
            DoubleVector steps = load(tile.steps, lane);
            DoubleVector rate = load(fits.distanceRates, lane);
            DoubleVector nearest = all(Double.MAX_VALUE);
            for (int row = 0; row < library.size; row++) {
                DoubleVector apart = steps.sub(all(library.steps[row]));
                DoubleVector time = apart.mul(apart);
                DoubleVector depth = all(Double.MAX_VALUE)
                        .blend(
                                load(tile.distances, row * SIZE + lane).fma(rate, time.mul(timeRate)),
                                excluded.lt(time));
                nearest = nearest.blend(depth, depth.lt(nearest));
            }
            nearest.intoArray(fits.nearest, lane);
        }
    }

    @Override
    public void weigh(Tile tile, Library library, LocalFits fits, int from, int to) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            setDepths(tile, library, fits, from, to, lane);
        }
        decay(fits.weights, from * BOTH, to * BOTH);
    }

    private static void setDepths(Tile tile, Library library, LocalFits fits, int from, int to, int lane) {
        DoubleVector excluded = all(library.excluded);
        DoubleVector timeRate = all(fits.timeRate);
        DoubleVector steps = load(tile.steps, lane);
        DoubleVector rateWithout = load(fits.distanceRates, lane);
        DoubleVector rateWith = load(fits.distanceRates, SIZE + lane);
        DoubleVector nearest = load(fits.nearest, lane);
        for (int row = from; row < to; row++) {
            DoubleVector apart = steps.sub(all(library.steps[row]));
            DoubleVector time = apart.mul(apart);
            DoubleVector byTime = all(Double.MAX_VALUE).blend(time.mul(timeRate), excluded.lt(time));
            DoubleVector distance = load(tile.distances, row * SIZE + lane);
            distance.fma(rateWithout, byTime).sub(nearest).intoArray(fits.weights, row * BOTH + lane);
            distance.fma(rateWith, byTime).intoArray(fits.weights, row * BOTH + SIZE + lane);
        }
    }

    /**
     * Replaces x by exp(-x), as a power of 2 times a Taylor series. The JVM's own vector exp is fast on x86 alone,
     * and changes its last bit when the loop is compiled, which would make results depend on the partitioning.
     */
    private static void decay(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector given = load(values, i);
            DoubleVector x = all(DEEPEST).blend(given, given.lt(all(DEEPEST)));
            DoubleVector power = x.fma(all(-1 / LN_2), all(ROUNDER));
            DoubleVector r = power.sub(all(ROUNDER)).fma(all(LN_2), x);
            r.fma(all(-1.0 / 39_916_800), all(1.0 / 3_628_800))
                    .fma(r, all(-1.0 / 362_880))
                    .fma(r, all(1.0 / 40_320))
                    .fma(r, all(-1.0 / 5040))
                    .fma(r, all(1.0 / 720))
                    .fma(r, all(-1.0 / 120))
                    .fma(r, all(1.0 / 24))
                    .fma(r, all(-1.0 / 6))
                    .fma(r, all(0.5))
                    .fma(r, all(-1))
                    .fma(r, all(1))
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
    public void differentiate(Tile tile, Library library, LocalFits fits) {
        for (int lane = 0; lane < SIZE; lane += LANES) {
            differentiateLanes(tile, library, fits, lane);
        }
    }

    private static void differentiateLanes(Tile tile, Library library, LocalFits fits, int lane) {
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
