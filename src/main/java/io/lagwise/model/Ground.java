package io.lagwise.model;

import io.lagwise.regression.LagKnots;
import io.lagwise.series.Block;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Segment;
import io.lagwise.series.TimeAxis;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits what the ground makes of an input such as rain: snow may hold it back, and a soil that another input dries lets
 * more of it pass the fuller it is. No input is known by its name, and no number depends on a unit.
 */
final class Ground {
    private static final int FEWEST_ROWS = 200;
    private static final int MOST_STEPS = 1 << 16;
    private static final int LONGEST_PERIOD = 1 << 14;
    private static final int LAG_KNOTS = 10;

    /** A move must save this share of the error. */
    private static final double LEAST_GAIN = 1e-3;

    /** A number that is one stride from its start must save this share. */
    private static final double PRIOR = 0.01;

    private final Signal water;
    private final double mean;
    private final int period;
    private final List<Integer> knots;
    private final List<Sums.Target> targets;
    private final Signals signals;
    private final double[] output;
    private final int[] rows;
    private Setting best = new Setting(
            null,
            null,
            Arrays.stream(Dial.values()).mapToDouble(dial -> dial.start).toArray());
    private double least = Double.POSITIVE_INFINITY;
    private double leastWithoutSnow;

    /** The numbers that are fitted. All but the threshold are logarithms. */
    private enum Dial {
        /** Of the soil, over the water of one period. */
        CAPACITY(-1.6, 1, -5, 1.5),
        /** Its mean, over the water's. */
        DEMAND(-0.2, 0.5, -2, 1),
        /** Of a full soil, over the water's mean. */
        LEAK(0, 1, -4, 2),
        /** Of snow, in standard deviations from the warmth's mean. */
        THRESHOLD(-1.25, 0.5, -2.5, 0.75),
        /** The melt for one standard deviation of warmth, over the water's mean. */
        MELT(1.8, 1, -0.2, 3.8),
        /** Of the snow's bands, in standard deviations of the warmth. */
        SPREAD(-1, 1, -2.5, 0.5);

        private final double start;
        private final double stride;
        private final double lowest;
        private final double highest;

        Dial(double start, double stride, double lowest, double highest) {
            this.start = start;
            this.stride = stride;
            this.lowest = lowest;
            this.highest = highest;
        }
    }

    /** Another input, and the demand for water that it would stand for. */
    private record Other(String name, Signal filled, double mean, double deviation, Signal demand, double meanDemand) {
        /** A value of it, to the second digit of its standard deviation. */
        String describe(double value) {
            double unit = Math.pow(10, Math.floor(Math.log10(deviation)) - 1);
            return Numbers.rounded(unit * Math.rint(value / unit), 12);
        }
    }

    /** Without {@code drying} the demand is steady, and without {@code warmth} there is no snow. */
    private record Setting(@Nullable Other drying, @Nullable Other warmth, double[] numbers) {
        double get(Dial dial) {
            return numbers[dial.ordinal()];
        }

        Setting with(Dial dial, double value) {
            double[] changed = numbers.clone();
            changed[dial.ordinal()] = Math.max(dial.lowest, Math.min(dial.highest, value));
            return new Setting(drying, warmth, changed);
        }
    }

    /**
     * The signals of the stores.
     *
     * @param liquid the rain and the melt
     * @param level of the soil
     * @param runoff what leaves the soil
     * @param snow when the driver is held back, in words; empty unless that saves a fifth of the error
     */
    record Flows(Signal liquid, Signal level, Signal runoff, String snow) {}

    private Ground(Excerpt excerpt, String driver, Sums.Target target, int[] positions) {
        mean = excerpt.range(driver).mean();
        water = Signal.column(driver).filled(mean);
        period = period(excerpt.layout().axis(), excerpt.span());
        int lags = Math.min(Search.longestMemory(excerpt.span(), 0), period);
        knots = LagKnots.place(LAG_KNOTS, lags);
        targets = List.of(target);
        Block whole = excerpt.block();
        double[][] columns =
                IntStream.range(0, whole.width()).mapToObj(whole::column).toArray(double[][]::new);
        Block block = Block.cut(
                        List.of(new Segment(whole.indexAt(0), columns)),
                        whole.indexAt(positions[0]),
                        whole.indexAt(whole.to()),
                        MOST_STEPS,
                        new Overlap(lags + period, 0))
                .get(0);
        signals = new Signals(block, excerpt.layout());
        signals.of(water);
        output = block.column(excerpt.layout().column(excerpt.outputName()));
        rows = Arrays.stream(positions)
                .map(row -> row - positions[0] + block.from())
                .toArray();
    }

    /**
     * Empty unless the driver is an amount that comes in bursts, and there are enough rows.
     *
     * @param positions the rows of the excerpt that may be used
     */
    static Optional<Flows> fit(
            Excerpt excerpt, List<String> inputs, String driver, Sums.Target target, int[] positions) {
        int[] latest = Arrays.stream(positions)
                .filter(row -> row >= excerpt.block().to() - MOST_STEPS)
                .toArray();
        if (latest.length < FEWEST_ROWS
                || excerpt.range(driver).min() < 0
                || !(excerpt.sample(Signal.column(driver)).skewness() > 1)) {
            return Optional.empty();
        }
        Ground ground = new Ground(excerpt, driver, target, latest);
        ground.search(inputs.stream()
                .filter(name -> !name.equals(driver))
                .map(name -> other(excerpt, name))
                .filter(other -> other.meanDemand() > 0 && other.deviation() > 0)
                .toList());
        return Optional.of(ground.flows(
                ground.best, ground.period * Model.stepOf(excerpt.layout().axis())));
    }

