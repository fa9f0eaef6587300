package io.lagwise.noise;

import java.io.Serializable;
import java.util.Arrays;

/** A set of pairs, counted by the bin of their difference in the output. Counts of disjoint sets merge by addition. */
final class PairCounts implements Serializable {
    private static final long serialVersionUID = 1;

    private final long[] counts = new long[Epsilons.COUNT];

    /** For each stretch of time, the pairs with one row or both in it. */
    private final long[][] touching;

    private double residualSquares;

    PairCounts(int stretches) {
        touching = new long[stretches][Epsilons.COUNT];
    }

    /** Counts a pair of rows once, or with a weight of -1 takes it back. */
    void add(Outcomes outcomes, int first, int second, int weight) {
        int bin = Epsilons.binOf(Math.abs(outcomes.output()[first] - outcomes.output()[second]));
        counts[bin] += weight;
        double[] residuals = outcomes.residuals();
        residualSquares += weight * (residuals[first] * residuals[first] + residuals[second] * residuals[second]);
        if (touching.length > 0) {
            int one = outcomes.stretchOf(first);
            int other = outcomes.stretchOf(second);
            touching[one][bin] += weight;
            touching[other][bin] += one == other ? 0 : weight;
        }
    }

    /** Adds pairs that were counted in bulk, with those of them that touch each stretch. The signs may be turned. */
    void addBulk(int bin, int sign, long pairs, long[] touchingPairs) {
        counts[bin] += sign * pairs;
        for (int stretch = 0; stretch < touching.length; stretch++) {
            touching[stretch][bin] += sign * touchingPairs[stretch];
        }
    }

    /** Adds the squared residuals of both rows of pairs that were counted in bulk. */
    void addResidualSquares(double sum) {
        residualSquares += sum;
    }

    /** Adds the other's pairs to these, and returns these. */
    PairCounts merge(PairCounts other) {
        addTo(counts, other.counts);
        for (int stretch = 0; stretch < touching.length; stretch++) {
            addTo(touching[stretch], other.touching[stretch]);
        }
        residualSquares += other.residualSquares;
        return this;
    }

    private static void addTo(long[] sums, long[] terms) {
        for (int bin = 0; bin < sums.length; bin++) {
            sums[bin] += terms[bin];
        }
    }

    long pairs() {
        return Arrays.stream(counts).sum();
    }

    /** For each epsilon, the pairs that differ by no more. */
    long[] within() {
        return cumulated(counts.clone());
    }

    /** The same, without the rows of one stretch. */
    long[] withinWithout(int stretch) {
        long[] rest = counts.clone();
        for (int bin = 0; bin < rest.length; bin++) {
            rest[bin] -= touching[stretch][bin];
        }
        return cumulated(rest);
    }

    private static long[] cumulated(long[] bins) {
        for (int bin = 1; bin < bins.length; bin++) {
            bins[bin] += bins[bin - 1];
        }
        return bins;
    }

    /** The root mean square error of the linear fit over the rows of these pairs. */
    double linearError() {
        return Math.sqrt(Math.max(0, residualSquares) / (2.0 * pairs()));
    }
}
