package io.lagwise.nsmap;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.Gathered;
import io.lagwise.series.Overlap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the search and the surrogates found for one series. */
public final class NsmapResult {
    /** Below this r2 the series is too unpredictable to be called stationary. */
    static final double LEAST_R2 = 0.1;

    private final Problem problem;
    private final List<Optima> optima;
    private final Optima best;
    private final Predictor predictor;
    private final NsmapPredictions scored;
    private final NsmapPredictions forecast;
    private final double correlation;
    private final SequentialTest drift;
    private final SequentialTest nonlinearity;
    private final List<Surrogate> surrogates;
    private final Channels channels;

    /** Whether the dynamics change. */
    public enum Verdict {
        /** The test found no change, in a series that the model can predict. */
        STATIONARY,
        /** The gain is beyond stationary surrogates, at the 5% level. */
        NONSTATIONARY,
        /** There was no test, or it could not tell. */
        UNDECIDED
    }

    /** The best fit with so many lags, and the best at delta = 0 (the S-map) and at theta = 0 (linear). */
    public record Embedding(
            int embedding,
            double theta,
            double delta,
            double logLikelihood,
            double dof,
            double smapTheta,
            double smapLogLikelihood,
            double linearDelta,
            double linearLogLikelihood) {}

    /** The gains of one surrogate. */
    public record Surrogate(double gain, double nonlinearGain) implements Serializable {}

    /** A predictor: a column, so many steps before the target. */
    public record Term(String column, int lag) implements Serializable {}

    /** Runs the search and the tests. */
    NsmapResult(Channels channels, Gathered data, Problem problem) {
        this.channels = channels;
        this.problem = problem;
        NsmapOptions options = problem.options();
        optima = problem.search(channels.workers());
        best = Collections.max(
                optima, Comparator.comparingDouble(found -> found.full().logLikelihood()));
        predictor = new Predictor(
                problem.libraryPoints(),
                options.exclusion(),
                problem.span(),
                best.embedding(),
                theta(),
                best.full().delta());
        scored = predictor.predict(
                problem.columns(),
                problem.scored().positions(),
                problem.scored().steps());
        correlation = scored.correlation();
        forecast = predictor.forecast(data);
        // A parameter held at 0 has no gain, whatever the data: that is no evidence.
        drift = new SequentialTest(gain(), options.delta().orElse(1) == 0 ? 0 : options.surrogates());
        nonlinearity = new SequentialTest(nonlinearGain(), options.theta().orElse(1) == 0 ? 0 : options.surrogates());
        surrogates = List.copyOf(Surrogates.run(problem, channels.workers(), drift, nonlinearity));
    }

    /** The rows that are complete at the largest embedding. */
    public int rows() {
        return problem.rows();
    }

    /** The rows that the likelihood and r2 cover: fewer than {@link #rows()} where the record was sampled. */
    public int scoredRows() {
        return scored.size();
    }

    /** The number of lags in the fit of highest likelihood. */
    public int embedding() {
        return best.embedding();
    }

    /** The theta of that fit. */
    public double theta() {
        return best.full().theta();
    }

    /** The squared correlation of that fit's leave-one-out predictions with the observed. */
    public double r2() {
        return Math.min(1, correlation * correlation);
    }

    /** The mean of delta over the embeddings, each weighted by its likelihood over that of its S-map. */
    public double delta() {
        return problem.options().delta().orElseGet(() -> mean(Score::delta));
    }

    /** The mean of theta, with the same weights. */
    public double meanTheta() {
        return problem.options().theta().orElseGet(() -> mean(Score::theta));
    }

    private double mean(ToDoubleFunction<Score> parameter) {
        ToDoubleFunction<Optima> gain =
                found -> found.full().logLikelihood() - found.steady().logLikelihood();
        double largest = optima.stream().mapToDouble(gain).max().orElseThrow();
        double sum = 0;
        double weights = 0;
        for (Optima found : optima) {
            double weight = Math.exp(gain.applyAsDouble(found) - largest);
            sum += weight * parameter.applyAsDouble(found.full());
            weights += weight;
        }
        return sum / weights;
    }

