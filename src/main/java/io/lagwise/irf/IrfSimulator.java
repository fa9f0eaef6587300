package io.lagwise.irf;

import io.lagwise.analysis.Sketch;
import io.lagwise.model.Equation;
import io.lagwise.model.Filter;
import io.lagwise.model.Signal;
import io.lagwise.numeric.Convolution;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Misfit;
import io.lagwise.regression.Term;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The output that the responses alone predict: each convolved with its input, plus a constant. */
final class IrfSimulator implements Serializable {
    private static final long serialVersionUID = 1;

    private final Inputs inputs;
    private final List<Term> terms;
    private final double[][] responses;
    private final double[] centres;
    private final double outputCentre;

    private final Misfit misfit;

    /** {@code centres} lie near the mean of each series of the design. The constant takes one pass. */
    IrfSimulator(Inputs inputs, int firstLag, double[][] responses, double[] centres, Blocks blocks) {
        this.inputs = inputs;
        this.responses = responses;
        this.centres = centres;
        terms = IntStream.range(0, responses.length)
                .mapToObj(t -> Term.of("", t, firstLag, firstLag + responses[t].length - 1))
                .toList();
        outputCentre = inputs.outputMean();
        misfit = blocks.pass(this::misfit, Misfit::plus);
    }

    /** About the mean, and NaN where a lag of an input is missing. */
    private double[] convolved(Block series) {
        return convolved(series, 0, responses.length);
    }

    /** The same for the terms {@code [first, end)} alone. */
    private double[] convolved(Block series, int first, int end) {
        double[] result = new double[series.length()];
        double[] centred = new double[series.length()];
        for (int t = first; t < end; t++) {
            double[] values = series.column(t);
            for (int j = 0; j < centred.length; j++) {
                centred[j] = Double.isNaN(values[j]) ? 0 : values[j] - centres[t];
            }
            Convolution.add(responses[t], terms.get(t).first(), centred, series.from(), series.to(), result);
        }
        double[] depths = CentredSeries.depths(series, terms);
        for (int j = series.from(); j < series.to(); j++) {
            result[j] = depths[j] < 0 ? Double.NaN : result[j];
        }
        return result;
    }

    /** The share of the output's variance that the simulation explains. */
    double r2() {
        return misfit.centredR2();
    }

    /** Over the rows that have some weight. */
    private Misfit misfit(Block block) {
        Block series = inputs.derive(block, false);
        double[] simulated = convolved(series);
        if (series.width() > responses.length + 1) {
            double[] weights = series.column(responses.length + 1);
            Arrays.setAll(simulated, j -> weights[j] > 0 ? simulated[j] : Double.NaN);
        }
        return Misfit.of(series.column(responses.length), outputCentre, simulated, block.from(), block.to());
    }

    /** The output, the simulation, and the inputs with their shares if there are several. */
    Sketch sketch(Block block, TimeAxis axis) {
        Block predicted = predict(block);
        Sketch sketch = Sketch.of(block, axis).output(predicted.column(0), predicted.column(1));
        List<Branch> ofTerm = inputs.branches().stream()
                .flatMap(branch -> Collections.nCopies(branch.segments(), branch).stream())
                .toList();
        List<String> names = ofTerm.stream().map(Branch::input).toList();
        List<String> drawn = names.stream().distinct().limit(Sketch.MOST_INPUTS).toList();
        Block series = drawn.size() > 1 ? inputs.derive(block, false) : block;
        for (String name : drawn) {
            int first = names.indexOf(name);
            sketch.input(
                    name,
                    block.column(ofTerm.get(first).column()),
                    drawn.size() > 1 ? convolved(series, first, names.lastIndexOf(name) + 1) : sketch.gaps());
        }
        return sketch;
    }

    /** The same simulation as a plain value. The highest segment of an input goes on past the largest value. */
    Equation equation(String output, int coefficients) {
        List<Filter> filters = new ArrayList<>();
        Map<String, double[]> sizes = new LinkedHashMap<>();
        int first = terms.get(0).first();
        for (Branch branch : inputs.branches()) {
            for (int segment = 0; segment < branch.segments(); segment++) {
                int t = filters.size();
                boolean ramped = segment + 1 < branch.segments();
                double unit = ramped ? branch.width(segment) : 1;
                Signal series = Signal.column(branch.input());
                if (!branch.knots().isEmpty()) {
                    double low = branch.knots().get(segment);
                    series = ramped ? series.ramp(low, low + unit) : series.excess(low);
                }
                double[] response = responses[t];
                filters.add(Filter.of(
                        inputs.splits().confined(series, branch.classIndex()).centred(centres[t] / unit),
                        first,
                        Arrays.stream(response).map(value -> unit * value).toArray()));
                double[] size = sizes.computeIfAbsent(branch.input(), name -> new double[response.length]);
                Arrays.setAll(size, k -> Math.max(size[k], Math.abs(response[k])));
            }
        }
        List<Filter> averages = new ArrayList<>();
        sizes.forEach((name, size) -> averages.add(Filter.of(supported(name), first, size)));
        return new Equation("irf", output, outputCentre + misfit.meanError(), filters, averages, coefficients);
    }

    /** An input, with a gap where a step has no class, or where it is not 0 in a class that was left out as empty. */
    private Signal supported(String input) {
        Classes classes = inputs.splits();
        Signal signal = classes.classed(Signal.column(input));
        for (int index = 0; index < classes.count(); index++) {
            int own = index;
            if (inputs.branches().stream()
                    .noneMatch(branch -> branch.input().equals(input) && branch.classIndex() == own)) {
                signal = signal.less(
                        1, Signal.of(Signal.Kind.AMONG, List.of(classes.confined(Signal.column(input), index)), 0));
            }
        }
        return signal;
    }

    /** A block of two columns: the output, and the prediction on the block's own steps. */
    Block predict(Block block) {
        Block series = inputs.derive(block, false);
        double[] predicted = convolved(series);
        double constant = outputCentre + misfit.meanError();
        for (int j = block.from(); j < block.to(); j++) {
            predicted[j] += constant;
        }
        return block.withColumns(series.column(responses.length), predicted);
    }
}
