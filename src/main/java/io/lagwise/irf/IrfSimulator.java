package io.lagwise.irf;

import io.lagwise.numeric.Convolution;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Misfit;
import io.lagwise.regression.Term;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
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
        double[] result = new double[series.length()];
        double[] centred = new double[series.length()];
        for (int t = 0; t < responses.length; t++) {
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
