package io.lagwise.arx;

import io.lagwise.fault.UsageException;
import io.lagwise.regression.Response;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** The minimal model of one station: y[n] + sum of a[i] y[n - i] = sum of b[k] x[n - k] + c + e[n]. */
public final class ArxResult {
    private final Equation equation;
    private final List<Effect> effects;
    private final Quality quality;
    private final List<ArxCandidate> candidates;
    private final Prediction prediction;
    private final List<String> warnings;

    ArxResult(
            Equation equation,
            List<Effect> effects,
            Quality quality,
            List<ArxCandidate> candidates,
            Prediction prediction,
            List<String> warnings) {
        this.equation = equation;
        this.effects = List.copyOf(effects);
        this.quality = quality;
        this.candidates = List.copyOf(candidates);
        this.prediction = prediction;
        this.warnings = List.copyOf(warnings);
    }

    /** The kept terms: the output's, then each input's, by rising lag. */
    public List<ArxTerm> terms() {
        return equation.terms();
    }

    /** The constant c in the output's units, with its sandwich error. */
    public Response.Estimate intercept() {
        return equation.intercept();
    }

    /** How many lags of the output were kept. */
    public int arOrder() {
        return equation.order();
    }

    /** The number of terms, plus one for the intercept. */
    public int parameters() {
        return terms().size() + 1;
    }

    /** Whether a disturbance dies out. */
    public boolean stable() {
        return equation.stable();
    }

    /** Whether the model comes from the search on shortened ranges. */
    public boolean refined() {
        return equation.refined();
    }

    /**
     * An input's first kept lag, in steps, or none if it keeps no term. Where all terms are kept, it is the first lag
     * whose signal-to-noise ratio is above sqrt(ln N).
     */
    public OptionalInt delay(String input) {
        return effect(input).delay();
    }

    /** An input's impulse response, from lag 0 or its first negative lag to the horizon. */
    public Response response(String input) {
        return effect(input).response();
    }

    /** The lasting change in the output for a lasting unit of input, B(1) / A(1). NaN for an unstable model. */
    public Response.Estimate steadyGain(String input) {
        return effect(input).steadyGain();
    }

    private Effect effect(String input) {
        return effects.stream()
                .filter(effect -> effect.input().equals(input))
                .findFirst()
                .orElseThrow(() -> new UsageException("'" + input + "' is no input of this fit; its inputs are "
                        + effects.stream().map(Effect::input).toList()));
    }

    /** The rows that are complete for the maximal model, on which every candidate was fitted. */
    public long rows() {
        return quality.rows();
    }

    /** The standard deviation of the one-step residuals, sqrt(RSS / (rows - parameters)), in the output's units. */
    public double residualSd() {
        return Math.sqrt(quality.rss() / (rows() - parameters()));
    }

    /** The share of the output's variance that is explained when its observed past is known. */
    public double oneStepR2() {
        return 1 - quality.rss() / quality.variation();
    }

    /** The share that {@link #simulation()} explains. It can be negative, and is NaN if the simulation overflows. */
    public double simulationR2() {
        return quality.simulationR2();
    }

    /** The autocorrelation of the one-step residuals, from lag 1. */
    public double[] residualAcf() {
        return quality.acf().clone();
    }

    /** Every model that was weighed, by round, stage and size. */
    public List<ArxCandidate> candidates() {
        return candidates;
    }

    /** Each step's output as predicted from the inputs and the observed past, and NaN where a term is missing. */
    public double[] oneStepPredictions() {
        return prediction.gather(1);
    }

    /**
     * The output as the inputs alone drive it, and NaN where an input term is missing. It starts from observed values,
     * and does so again after each gap in an input.
     */
    public double[] simulation() {
        return prediction.gather(2);
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The share of the output's variance that every lag of the inputs explains, with no lag of its own. */
    double plainR2() {
        return candidates.stream()
                .filter(candidate -> candidate.stage() == ArxCandidate.Stage.ORDER && candidate.arOrder() == 0)
                .mapToDouble(candidate -> 1 - candidate.rss() / quality.variation())
                .findFirst()
                .orElse(Double.NaN);
    }

    List<Effect> effects() {
        return effects;
    }

    Prediction prediction() {
        return prediction;
    }

    record Equation(List<ArxTerm> terms, Response.Estimate intercept, int order, boolean stable, boolean refined) {}

    /** What one input does. */
    record Effect(String input, int terms, OptionalInt delay, Response response, Response.Estimate steadyGain) {}

    record Quality(long rows, double rss, double variation, double simulationR2, double[] acf) {}

    /** The simulator, and the blocks that it runs on. */
    record Prediction(ArxSimulator simulator, Blocks blocks, Layout layout) {
        /** One of the columns of {@link ArxSimulator#predict}, for every step. */
        double[] gather(int column) {
            ArxSimulator sent = simulator;
            HashMap<Long, double[]> pieces = blocks.pass(
                    block -> new HashMap<>(Map.of(
                            block.indexAt(block.from()),
                            Arrays.copyOfRange(sent.predict(block).column(column), block.from(), block.to()))),
                    (left, right) -> {
                        left.putAll(right);
                        return left;
                    });
            double[] all = new double[Math.toIntExact(layout.steps())];
            Arrays.fill(all, Double.NaN);
            pieces.forEach(
                    (start, piece) -> System.arraycopy(piece, 0, all, (int) (start - layout.start()), piece.length));
            return all;
        }
    }
}
