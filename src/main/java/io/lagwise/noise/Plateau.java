package io.lagwise.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the distribution of the noise, and its moments, off the plateau of P(epsilon | delta). */
final class Plateau {
    private static final double Z = 2;
    private static final double BEYOND_CHANCE = 3;
    private static final int LAST = Epsilons.COUNT - 1;

    /** Rows that differ by more standard deviations than this are not close, however flat the curve looks. */
    private static final double WIDEST_CLOSE = 0.5;

    /** The share of the closest pairs' variance that may be due to their distance, on a plateau. */
    private static final double STEEPEST = 0.3;

    private static final int STEADY_PAIRS = 200;

    private final double[] deltas;
    private final boolean[] sampled;
    private final long[][] within;
    private final double[] differences;
    private final double[] probabilities;
    private final int narrowest;
    private final int steadiest;
    private final double linearAtPairs;
    private final double standardError;

    Plateau(DeltaLadder ladder, Outcomes outcomes) {
        List<DeltaLadder.Rung> rungs = ladder.rungs();
        deltas = rungs.stream().mapToDouble(DeltaLadder.Rung::delta).toArray();
        sampled = new boolean[deltas.length];
        for (int rung = 0; rung < deltas.length; rung++) {
            sampled[rung] = rungs.get(rung).sampled();
        }
        within = rungs.stream().map(rung -> rung.counts().within()).toArray(long[][]::new);
        differences = ladder.differences();
        narrowest = narrowestOfUse();
        probabilities = shares(within, choose(within));
        double[] bounds = IntStream.range(0, deltas.length)
                .mapToDouble(this::varianceBound)
                .toArray();
        steadiest = IntStream.range(narrowest, deltas.length)
                .reduce((best, rung) -> bounds[rung] <= bounds[best] ? rung : best)
                .orElseThrow();
        linearAtPairs = rungs.get(steadiest).counts().linearError();
        standardError = outcomes.stretches() == 0 ? Double.NaN : jackknife(rungs, outcomes);
    }

    /**
     * Passes over the narrow rungs whose mean |dy| is within chance of that at 16 times the pairs. They lie well inside
     * the plateau, and could win only by luck, which at 50 pairs would cost 10% or more however long the record.
     */
    private int narrowestOfUse() {
        int rung = 0;
        for (; rung + 1 < deltas.length; rung++) {
            int wider = Math.min(rung + 4, deltas.length - 1);
            double mean = rungMoment(wider, 1);
            double error = Math.sqrt(Math.max(0, rungMoment(wider, 2) - mean * mean) / pairs(rung));
            if (rungMoment(rung, 1) <= mean - BEYOND_CHANCE * error) {
                break;
            }
        }
        return rung;
    }

    /** For each epsilon, the rung whose share has the highest Wilson lower bound. It replaces the maximum of eq. 10. */
    private int[] choose(long[][] within) {
        int[] chosen = new int[Epsilons.COUNT];
        double[] best = new double[Epsilons.COUNT];
        Arrays.fill(best, -1);
        for (int rung = narrowest; rung < within.length; rung++) {
            double pairs = within[rung][LAST];
            for (int bin = 0; bin <= LAST && pairs > 0; bin++) {
                double hits = within[rung][bin];
                double bound =
                        (hits + Z * Z / 2 - Z * Math.sqrt(hits * (pairs - hits) / pairs + Z * Z / 4)) / (pairs + Z * Z);
                if (bound > best[bin]) {
                    best[bin] = bound;
                    chosen[bin] = rung;
                }
            }
        }
        return chosen;
    }

    private static double[] shares(long[][] within, int[] rungs) {
        double[] shares = new double[Epsilons.COUNT];
        Arrays.setAll(shares, bin -> (double) within[rungs[bin]][bin] / within[rungs[bin]][LAST]);
        return shares;
    }

    /** The mean of |dr|^order: the integral of (1 - P) over epsilon^order (eq. 7). */
    private double moment(double[] shares, int order) {
        double sum = 0;
        double lower = 0;
        for (int bin = 0; bin < LAST; bin++) {
            double upper = 1;
            for (int power = 0; power < order; power++) {
                upper *= differences[bin + 1];
            }
            sum += (1 - shares[bin]) * (upper - lower);
            lower = upper;
        }
        return sum;
    }

    double moment(int order) {
        return moment(probabilities, order);
    }

    private double rungMoment(int rung, int order) {
        double[] shares = new double[Epsilons.COUNT];
        Arrays.setAll(shares, bin -> probability(rung, bin));
        return moment(shares, order);
    }

    /** The largest mean of dy^2 from which a rung's own lies at most Z standard errors down. */
    private double varianceBound(int rung) {
        double mean = rungMoment(rung, 2);
        double variation = Math.sqrt(Math.max(0, rungMoment(rung, 4) / (mean * mean) - 1) / pairs(rung));
        return mean == 0 ? 0 : mean / Math.max(0, 1 - Z * variation);
    }

    private double jackknife(List<DeltaLadder.Rung> rungs, Outcomes outcomes) {
        double[] deviations = outcomes.deviationsWithout();
        double[] estimates = new double[deviations.length];
        Arrays.setAll(estimates, stretch -> {
            long[][] rest = rungs.stream()
                    .map(rung -> rung.counts().withinWithout(stretch))
                    .toArray(long[][]::new);
            return Math.sqrt(moment(shares(rest, choose(rest)), 2) / 2) / deviations[stretch];
        });
        double mean = Arrays.stream(estimates).average().orElseThrow();
        double squares = Arrays.stream(estimates)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double error = Math.sqrt(squares * (estimates.length - 1) / estimates.length);
        return Double.isFinite(error) ? error : Double.NaN;
    }

    /** Whether the curve has levelled off: the closest pairs are close, and their variance owes little to delta. */
    boolean reached() {
        if (deltas[0] == 0) {
            return true;
        }
        int near = 0;
        while (near + 1 < deltas.length && pairs(near) < STEADY_PAIRS) {
            near++;
        }
        int far = near;
        while (far + 1 < deltas.length && deltas[far] < 1.5 * deltas[near]) {
            far++;
        }
        // For a smooth function the variance grows with the square of delta.
        double growth = Math.pow(deltas[far] / deltas[near], 2) - 1;
        double variance = rungMoment(near, 2);
        return deltas[0] <= WIDEST_CLOSE && rungMoment(far, 2) - variance <= STEEPEST * growth * variance;
    }

    /** Half the mean of dy^2 (eq. 9, which lacks the half), at the rung where its upper bound is lowest. */
    double directVariance() {
        return rungMoment(steadiest, 2) / 2;
    }

    /** The rung of {@link #directVariance}. */
    int steadiest() {
        return steadiest;
    }

    double linearAtPairs() {
        return linearAtPairs;
    }

    double standardError() {
        return standardError;
    }

    int rungs() {
        return deltas.length;
    }

    double delta(int rung) {
        return deltas[rung];
    }

    boolean sampled(int rung) {
        return sampled[rung];
    }

    long pairs(int rung) {
        return within[rung][LAST];
    }

    /** P(epsilon | delta). */
    double probability(int rung, int bin) {
        return (double) within[rung][bin] / pairs(rung);
    }

    /** P(epsilon). */
    double probability(int bin) {
        return probabilities[bin];
    }

    /** The first bin at which P(epsilon) reaches a share. */
    int quantile(double share) {
        int bin = 0;
        while (probabilities[bin] < share) {
            bin++;
        }
        return bin;
    }
}