    /** The record's length over the root of delta, in the unit of its time axis (steps, for arrays). Infinite at 0. */
    public double stationaryWindow() {
        return problem.span() * channels.axis().stepInUnits() / Math.sqrt(delta());
    }

    /** The highest log-likelihood, less the highest at delta = 0. */
    public double gain() {
        return Optima.gain(optima, Optima::steady);
    }

    /** The p-value of the gain. NaN without surrogates, or with delta held at 0. */
    public double pValue() {
        return drift.pValue();
    }

    /** The highest log-likelihood, less the highest at theta = 0. */
    public double nonlinearGain() {
        return Optima.gain(optima, Optima::linear);
    }

    /** The p-value of the nonlinear gain. NaN without surrogates, or with theta held at 0. */
    public double nonlinearPValue() {
        return nonlinearity.pValue();
    }

    public Verdict verdict() {
        if (pValue() <= SequentialTest.LEVEL) {
            return Verdict.NONSTATIONARY;
        }
        return Double.isNaN(pValue()) || drift.powerless() || !predictable() ? Verdict.UNDECIDED : Verdict.STATIONARY;
    }

    /** Leaving a row out can push its prediction away from it, so a negative correlation is no skill. */
    boolean predictable() {
        return correlation > 0 && r2() >= LEAST_R2;
    }

    /** Each embedding that was searched, ascending. */
    public List<Embedding> embeddings() {
        return optima.stream()
                .map(found -> new Embedding(
                        found.embedding(),
                        found.full().theta(),
                        found.full().delta(),
                        found.full().logLikelihood(),
                        found.full().dof(),
                        found.steady().theta(),
                        found.steady().logLikelihood(),
                        found.linear().delta(),
                        found.linear().logLikelihood()))
                .toList();
    }

    /** The surrogates that were drawn before both tests had stopped, in order. */
    public List<Surrogate> surrogates() {
        return surrogates;
    }

    /** The predictors of the best fit: the covariates, then the lags. */
    public List<Term> terms() {
        Lags lags = predictor.lags();
        return IntStream.range(1, lags.terms())
                .mapToObj(term -> new Term(channels.names().get(lags.column(term)), lags.lag(term)))
                .toList();
    }

    /** The best fit's leave-one-out prediction of every complete row. For a sampled record, each call computes them. */
    public NsmapPredictions predictions() {
        if (scoredRows() == rows()) {
            return scored;
        }
        return NsmapPredictions.join(blocks().collect(blockPredictor()));
    }

    /** The best fit's forecast for each step up to a horizon after the last value, where its predictors are present. */
    public NsmapPredictions forecast() {
        return forecast;
    }

    /** What a reader of the result should know. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (scoredRows() < rows()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "a long record: scored a sample of %,d of its %,d rows against a library of %,d (see --max-rows)",
                    scoredRows(),
                    rows(),
                    problem.library().size()));
        }
        if (drift.powerless() || nonlinearity.powerless()) {
            warnings.add("fewer than 19 surrogates cannot give a p-value of 0.05: raise --surrogates");
        }
        if (best.full().dof() > 0.95 * scoredRows()) {
            warnings.add("theta or delta is so large that each row is fitted by itself: the likelihood means little");
        } else if (correlation > 0 && 1 - r2() < 1e-5) {
            warnings.add("the series has almost no noise, and a noise-free cycle can be flagged falsely");
        }
        return warnings;
    }

    NsmapPredictions scored() {
        return scored;
    }

    Blocks blocks() {
        return channels.series().blocks(new Overlap(problem.lags().reach(), 0));
    }

    /** Predicts the rows of one of {@link #blocks()}. */
    Fn<Block, NsmapPredictions> blockPredictor() {
        Predictor model = predictor;
        int[] positions = channels.positions();
        return block -> model.predict(block.withColumns(
                Arrays.stream(positions).mapToObj(block::column).toArray(double[][]::new)));
    }
}
