package io.lagwise.watch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where the output moves as {@link Motion} did not foretell. A spike comes straight back, and a jump does not.
 * Limits count the expected sizes of a miss.
 *
 * @param dip the limit of a spike down
 * @param peak that of a spike up, which is higher on a river, since a storm can miss the rain gauge
 * @param fall the limit of a jump down
 * @param rise that of a jump up
 */
record Spikes(double dip, double peak, double fall, double rise) implements Serializable {
    private static final double LEAST_SPIKE = 5;
    private static final double LEAST_JUMP = 6;

    /** The way back of a spike is between this share of the way out and its inverse. A flood recedes more slowly. */
    private static final double UNDONE = 2.0 / 3;

    /** A jump is no event, but only a reason to believe a shift. So a healthy station may have one in so many years. */
    private static final double JUMP_YEARS = 0.5;

    /** A value, the mean of its neighbours, and the step of the later one, at which it can be told. */
    record Spike(long step, double observed, double expected, long told) implements Serializable {}

    /** Sets the limits by the misses of so many years. */
    static Spikes of(Motion.Misses misses, double years) {
        double[] spikes = IntStream.range(0, misses.away().length)
                .mapToDouble(i -> spike(misses, i))
                .sorted()
                .toArray();
        double[] jumps = IntStream.range(0, misses.away().length)
                .mapToDouble(i -> jump(misses, i))
                .sorted()
                .toArray();
        double records = Tail.YEARS / years;
        return new Spikes(
                limit(mirrored(spikes), records, LEAST_SPIKE),
                limit(spikes, records, LEAST_SPIKE),
                limit(mirrored(jumps), JUMP_YEARS / years, LEAST_JUMP),
                limit(jumps, JUMP_YEARS / years, LEAST_JUMP));
    }

    private static double[] mirrored(double[] scores) {
        return IntStream.range(0, scores.length)
                .mapToDouble(i -> -scores[scores.length - 1 - i])
                .toArray();
    }

    private static double limit(double[] scores, double records, double least) {
        int k = Math.min(Tail.PEAKS, scores.length / 10);
        if (k < 3) {
            return 2 * least;
        }
        // Errors grow in storms, and a short record has seen few. So beyond 30 times its length the tail is taken for
        // ever heavier: it is a root of the scores that falls off exponentially.
        double root = Math.min(1, 30 / records);
        double[] roots = Arrays.stream(scores, scores.length - k - 1, scores.length)
                .map(score -> Math.pow(Math.max(0, score), root))
                .toArray();
        return Math.max(least, Math.pow(Tail.level(roots, k, k / 10, records), 1 / root));
    }

    /** Signed. The expected size is itself unsure, so a third of its logarithm is that of the usual size. */
    private static double spike(Motion.Misses misses, int i) {
        double away = misses.away()[i];
        double undone = misses.back()[i] / away;
        if (!(undone > UNDONE && undone < 1 / UNDONE)) {
            return 0;
        }
        double expected = Math.min(Math.abs(misses.awaySizes()[i]), Math.abs(misses.backSizes()[i]) / UNDONE);
        return Math.cbrt(expected * expected * away * Math.min(1, undone) / misses.usual());
    }

    /** Signed. It counts for less as the next step departs from what is foretold too. */
    private static double jump(Motion.Misses misses, int i) {
        double kept = 1 - Math.abs(misses.back()[i] / misses.away()[i]) / 2;
        return kept > 0 ? kept * misses.awaySizes()[i] : 0;
    }

    /** The spikes at steps {@code [from, to)}. */
    List<Spike> find(Pairs pairs, Motion.Misses misses, long from, long to) {
        double[] values = pairs.observed();
        return IntStream.range(pairs.at(from), pairs.at(to))
                .filter(i -> spike(misses, i) > peak || spike(misses, i) < -dip)
                .mapToObj(i -> new Spike(
                        pairs.steps()[i], values[i], (values[i - 1] + values[i + 1]) / 2, pairs.steps()[i + 1]))
                .toList();
    }

    /** For each pair, the size of its jump on the scale; mostly 0. */
    double[] jumps(Motion.Misses misses) {
        return IntStream.range(0, misses.away().length)
                .mapToDouble(i -> jump(misses, i) > rise || jump(misses, i) < -fall ? misses.away()[i] : 0)
                .toArray();
    }
}
