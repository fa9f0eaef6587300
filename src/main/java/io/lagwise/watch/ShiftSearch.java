package io.lagwise.watch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Raises the alarms of {@link Shifts} in one block, and dates them by a search for change points. */
final class ShiftSearch {
    /**
     * A fault of a gauge is sudden, and an error of a model is not. So this share of a limit is enough where the output
     * has jumped, and keeps half of that.
     */
    private static final double AFTER_JUMP = 0.35;

    /** For so many steps. By then the next window is full. */
    private static final int JUMP_MEMORY = 6 * Shifts.STEADY;

    private final Shifts rule;
    private final Pairs pairs;
    private final long[] steps;
    private final double[] jumps;
    private final double[] sums;

    /**
     * @param sign 1 where the output is high, and -1 where it is low
     * @param alarm the first step at which it could be told
     * @param open whether the output had not come back at the last step that could be judged
     */
    record Shift(int sign, long start, long end, long alarm, boolean open) implements Serializable {
        Shift union(Shift other) {
            return new Shift(
                    sign,
                    Math.min(start, other.start),
                    Math.max(end, other.end),
                    Math.min(alarm, other.alarm),
                    (open && end >= other.end) || (other.open && other.end >= end));
        }
    }

    /** What is known where the alarm of one window begins or ends. */
    record Piece(int window, boolean begins, Shift shift) implements Serializable {}

    ShiftSearch(Shifts rule, Pairs pairs, double[] calm, double[] jumps) {
        this.rule = rule;
        this.pairs = pairs;
        this.steps = pairs.steps();
        this.jumps = jumps;
        this.sums = rule.sums(pairs, calm);
    }

    /** Of steps {@code [from, to)}. An alarm may end in a later block, so the pieces are to be {@link #joined}. */
    List<Piece> find(long from, long to) {
        List<Piece> pieces = new ArrayList<>();
        for (int w = 0; w < rule.windows().length; w++) {
            int window = rule.windows()[w];
            int[] signs = alarms(window, rule.limits()[w]);
            for (int i = pairs.at(from), end = pairs.at(to); i < end; i++) {
                boolean begins = i == 0 || signs[i - 1] != signs[i] || steps[i] - steps[i - 1] > rule.longest();
                boolean last = i + 1 == signs.length || steps[i + 1] - steps[i] > rule.longest();
                if (signs[i] != 0 && (begins || last || signs[i + 1] != signs[i])) {
                    pieces.add(new Piece(window, begins, date(i, window, signs[i], last)));
                }
            }
        }
        return pieces;
    }

    /** For each pair, the side on which the window's mean is beyond its limit, or 0. */
    private int[] alarms(int window, double limit) {
        double[] means = rule.means(pairs, sums, window);
        int[] signs = new int[means.length];
        for (int i = 0, jump = -1; i < means.length; i++) {
            jump = i > 0 && jumps[i - 1] != 0 ? i - 1 : jump;
            boolean sudden = window == Shifts.STEADY
                    && jump >= 0
                    && means[i] / jumps[jump] > 0.5
                    && steps[i] - steps[jump] <= Math.min(rule.longest(), JUMP_MEMORY);
            signs[i] = Math.abs(means[i]) > (sudden ? AFTER_JUMP : 1) * limit ? (int) Math.signum(means[i]) : 0;
        }
        return signs;
    }

    /**
     * The stretch that meets the alarm's window and has the largest total over the root of its length, which is the
     * likeliest place of a step up and down again. Its two ends are improved in turn.
     */
    private Shift date(int alarm, int window, int sign, boolean last) {
        long step = steps[alarm];
        int earliest = pairs.at(step - rule.reach());
        int latest = pairs.at(step + rule.longest() + 1);
        int inside = pairs.at(step - window + 1);
        int from = inside;
        int to = alarm + 1;
        for (int round = 0; round < 4; round++) {
            for (int i = earliest; i < Math.min(to, alarm + 1); i++) {
                from = sign * (strength(i, to) - strength(from, to)) > 0 ? i : from;
            }
            for (int i = Math.max(from, inside) + 1; i <= latest; i++) {
                to = sign * (strength(from, i) - strength(from, to)) > 0 ? i : to;
            }
        }
        double size = mean(from, to);
        // A jump of about the shift's size tells its start better than the residuals can.
        int start = largestJump(
                Math.max(earliest, pairs.at(steps[from] - Shifts.STEADY)), Math.min(to, alarm + 1), size, from);
        int end = largestJump(start + 1, Math.min(latest, pairs.at(steps[to - 1] + Shifts.STEADY)), -size, to);
        // The mean of a slight shift wavers about its limit, and that does not end it.
        boolean open = (last || steps[latest - 1] - steps[to - 1] < Shifts.STEADY)
                && !cameBack(size, Math.max(to, end), latest)
                && (last || end >= to);
        return new Shift(sign, steps[start], steps[(open ? latest : end) - 1], step, open);
    }

    /** The pair in {@code [from, to)} with the largest jump of at least two thirds of a size, if there is one. */
    private int largestJump(int from, int to, double size, int otherwise) {
        return IntStream.range(from, to)
                .filter(i -> jumps[i] / size > 2.0 / 3)
                .boxed()
                .max(Comparator.comparingDouble(i -> jumps[i] / size))
                .orElse(otherwise);
    }

    private double mean(int from, int to) {
        return (sums[to] - sums[from]) / (to - from);
    }

    private double strength(int from, int to) {
        return mean(from, to) * Math.sqrt(to - from);
    }

    /** Whether the pairs {@code [from, to)} fall short of a shift's size by more than chance would make them. */
    private boolean cameBack(double size, int from, int to) {
        return from < to
                && IntStream.range(0, rule.windows().length)
                        .anyMatch(w -> Math.signum(size) * (size - mean(from, to))
                                > 0.6
                                        * rule.limits()[w]
                                        * Math.sqrt(Math.max(1, rule.windows()[w] * rule.density() / (to - from))));
    }

    /** One shift for all the alarms, of any window and block, that are about the same stretch. */
    static List<Shift> joined(List<Piece> pieces) {
        List<Shift> alarms = new ArrayList<>();
        pieces.stream()
                .sorted(Comparator.comparingInt(Piece::window)
                        .thenComparingLong(piece -> piece.shift().alarm()))
                .forEach(piece -> alarms.add(
                        piece.begins() || alarms.isEmpty()
                                ? piece.shift()
                                : alarms.remove(alarms.size() - 1).union(piece.shift())));
        alarms.sort(Comparator.comparingInt(Shift::sign).thenComparingLong(Shift::start));
        List<Shift> shifts = new ArrayList<>();
        for (Shift next : alarms) {
            Shift before = shifts.isEmpty() ? null : shifts.get(shifts.size() - 1);
            boolean same =
                    before != null && before.sign() == next.sign() && next.start() - before.end() <= Shifts.STEADY;
            shifts.add(same ? shifts.remove(shifts.size() - 1).union(next) : next);
        }
        return shifts;
    }
}
