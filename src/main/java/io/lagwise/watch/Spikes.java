package io.lagwise.watch;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where the output moves as {@link Motion} did not foretell. A spike comes straight back, and a jump does not.
 * Limits count the expected sizes of a miss.
 *
 * @param fall the limit of a jump down
 * @param rise that of a jump up, which is higher on a river, since a storm can miss the rain gauge
 */
record Spikes(double limit, double fall, double rise) implements Serializable {
    private static final double LEAST_LIMIT = 6;

    /** The way back of a spike is between this share of the way out and its inverse. A flood recedes more slowly. */
    private static final double UNDONE = 2.0 / 3;

    /** A jump is no event, but only a reason to believe a shift. So a healthy station may have one in so many years. */
    private static final double JUMP_YEARS = 0.5;

    /** A value, the mean of its neighbours, and the step of the later one, at which it can be told. */
    record Spike(long step, double observed, double expected, long told) implements Serializable {}

    /** Sets the limits by the misses of so many years. */
    static Spikes of(Motion.Misses misses, double years) {
        int n = misses.away().length;
        return new Spikes(
                limit(
                        IntStream.range(0, n)
                                .mapToDouble(i -> spike(misses, i))
                                .sorted()
                                .toArray(),
                        Tail.YEARS / years),
                limit(
                        IntStream.range(0, n)
                                .mapToDouble(i -> -jump(misses, i))
                                .sorted()
                                .toArray(),
                        JUMP_YEARS / years),
                limit(
                        IntStream.range(0, n)
                                .mapToDouble(i -> jump(misses, i))
                                .sorted()
                                .toArray(),
                        JUMP_YEARS / years));
    }

    private static double limit(double[] scores, double records) {
        int k = Math.min(Tail.PEAKS, scores.length / 10);
        return k < 3 ? 2 * LEAST_LIMIT : Math.max(LEAST_LIMIT, Tail.level(scores, k, k / 10, records));
    }

    private static double spike(Motion.Misses misses, int i) {
        double undone = misses.back()[i] / misses.away()[i];
        return undone > UNDONE && undone < 1 / UNDONE
                ? Math.min(Math.abs(misses.awaySizes()[i]), Math.abs(misses.backSizes()[i]) / UNDONE)
                : 0;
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
                .filter(i -> spike(misses, i) > limit)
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
