package io.lagwise.irf;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Convolution;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import io.lagwise.regression.LagKnots;
import io.lagwise.regression.Term;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Fn;
import io.lagwise.series.LagRange;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a station's columns into the series of the regression: the branches' segments, the output and the weights. */
final class Inputs implements Serializable {
    private static final long serialVersionUID = 1;

    /** Ends the remark on an input whose knots do not start at 0. */
    static final String FROM_MINIMUM = ", and its responses count from there";

    private final String output;
    private final Layout layout;
    private final IrfOptions options;
    private final double[] means;
    private final Classes classes;
    private final ArrayList<Branch> branches = new ArrayList<>();
    private final ArrayList<IrfClass> described = new ArrayList<>();

    /** Checks the columns, and settles the classes and the knots. */
    Inputs(
            String output,
            List<String> inputs,
            Layout layout,
            Blocks blocks,
            IrfOptions options,
            Consumer<String> warnings) {
        this.output = output;
        this.layout = layout;
        this.options = options;
        ColumnStats[] stats = ColumnStats.of(blocks);
        Stream.concat(Stream.of(output), inputs.stream())
                .forEach(name -> stats[layout.column(name)].requireVarying(name));
        means = Arrays.stream(stats).mapToDouble(ColumnStats::mean).toArray();
        checkWeights(stats);
        for (Split split : options.splits()) {
            if (split.source() == Split.Source.COLUMN && stats[layout.column(split.name())].present() == 0) {
                throw new StationException("'" + split.name() + "' has no values to split by: every row is missing");
            }
        }
        classes = Classes.settle(options.splits(), layout, blocks);
        List<Branch> candidates = new ArrayList<>();
        for (String input : inputs) {
            for (int index = 0; index < classes.count(); index++) {
                String name = "'" + input + "'"
                        + (split()
                                ? " in class " + (index + 1) + " ("
                                        + classes.describe(index, 0).label() + ")"
                                : "");
                candidates.add(new Branch(input, name, layout.column(input), index, List.of()));
            }
        }
        ColumnStats[] ranges = split()
                ? ranges(candidates, classes, blocks)
                : candidates.stream().map(branch -> stats[branch.column()]).toArray(ColumnStats[]::new);
        for (int b = 0; b < ranges.length; b++) {
            admit(candidates.get(b), ranges[b], blocks, warnings);
        }
        if (branches.isEmpty()) {
            throw new StationException(
                    "every class is empty: the covariate of --split is missing wherever an input is not 0");
        }
        for (int index = 0; split() && index < classes.count(); index++) {
            long count = IntStream.iterate(index, b -> b < ranges.length, b -> b + classes.count())
                    .mapToLong(b -> ranges[b].present())
                    .max()
                    .orElse(0);
            described.add(classes.describe(index, count));
        }
    }

    private boolean split() {
        return !options.splits().isEmpty();
    }

    private void checkWeights(ColumnStats[] stats) {
        String name = options.weights();
        if (name == null) {
            return;
        }
        ColumnStats weights = stats[layout.column(name)];
        if (weights.min() < 0) {
            throw new StationException("'" + name + "' has negative weights (down to " + Numbers.plain(weights.min())
                    + "): weights must be 0 or more");
        }
        if (!(weights.max() > 0)) {
            throw new StationException("'" + name + "' has no positive weight, so no row can be used");
        }
    }

    private static ColumnStats[] ranges(List<Branch> candidates, Classes classes, Blocks blocks) {
        return blocks.pass(
                block -> {
                    int[] ofStep = classes.of(block);
                    return candidates.stream()
                            .map(branch ->
                                    ColumnStats.of(branch.inClass(block, ofStep, Double.NaN), block.from(), block.to()))
                            .toArray(ColumnStats[]::new);
                },
                ColumnStats::mergeEach);
    }

    private void admit(Branch branch, ColumnStats range, Blocks blocks, Consumer<String> warnings) {
        if (range.present() == 0 || (range.min() == 0 && range.max() == 0)) {
            warnings.accept(branch.name() + (range.present() == 0 ? " is empty" : " is empty of input (always 0)")
                    + ", and is left out: move the bounds of --split to fill it");
        } else if (options.inputKnots().isEmpty()) {
            branches.add(branch);
        } else {
            branches.add(branch.cutAt(options.inputKnots(), range, blocks, classes));
            if (range.min() < 0) {
                warnings.accept(branch.name() + " has negative values, so its knots start at its minimum, "
                        + Numbers.rounded(range.min(), 6) + FROM_MINIMUM);
            }
        }
    }

    double outputMean() {
        return means[layout.column(output)];
    }

    /** The station, ready for {@link #design()}. Series that are columns as they stand need no pass for their means. */
    CentredSeries frame(Blocks blocks) {
        Fn<Block, Block> derive = block -> derive(block, options.difference());
        boolean weighted = options.weights() != null;
        if (split() || !options.inputKnots().isEmpty() || options.difference()) {
            return CentredSeries.of(blocks, derive, design(), weighted);
        }
        double[] known = DoubleStream.concat(
                        branches.stream().mapToDouble(branch -> means[branch.column()]), DoubleStream.of(outputMean()))
                .toArray();
        return CentredSeries.about(known, blocks, derive, design(), weighted);
    }

    Classes splits() {
        return classes;
    }

    List<Branch> branches() {
        return branches;
    }

    List<IrfClass> classes() {
        return described;
    }

    /** The regression with no autoregressive terms. */
    Design design() {
        LagRange lags = options.lags();
        List<Integer> knots = LagKnots.place(options.lagKnots(), lags.count() - 1);
        List<Term> terms = new ArrayList<>();
        for (Branch branch : branches) {
            for (int segment = 0; segment < branch.segments(); segment++) {
                String name = branch.name()
                        + (branch.knots().isEmpty()
                                ? ""
                                : " above " + Numbers.rounded(branch.knots().get(segment), 6));
                terms.add(new Term(
                        name, terms.size(), lags.first(), lags.last() + (options.difference() ? 1 : 0), knots));
            }
        }
        terms.add(Term.of((options.difference() ? "the change in '" : "'") + output + "'", terms.size(), 0, 0));
        return new Design(terms);
    }

    /** The series of {@link #design()}, then any weights. The output is differenced only if asked. */
    Block derive(Block block, boolean difference) {
        List<double[]> series = new ArrayList<>();
        if (split() || !options.inputKnots().isEmpty()) {
            int[] ofStep = classes.of(block);
            branches.forEach(branch -> series.addAll(branch.series(block, ofStep)));
        } else {
            branches.forEach(branch -> series.add(block.column(branch.column())));
        }
        double[] values = block.column(layout.column(output));
        series.add(difference ? Convolution.whitened(values, new double[] {1}, Double.NaN) : values);
        if (options.weights() != null) {
            series.add(block.column(layout.column(options.weights())));
        }
        return block.withColumns(series.toArray(double[][]::new));
    }

    /** {@link Branch#totals} of each branch, in one pass. */
    double[][] totals(Blocks blocks) {
        return blocks.pass(
                block -> {
                    int[] ofStep = classes.of(block);
                    return branches.stream()
                            .map(branch -> branch.totals(block, ofStep))
                            .toArray(double[][]::new);
                },
                (left, right) -> {
                    for (int b = 0; b < left.length; b++) {
                        Kernels.BEST.addScaled(1, right[b], 0, left[b], 0, left[b].length);
                    }
                    return left;
                });
    }
}
