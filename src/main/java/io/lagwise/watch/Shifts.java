package io.lagwise.watch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * When the output has kept to one side of its simulation for too long: limits on the mean residual of the last steps.
 *
 * @param centre the usual residual
 * @param density the share of the steps that have a residual
 * @param windows the lengths of the means, in steps, rising. A record too short for any has none
 * @param limits for each, the mean that raises the alarm
 */
record Shifts(Scale scale, double centre, double density, int[] windows, double[] limits) implements Serializable {
    /** The shortest window that tells a lasting change from a storm. */
    static final int STEADY = 30;

    /** Those above {@link #STEADY} are used only if they fill within a year. */
    private static final int[] WINDOWS = {5, STEADY, 180, 1080};

    /** A window needs so many values, and the fitted period must hold it so many times. */
    private static final int FEWEST = 4;

    /**
     * A moving mean passes a high level about as often as 8 independent means for each of its lengths would, and three
     * windows share the rule's false alarms.
     */
    private static final int TRIES = 3 * 8;

    /** A window shorter than {@link #STEADY} is there to tell gross faults early, and its tail is the least sure. */
    private static final double GROSS = 1.3;

    /** Below this share of the output's spread a shift is of no interest, however exact the model is. */
    private static final double SMALLEST = 0.1;

    /** Sets the rule by pairs whose simulation did not see them. */
    static Shifts of(Pairs pairs, double[] calm, Scale scale, double stepsAYear) {
        double density = (double) pairs.size() / pairs.span();
        int[] windows = Arrays.stream(WINDOWS)
                .filter(window -> window * density >= FEWEST && pairs.span() >= (long) FEWEST * window)
                .filter(window -> window <= Math.max(STEADY, stepsAYear))
                .toArray();
        double total = 0;
        double weights = 0;
        for (int i = 0; i < pairs.size(); i++) {
            double weight = calm[i] * scale.weight(pairs.simulated()[i]);
            total += weight * (scale.level(pairs.observed()[i]) - scale.level(pairs.simulated()[i]));
            weights += weight;
        }
        Shifts unbounded = new Shifts(scale, total / weights, density, new int[0], new double[0]);
        double[] sums = unbounded.sums(pairs, calm);
        double smallest = SMALLEST * scale.spread(pairs.observed());
        double[] limits = Arrays.stream(windows)
                .mapToDouble(window -> (window < STEADY ? GROSS : 1)
                        * Math.max(smallest, limit(pairs, unbounded.means(pairs, sums, window), window, stepsAYear)))
                .toArray();
        return new Shifts(scale, unbounded.centre, density, windows, limits);
    }

    /** By Student's t, for the few independent means that there are; higher where their largest show a heavier tail. */
    private static double limit(Pairs pairs, double[] means, int window, double stepsAYear) {
        int full = pairs.at(pairs.steps()[0] + window - 1);
        double lengths = (double) pairs.span() / window;
        int apart = (int) (pairs.size() / lengths);
        double variance = Arrays.stream(means, full, means.length)
                .map(mean -> mean * mean)
                .average()
                .orElse(0);
        double covariance = IntStream.range(full + apart, means.length)
                .mapToDouble(i -> means[i] * means[i - apart])
                .average()
                .orElse(0);
        double alike = variance > 0 ? Math.pow(Math.max(0, Math.min(0.95, covariance / variance)), 2) : 0;
        // Overlapping means tell half as much again as separate ones. The centre is an estimate too.
        double freedom = Math.max(FEWEST, 1.5 * (lengths - 1) * (1 - alike) / (1 + alike));
        double error = Math.sqrt(variance * (lengths + 1) / (lengths - 1));
        double chance = Math.min(0.01, window / (TRIES * stepsAYear * Tail.YEARS));
        double limit = -new TDistribution(null, freedom).inverseCumulativeProbability(chance / 2) * error;
        int stretch = 3 * apart;
        double[] peaks = IntStream.range(0, means.length / stretch)
                .mapToDouble(part -> Arrays.stream(means, stretch * part, stretch * (part + 1))
                        .map(Math::abs)
                        .max()
                        .orElse(0))
                .sorted()
                .toArray();
        int k = Math.min(Tail.PEAKS, peaks.length / 3);
        return k < Tail.PEAKS / 3
                ? limit
                : Math.max(limit, Tail.level(peaks, k, k / 10, Tail.YEARS * stepsAYear / pairs.span()));
    }

    /** Running totals of the weighted residuals. Each is cut to a size at which two cannot raise the alarm alone. */
    double[] sums(Pairs pairs, double[] calm) {
        double most = IntStream.range(0, windows.length)
                .mapToDouble(w -> 0.45 * limits[w] * windows[w] * density)
                .min()
                .orElse(Double.MAX_VALUE);
        double[] sums = new double[pairs.size() + 1];
        for (int i = 0; i < pairs.size(); i++) {
            double simulated = pairs.simulated()[i];
            double residual = calm[i]
                    * scale.weight(simulated)
                    * (scale.level(pairs.observed()[i]) - scale.level(simulated) - centre);
            sums[i + 1] = sums[i] + Math.max(-most, Math.min(most, residual));
        }
        return sums;
    }

    /** Over the steps up to each pair. Values that are lacking count as usual ones. */
    double[] means(Pairs pairs, double[] sums, int window) {
        double[] means = new double[pairs.size()];
        for (int i = 0, first = 0; i < means.length; i++) {
            while (pairs.steps()[first] <= pairs.steps()[i] - window) {
                first++;
            }
            means[i] = (sums[i + 1] - sums[first]) / Math.max(i + 1 - first, window * density);
        }
        return means;
    }

    /** How far a search looks after a step. */
    int longest() {
        return windows.length == 0 ? 0 : windows[windows.length - 1];
    }

    /** How far it looks before one. */
    int reach() {
        return 2 * longest();
    }
}
