package io.lagwise.grid;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes the columns that an analysis needs of those that are read, by the formulas of {@code --derive}. */
public final class Derivation implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Need> needs;
    private final List<Need> reads;

    /** Those that the needs depend on, in order. Each sees the columns as the earlier ones left them. */
    private final List<Formula> formulas;

    Derivation(List<Formula> all, List<Need> wanted, ColumnNames known) {
        Set<Need> open = new LinkedHashSet<>(wanted);
        this.needs = List.copyOf(open);
        List<Formula> used = new ArrayList<>();
        for (int last = all.size() - 1; last >= 0; last--) {
            Formula formula = all.get(last);
            Predicate<Need> made = need -> known.find(need.name()).equals(Optional.of(formula.name()));
            if (open.stream().filter(made).anyMatch(Need::category)) {
                throw new UsageException("--derive makes numbers, but '" + formula.name() + "' is needed as labels");
            }
            if (open.removeIf(made)) {
                used.add(0, formula);
                formula.terms().forEach(term -> open.add(Need.number(term.column())));
            }
        }
        this.formulas = List.copyOf(used);
        this.reads = List.copyOf(open);
    }

    /** The columns to read. */
    public List<Need> reads() {
        return reads;
    }

    /** How far back the formulas look at most, where a step is this long. Both are in the units of a time. */
    public double reach(double step) {
        return formulas.stream()
                .mapToDouble(formula -> formula.terms().stream()
                        .mapToDouble(term -> term.counted()
                                ? step * Double.parseDouble(term.lag())
                                : Durations.length("--derive", term.lag()) + step)
                        .reduce(0, Math::max))
                .sum();
    }

    /** The series as the analysis sees it, from one of the columns read. Undefined results are counted in the notes. */
    public Series apply(Series read, Notes notes) {
        if (formulas.isEmpty()) {
            return read;
        }
        Layout layout = read.layout();
        Recipe recipe = recipe(layout);
        Blocks blocks = read.blocks(recipe.reach());
        notes.merge(blocks.pass(recipe::undefined, Notes::merge));
        blocks.release();
        return new Derived(read, recipe);
    }

    private Recipe recipe(Layout layout) {
        List<Need> columns = new ArrayList<>(reads);
        int[][] inputs = new int[formulas.size()][];
        int[][] lags = new int[formulas.size()][];
        int before = 0;
        int after = 0;
        for (int f = 0; f < inputs.length; f++) {
            List<Formula.Term> terms = formulas.get(f).terms();
            inputs[f] = terms.stream()
                    .mapToInt(term -> latest(columns, Need.number(term.column())))
                    .toArray();
            lags[f] = terms.stream().mapToInt(term -> term.steps(layout.axis())).toArray();
            before += Arrays.stream(lags[f]).reduce(0, Math::max);
            after -= Arrays.stream(lags[f]).reduce(0, Math::min);
            columns.add(Need.number(formulas.get(f).name()));
        }
        int[] outputs = needs.stream().mapToInt(need -> latest(columns, need)).toArray();
        List<String> names = needs.stream().map(Need::name).toList();
        return new Recipe(
                formulas,
                inputs,
                lags,
                outputs,
                new Overlap(before, after),
                new Layout(layout.station(), names, layout.labels(), layout.axis(), layout.start(), layout.end()));
    }

    private static int latest(List<Need> columns, Need need) {
        return columns.contains(need)
                ? columns.lastIndexOf(need)
                : IntStream.range(0, columns.size())
                        .filter(column -> columns.get(column)
                                .name()
                                .equalsIgnoreCase(need.name().strip()))
                        .max()
                        .orElseThrow();
    }

    /** The formulas at one station's step. Positions count the columns read, and then those made. */
    private record Recipe(
            List<Formula> formulas, int[][] inputs, int[][] lags, int[] outputs, Overlap reach, Layout layout)
            implements Serializable {
        private List<double[]> columns(Block block) {
            List<double[]> columns = new ArrayList<>();
            IntStream.range(0, block.width()).forEach(column -> columns.add(block.column(column)));
            for (int f = 0; f < inputs.length; f++) {
                columns.add(formulas.get(f)
                        .evaluate(
                                Arrays.stream(inputs[f]).mapToObj(columns::get).toArray(double[][]::new), lags[f]));
            }
            return columns;
        }

        Notes undefined(Block block) {
            Notes notes = new Notes();
            List<double[]> columns = columns(block);
            for (int f = 0; f < inputs.length; f++) {
                double[] values = columns.get(block.width() + f);
                int[] steps = IntStream.range(block.from(), block.to())
                        .filter(i -> Double.isInfinite(values[i]))
                        .toArray();
                if (steps.length > 0) {
                    notes.add(
                            "values_undefined",
                            "",
                            "'" + formulas.get(f).name() + "' has a gap where its formula has no result",
                            steps.length,
                            "station " + layout.station() + ", " + layout.axis().describe(block.indexAt(steps[0])));
                }
            }
            return notes;
        }

        /** The block's own steps with this much overlap, and nothing outside {@code [start, end)}. */
        Block make(Block block, Overlap overlap, long start, long end) {
            List<double[]> columns = columns(block);
            for (double[] made : columns.subList(block.width(), columns.size())) {
                Arrays.setAll(made, i -> Double.isInfinite(made[i]) ? Double.NaN : made[i]);
            }
            Segment whole = new Segment(
                    block.indexAt(0),
                    Arrays.stream(outputs).mapToObj(columns::get).toArray(double[][]::new));
            return Block.cut(
                            Segment.slice(List.of(whole), start, end),
                            block.indexAt(block.from()),
                            block.indexAt(block.to()),
                            block.length(),
                            overlap)
                    .get(0);
        }
    }

    private record Derived(Series read, Recipe recipe, Layout layout) implements Series {
        Derived(Series read, Recipe recipe) {
            this(read, recipe, recipe.layout());
        }

        @Override
        public Blocks blocks(Overlap overlap) {
            Recipe own = recipe;
            long start = layout.start();
            long end = layout.end();
            Overlap wider = new Overlap(
                    overlap.before() + own.reach().before(),
                    overlap.after() + own.reach().after());
            return read.blocks(wider).map(block -> own.make(block, overlap, start, end));
        }

        @Override
        public Series slice(long from, long to) {
            return new Derived(read.slice(from, to), recipe, layout.slice(from, to));
        }

        @Override
        public Workers workers() {
            return read.workers();
        }
    }
}