    private static Other other(Excerpt excerpt, String name) {
        Sample values = excerpt.sample(Signal.column(name));
        Signal filled = Signal.column(name).filled(values.mean());
        Signal demand = filled.excess(values.quantile(0.02));
        return new Other(
                name,
                filled,
                values.mean(),
                values.deviation(),
                demand,
                excerpt.sample(demand).mean());
    }

    /** The steps between two starts of a store: a year, where there is a calendar. */
    private static int period(TimeAxis axis, int span) {
        double steps = axis.calendar() ? Recipe.YEAR / Model.stepOf(axis) : Math.max(365, span / 10.0);
        return (int) Math.min(LONGEST_PERIOD, Math.max(12, steps));
    }

    /** The most steps that fall into one period, where months and days differ in length. */
    private static int longest(int period) {
        return period + period / 50 + 2;
    }

    /** No signal of the stores looks further back. */
    static int reach(TimeAxis axis, int span) {
        return 3 * longest(period(axis, span)) + 1;
    }

    private void search(List<Other> others) {
        others.forEach(other -> signals.of(other.demand()));
        others.forEach(other -> attempt(new Setting(other, null, best.numbers())));
        if (others.isEmpty()) {
            attempt(best);
        }
        descend(0.8);
        Setting bare = best;
        leastWithoutSnow = least;
        for (Other other : others) {
            for (double threshold : new double[] {-1.5, -0.9, -0.3}) {
                attempt(new Setting(bare.drying(), other, bare.numbers()).with(Dial.THRESHOLD, threshold));
            }
        }
        for (double strides = 0.6; strides > 0.15; strides *= 0.65) {
            descend(strides);
        }
    }

    /** Turns each dial in turn, up or else down, for up to three moves. */
    private void descend(double strides) {
        for (Dial dial : EnumSet.range(Dial.CAPACITY, best.warmth() == null ? Dial.LEAK : Dial.SPREAD)) {
            int moves = 0;
            for (int sign = 1; sign >= -1 && moves == 0; sign -= 2) {
                while (moves < 3 && attempt(best.with(dial, best.get(dial) + sign * strides * dial.stride))) {
                    moves++;
                }
            }
        }
    }

    /** Keeps the setting, and says so, if a regression on the lags of its runoff and on its level is the best yet. */
    private boolean attempt(Setting setting) {
        Flows flows = flows(setting, 0);
        Columns columns = new Columns(
                0,
                List.of(
                        new Columns.Part(flows.runoff(), knots, false, null),
                        new Columns.Part(flows.level(), List.of(0, 1), false, null)));
        Signals own = signals.fork();
        Sums sums = Sums.of(columns, targets, own, output, rows, 0, rows.length);
        double[] penalties = sums.variances();
        Arrays.setAll(penalties, c -> penalties[c] * Search.LEAST_RIDGE);
        double error = sums.error(sums.solve(penalties)[0], 0);
        for (Dial dial : EnumSet.complementOf(EnumSet.of(Dial.THRESHOLD))) {
            double strides = (setting.get(dial) - dial.start) / (dial == Dial.LEAK ? 2 : dial.stride);
            error *= 1 + PRIOR * strides * strides;
        }
        if (!(error < least * (1 - LEAST_GAIN))) {
            return false;
        }
        least = error;
        best = setting;
        signals.adopt(flows.liquid(), own);
        return true;
    }

    /** {@code restart} is the length of a period, or 0 for one unbroken run. */
    private Flows flows(Setting setting, double restart) {
        Other warmth = setting.warmth();
        Signal liquid = warmth == null
                ? water
                : Signal.of(
                        Signal.Kind.SNOW,
                        List.of(water, warmth.filled()),
                        restart,
                        2.0 * longest(period),
                        warmth.mean() + setting.get(Dial.THRESHOLD) * warmth.deviation(),
                        Math.exp(setting.get(Dial.SPREAD)) * warmth.deviation(),
                        Math.exp(setting.get(Dial.MELT)) * mean / warmth.deviation());
        double demand = Math.exp(setting.get(Dial.DEMAND)) * mean;
        Other drying = setting.drying();
        Signal net =
                drying == null ? liquid.centred(demand) : liquid.less(demand / drying.meanDemand(), drying.demand());
        double leak = Math.exp(setting.get(Dial.LEAK)) * mean;
        // The two stores start at the same times, so together they look back three periods, not four.
        Signal level = Signal.of(
                Signal.Kind.SOIL,
                List.of(net),
                restart,
                (warmth == null ? 2.0 : 1.0) * longest(period),
                Math.exp(setting.get(Dial.CAPACITY)) * mean * period,
                leak);
        return new Flows(
                liquid,
                level,
                Signal.of(Signal.Kind.RUNOFF, List.of(net, level), leak),
                restart > 0 && warmth != null && least < 0.8 * leastWithoutSnow
                        ? "while " + warmth.name() + " is below " + warmth.describe(liquid.number(2))
                        : "");
    }
}
