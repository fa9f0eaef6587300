package io.lagwise.irf;

import io.lagwise.numeric.Convolution;
import io.lagwise.numeric.Kernels;
import io.lagwise.regression.Frame;
import io.lagwise.regression.Term;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The output that the responses alone predict: each convolved with its input, plus a constant. */
final class Simulator implements Serializable {
    private static final long serialVersionUID = 1;

    private final Inputs inputs;
    private final List<Term> terms;
    private final double[][] responses;
    private final double[] centres;
    private final double outputCentre;

    /** Sums over the rows that have both values: 1, y, y^2, the error and its square. */
    private final double[] sums;

    /** {@code centres} lie near the mean of each series of the design. The constant takes one pass. */
    Simulator(Inputs inputs, int firstLag, double[][] responses, double[] centres, Blocks blocks) {
        this.inputs = inputs;
        this.responses = responses;
        this.centres = centres;
        terms = IntStream.range(0, responses.length)
                .mapToObj(t -> Term.of("", t, firstLag, firstLag + responses[t].length - 1))
                .toList();
        outputCentre = inputs.outputMean();
        sums = blocks.pass(this::sums, (left, right) -> {
            Kernels.BEST.addScaled(1, right, 0, left, 0, left.length);
            return left;
        });
    }

    /** About the mean, and NaN where a lag of an input is missing. */
    private double[] convolved(Block series) {
        double[] result = new double[series.length()];
        double[] centred = new double[series.length()];
        for (int t = 0; t < responses.length; t++) {
            double[] values = series.column(t);
            for (int j = 0; j < centred.length; j++) {
                centred[j] = Double.isNaN(values[j]) ? 0 : values[j] - centres[t];
            }
            Convolution.add(responses[t], terms.get(t).first(), centred, series.from(), series.to(), result);
        }
        double[] depths = Frame.depths(series, terms);
        for (int j = series.from(); j < series.to(); j++) {
            result[j] = depths[j] < 0 ? Double.NaN : result[j];
        }
        return result;
    }

    private double[] sums(Block block) {
        Block series = inputs.derive(block, false);
        double[] simulated = convolved(series);
        double[] observed = series.column(responses.length);
        boolean weighted = series.width() > responses.length + 1;
        double[] totals = new double[5];
        for (int j = block.from(); j < block.to(); j++) {
            double y = observed[j] - outputCentre;
            double error = y - simulated[j];
            if (!Double.isNaN(error) && (!weighted || series.column(responses.length + 1)[j] > 0)) {
                totals[0]++;
                totals[1] += y;
                totals[2] += y * y;
                totals[3] += error;
                totals[4] += error * error;
            }
        }
        return totals;
    }

    /** The share of the output's variance that the simulation explains. */
    double r2() {
        return 1 - (sums[4] - sums[3] * sums[3] / sums[0]) / (sums[2] - sums[1] * sums[1] / sums[0]);
    }

    /** A block of two columns: the output, and the prediction on the block's own steps. */
    Block predict(Block block) {
        Block series = inputs.derive(block, false);
        double[] predicted = convolved(series);
        double constant = outputCentre + sums[3] / sums[0];
        for (int j = block.from(); j < block.to(); j++) {
            predicted[j] += constant;
        }
        return block.withColumns(series.column(responses.length), predicted);
    }
}
