package io.lagwise.watch;

import io.lagwise.numeric.Cholesky;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the output moves from one value to the next. That is foretold far better than its level, since the errors of a
 * simulation last.
 *
 * @param spacing neighbours lie at most so many steps apart
 * @param change the coefficients of a change: on the simulation's change now and before, and on its own last
 * @param miss those of the size by which that misses, which grows in a rise
 * @param usual the mean size of a miss
 */
record Motion(Scale scale, int spacing, double[] change, double[] miss, double usual) implements Serializable {
    static final int CHANGE_TERMS = 3;
    static final int MISS_TERMS = 9;

    /**
     * For each pair. All but {@code calm} are 0 where it lacks a neighbour.
     *
     * @param away by how much the change to it misses what was foretold
     * @param back by how much the next change undoes that
     * @param awaySizes {@code away} in the sizes that are expected there; likewise {@code backSizes}
     * @param calm the usual size over the one that the simulation alone leads one to expect, and at most 1
     */
    record Misses(double[] away, double[] back, double[] awaySizes, double[] backSizes, double[] calm, double usual) {}

    /** Fits pairs whose simulation did not see them. */
    static Motion of(Pairs pairs, Scale scale) {
        long[] intervals = IntStream.range(1, pairs.size())
                .mapToLong(i -> pairs.steps()[i] - pairs.steps()[i - 1])
                .sorted()
                .toArray();
        int spacing = intervals.length == 0 ? 1 : (int) (3 * intervals[intervals.length / 2] / 2);
        Changes changes = Changes.of(pairs, scale, spacing);
        int[] rows = IntStream.range(0, pairs.size()).filter(changes::framed).toArray();
        double[] change = regress(rows, i -> changes.terms(i, changes.last(i)), i -> changes.own[i], CHANGE_TERMS);
        IntToDoubleFunction size = i -> Math.abs(changes.own[i] - dot(change, changes.terms(i, changes.last(i))));
        double[] miss = regress(rows, i -> changes.unrest(i, changes.last(i), changes.lastButOne(i)), size, MISS_TERMS);
        double spread = scale.spread(pairs.observed());
        double usual = Arrays.stream(rows).mapToDouble(size).average().orElse(spread) + 1e-3 * spread;
        Arrays.setAll(miss, term -> Math.max(term == 0 ? usual / 4 : 0, miss[term]));
        return new Motion(scale, spacing, change, miss, usual);
    }

    /** Least squares, with just enough ridge that terms may be alike, or never vary. */
    private static double[] regress(int[] rows, IntFunction<double[]> terms, IntToDoubleFunction target, int size) {
        double[][] products = new double[size][size];
        double[] side = new double[size];
        for (int i : rows) {
            double[] row = terms.apply(i);
            double value = target.applyAsDouble(i);
            for (int a = 0; a < size; a++) {
                side[a] += row[a] * value;
                for (int b = 0; b <= a; b++) {
                    products[a][b] += row[a] * row[b];
                }
            }
        }
        for (int a = 0; a < size; a++) {
            products[a][a] = products[a][a] == 0 ? 1 : 1.001 * products[a][a];
        }
        try {
            return Cholesky.of(products, size).solve(side);
        } catch (Cholesky.Singular e) {
            return new double[size];
        }
    }

    private static double dot(double[] coefficients, double[] terms) {
        double sum = 0;
        for (int a = 0; a < terms.length; a++) {
            sum += coefficients[a] * terms[a];
        }
        return sum;
    }

    /** How far the misses of a step depend on those to either side. */
    int reach() {
        return 3 * spacing;
    }

    /** The way back is judged as if the value had been the one foretold, so that a spike does not excuse itself. */
    Misses misses(Pairs pairs) {
        Changes changes = Changes.of(pairs, scale, spacing);
        int n = pairs.size();
        Misses misses = new Misses(new double[n], new double[n], new double[n], new double[n], new double[n], usual);
        for (int i = 0; i < n; i++) {
            misses.calm[i] = Math.min(1, usual / dot(miss, changes.unrest(i, 0, 0)));
            if (changes.framed(i)) {
                double last = changes.last(i);
                double foretold = dot(change, changes.terms(i, last));
                misses.away[i] = changes.own[i] - foretold;
                misses.back[i] = dot(change, changes.terms(i + 1, foretold)) - changes.own[i + 1];
                misses.awaySizes[i] = misses.away[i] / dot(miss, changes.unrest(i, last, changes.lastButOne(i)));
                misses.backSizes[i] = misses.back[i] / dot(miss, changes.unrest(i + 1, foretold, last));
            }
        }
        return misses;
    }

    /**
     * From each pair's neighbour before it, on the scale; 0 where it has none.
     *
     * @param low grows as the simulation falls, as does the effect of a fixed error on a ratio
     * @param high how far the simulation is above the mean
     */
    private record Changes(boolean[] near, double[] own, double[] simulated, double[] low, double[] high) {
        static Changes of(Pairs pairs, Scale scale, int spacing) {
            int n = pairs.size();
            Changes changes =
                    new Changes(new boolean[n + 1], new double[n], new double[n + 1], new double[n], new double[n]);
            double[] own = Arrays.stream(pairs.observed()).map(scale::level).toArray();
            double[] simulated =
                    Arrays.stream(pairs.simulated()).map(scale::level).toArray();
            double mean = scale.level(scale.mean());
            for (int i = 0; i < n; i++) {
                changes.low[i] = scale.slope(pairs.simulated()[i]);
                changes.high[i] = Math.max(0, simulated[i] - mean);
                if (i > 0 && pairs.steps()[i] - pairs.steps()[i - 1] <= spacing) {
                    changes.near[i] = true;
                    changes.own[i] = own[i] - own[i - 1];
                    changes.simulated[i] = simulated[i] - simulated[i - 1];
                }
            }
            return changes;
        }

        boolean framed(int i) {
            return near[i] && near[i + 1];
        }

        double last(int i) {
            return own[i - 1];
        }

        double lastButOne(int i) {
            return near[i - 1] ? own[i - 2] : 0;
        }

        double[] terms(int i, double last) {
            return new double[] {simulated[i], simulated[i - 1], last};
        }

        double[] unrest(int i, double last, double lastButOne) {
            return new double[] {
                1,
                low[i],
                high[i],
                Math.max(0, -simulated[i]),
                near[i] ? Math.max(0, simulated[i - 1]) : 0,
                Math.max(0, simulated[i]),
                Math.max(0, simulated[i + 1]),
                Math.abs(last),
                Math.abs(lastButOne)
            };
        }
    }
}
