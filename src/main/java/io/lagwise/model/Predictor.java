package io.lagwise.model;

import io.lagwise.analysis.Sketch;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies a model to the blocks of a series, for every step from one on. */
final class Predictor implements Serializable {
    private static final long serialVersionUID = 1;

    /** A gap of more steps than this, with no row at all, is taken for a wrong stamp. */
    private static final long LONGEST_GAP = 5_000_000;

    private final Model model;
    private final Layout layout;
    private final long first;
    private final int horizon;
    private final double level;

    /** For the first step of each block, that of the next. A block also answers for the gap between them. */
    private final HashMap<Long, Long> ends = new HashMap<>();

    /** Most stations are one block, which is asked for in turn by the scores, the report and the table. */
    private transient volatile @Nullable Made last;

    /** {@code blocks} have the model's {@link #overlap}. */
    Predictor(Model model, Layout layout, Blocks blocks, long first, int horizon, double level) {
        check(horizon, level);
        model.requireStep(layout);
        this.model = model;
        this.layout = layout;
        this.first = first;
        this.horizon = horizon;
        this.level = level;
        List<long[]> owned = new ArrayList<>(
                blocks.collect(block -> new long[] {block.indexAt(block.from()), block.indexAt(block.to())}));
        owned.sort(Arrays::compare);
        for (int b = 0; b < owned.size(); b++) {
            long next = b + 1 < owned.size() ? owned.get(b + 1)[0] : layout.end();
            if (next - Math.max(first, owned.get(b)[1]) > LONGEST_GAP) {
                throw new StationException("there are no rows for over " + Numbers.counted(LONGEST_GAP, "step")
                        + " before " + layout.axis().describe(next)
                        + ": check that stamp, or set the period with --from and --to");
            }
            ends.put(owned.get(b)[0], next);
        }
    }

    static void check(int horizon, double level) {
        if (horizon < 1) {
            throw new UsageException("--horizon must be at least 1 step, not " + horizon);
        }
        if (!(level > 0 && level <= 0.999)) {
            throw new UsageException("--level must be above 0 and at most 0.999, not " + Numbers.plain(level));
        }
    }

    /** A block sees as far into a gap after it as any simulation can be supported. */
    static Overlap overlap(Model model) {
        int neighbours = model.errors().persistence().reach();
        return new Overlap(
                model.reach().before() + neighbours,
                model.memory() + model.reach().after() + neighbours + 1);
    }

    /** The step of a block's first prediction. */
    long start(Block block) {
        return Math.max(first, block.indexAt(block.from()));
    }

    Predictions predict(Block block) {
        Made made = last;
        if (made == null || made.block != block) {
            made = new Made(block, compute(block));
            last = made;
        }
        return made.predictions;
    }

    private record Made(Block block, Predictions predictions) {}

    private Predictions compute(Block block) {
        long start = start(block);
        int steps = (int) Math.max(0, Objects.requireNonNull(ends.get(block.indexAt(block.from()))) - start);
        Predictions predictions = Predictions.empty(steps);
        int end = block.to() + model.memory() + 1;
        if (steps == 0 || start >= block.indexAt(end)) {
            return predictions;
        }
        int from = (int) (start - block.indexAt(0));
        int to = Math.min(from + steps, end);
        Errors errors = model.errors();
        int reach = errors.persistence().reach();
        Simulation simulation = Simulation.of(model, block, layout, from - reach, to + reach);
        double[] simulated = simulation.values();
        double[] observed = Signals.column(block, layout, model.output());
        double[] scales = new double[block.length()];
        double[] u = Predictions.gaps(block.length());
        for (int j = from - reach; j < to + reach; j++) {
            scales[j] = errors.scale(simulated[j], simulation.unknown()[j]);
            u[j] = (observed[j] - simulated[j]) / scales[j];
        }
        Kriging ahead = new Kriging(errors.persistence(), u);
        Kriging between = new Kriging(errors.persistence(), u);
        for (int j = from; j < to; j++) {
            int step = j - from;
            predictions.observed()[step] = observed[j];
            predictions.filled().set(step, observed[j], 0, 0, Double.NEGATIVE_INFINITY);
            if (!Double.isNaN(simulated[j])) {
                set(predictions.simulation(), step, simulated[j], scales[j], 1);
                ahead.forecast(j, horizon);
                set(predictions.forecast(), step, simulated[j] + scales[j] * ahead.mean(), scales[j], ahead.variance());
                if (Double.isNaN(observed[j])) {
                    between.fill(j);
                    set(
                            predictions.filled(),
                            step,
                            simulated[j] + scales[j] * between.mean(),
                            scales[j],
                            between.variance());
                }
            }
        }
        return predictions;
    }

    private void set(Predictions.Band band, int step, double value, double scale, double variance) {
        Errors errors = model.errors();
        band.set(
                step,
                value,
                scale * errors.percentile((1 - level) / 2, variance),
                scale * errors.percentile((1 + level) / 2, variance),
                model.simulator().floor());
    }

    /** A block's own steps, for the report. */
    Sketch sketch(Block block) {
        Predictions predictions = predict(block);
        long start = start(block);
        int from = (int) Math.min(block.to(), start - block.indexAt(0));
        double[] times = new double[block.to() - from];
        Arrays.setAll(times, step -> layout.axis().timeAt(start + step));
        Predictions.Band band = predictions.simulation();
        Sketch sketch = new Sketch(times, 0).output(predictions.observed(), band.values(), band.lower(), band.upper());
        for (String input : model.inputs().stream().limit(Sketch.MOST_INPUTS).toList()) {
            sketch.input(
                    input,
                    Arrays.copyOfRange(Signals.column(block, layout, input), from, block.to()),
                    model.inputs().size() > 1 && times.length > 0
                            ? share(block, input, from, band.values())
                            : sketch.gaps());
        }
        return sketch.named(model.output());
    }

    /** What is lost from the simulation of the steps from a position on, if an input is all gaps and so at its mean. */
    private double[] share(Block block, String input, int from, double[] simulated) {
        Block without = block.withColumn(Signals.find(layout, input), Predictions.gaps(block.length()));
        double[] rest = model.simulator().run(new Signals(without, layout), from, block.to());
        double[] share = new double[block.to() - from];
        Arrays.setAll(share, step -> simulated[step] - rest[from + step]);
        return share;
    }

    /** The scores of a block, with its counts of steps. */
    Tally tally(Block block) {
        Predictions predictions = predict(block);
        long gaps = Arrays.stream(predictions.observed()).filter(Double::isNaN).count();
        long open = Arrays.stream(predictions.filled().values())
                .filter(Double::isNaN)
                .count();
        return new Tally(
                predictions.skill(),
                gaps - open,
                Arrays.stream(predictions.simulated()).filter(Double::isNaN).count());
    }

    /** {@code unsupported} counts the steps that have no simulation. */
    record Tally(Skill skill, long filled, long unsupported) implements Serializable {
        Tally merge(Tally other) {
            return new Tally(skill.merge(other.skill), filled + other.filled, unsupported + other.unsupported);
        }
    }
}
