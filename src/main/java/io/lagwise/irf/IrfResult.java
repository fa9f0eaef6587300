package io.lagwise.irf;

import io.lagwise.analysis.Findings;
import io.lagwise.fault.UsageException;
import io.lagwise.regression.Response;
import io.lagwise.regression.RowCounts;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.TimeAxis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The fit of one station. */
public final class IrfResult {
    private final Curves curves;
    private final List<IrfClass> classes;
    private final Sample sample;
    private final double[] phi;
    private final Whiteness whiteness;
    private final Prediction prediction;
    private final List<String> warnings;

    IrfResult(
            Curves curves,
            List<IrfClass> classes,
            Sample sample,
            double[] phi,
            Whiteness whiteness,
            Prediction prediction,
            List<String> warnings) {
        this.curves = curves;
        this.classes = List.copyOf(classes);
        this.sample = sample;
        this.phi = phi;
        this.whiteness = whiteness;
        this.prediction = prediction;
        this.warnings = warnings;
    }

    /** Every response, by input, class and segment. With input knots, each class ends with its two averages. */
    public List<IrfCurve> curves() {
        return curves.all();
    }

    /** The response to an input of a fit without splits. With input knots it is the average weighted by the input. */
    public Response response(String input) {
        return curves().stream()
                .filter(curve -> curve.input().equals(input) && curve.classNumber() == 0 && curve.segment() == 0)
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no single response to '" + input + "': see curves()"))
                .response();
    }

    /**
     * The sandwich covariance, for tests that join several curves or lags. Each element holds a deviation of every
     * one of {@link #curves()} at every lag; the covariance of two values is the sum of their deviations' products.
     */
    public Stream<double[][]> deviations() {
        return curves.deviations();
    }

    /** The classes of the splits, empty ones too. */
    public List<IrfClass> classes() {
        return classes;
    }

    /** The rows that were used. */
    public long rows() {
        return sample.counts().rows();
    }

    /** The rows of equal weight that are worth as much. */
    public double effectiveRows() {
        return sample.counts().effective();
    }

    /** The coefficients that were fitted. */
    public int coefficients() {
        return sample.coefficients();
    }

    public int arOrder() {
        return phi.length;
    }

    /** The noise's autoregressive coefficients, from lag 1. */
    public double[] arCoefficients() {
        return phi.clone();
    }

    /** The residuals' autocorrelation, from lag 1. */
    public double[] residualAcf() {
        return whiteness.acf().clone();
    }

    /** The residuals' partial autocorrelation, from lag 1. */
    public double[] residualPacf() {
        return whiteness.pacf().clone();
    }

    /** The share of the output's variance that the responses explain, with no help from its own past. */
    public double simulationR2() {
        return prediction.simulator().r2();
    }

    /** The output that the responses predict at each step, and NaN where a lag of an input is missing. */
    public double[] predictions() {
        Layout layout = prediction.layout();
        double[] predicted = new double[Math.toIntExact(layout.steps())];
        Arrays.fill(predicted, Double.NaN);
        for (Block block : prediction.blocks().collect(prediction.simulator()::predict)) {
            System.arraycopy(
                    block.column(1),
                    block.from(),
                    predicted,
                    (int) (block.indexAt(block.from()) - layout.start()),
                    block.to() - block.from());
        }
        return predicted;
    }

    /** Hands the record, the simulation and each input's share to the report. */
    public void sketch(Findings findings) {
        IrfSimulator simulator = prediction.simulator();
        TimeAxis axis = prediction.layout().axis();
        findings.sketch(prediction.blocks(), block -> simulator.sketch(block, axis));
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The warnings, without the remarks on how the levels of input knots are to be read. */
    public List<String> doubts() {
        return warnings.stream()
                .filter(warning -> !warning.endsWith(Inputs.FROM_MINIMUM))
                .toList();
    }

    Prediction prediction() {
        return prediction;
    }

    Sample sample() {
        return sample;
    }

    /** The rows that were fitted, and {@link Fit#plainR2()}: NaN where the target was not the output itself. */
    record Sample(RowCounts counts, int coefficients, double plainR2) {}

    /** The simulator, and the blocks that it runs on. */
    record Prediction(IrfSimulator simulator, Blocks blocks, Layout layout) {}
}
