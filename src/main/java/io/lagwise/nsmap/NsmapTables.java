package io.lagwise.nsmap;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.TimeAxis;
import java.util.List;

/** The result tables of {@code nsmap}, beside {@code stations}. */
final class NsmapTables {
    /** The most rows of a station in {@code prediction_sample}. */
    static final int SAMPLE_ROWS = 300;

    private static final Table EMBEDDINGS = Table.of(
            "embeddings",
            Field.whole("embedding"),
            Field.real("theta"),
            Field.real("delta"),
            Field.real("log_likelihood"),
            Field.real("dof"),
            Field.real("smap_theta"),
            Field.real("smap_log_likelihood"),
            Field.real("linear_delta"),
            Field.real("linear_log_likelihood"));
    private static final Table SURROGATES =
            Table.of("surrogates", Field.whole("surrogate"), Field.real("gain"), Field.real("nonlinear_gain"));
    private static final Table PREDICTIONS =
            Table.of("predictions", Field.time("time"), Field.real("observed"), Field.real("predicted"));
    private static final Table SAMPLE = new Table("prediction_sample", PREDICTIONS.fields());
    private static final Table COEFFICIENTS = Table.of(
            "coefficients", Field.time("time"), Field.text("term"), Field.whole("lag"), Field.real("coefficient"));
    private static final Table FORECAST = Table.of("forecast", Field.time("time"), Field.real("predicted"));

    private NsmapTables() {}

    static List<Table> all(boolean predictions) {
        return predictions
                ? List.of(EMBEDDINGS, SURROGATES, SAMPLE, PREDICTIONS, COEFFICIENTS, FORECAST)
                : List.of(EMBEDDINGS, SURROGATES, SAMPLE);
    }

    /** Fills the tables that are always written. */
    static void fill(NsmapResult result, TimeAxis axis, Findings findings) {
        for (NsmapResult.Embedding fit : result.embeddings()) {
            findings.rows(EMBEDDINGS)
                    .add(
                            fit.embedding(),
                            fit.theta(),
                            fit.delta(),
                            fit.logLikelihood(),
                            fit.dof(),
                            fit.smapTheta(),
                            fit.smapLogLikelihood(),
                            fit.linearDelta(),
                            fit.linearLogLikelihood());
        }
        int number = 0;
        for (NsmapResult.Surrogate surrogate : result.surrogates()) {
            findings.rows(SURROGATES).add(++number, surrogate.gain(), surrogate.nonlinearGain());
        }
        findings.rows(SAMPLE).append(predictionRows(result.scored(), SAMPLE_ROWS, axis));
    }

    /** Fills the tables of {@code --predictions}. */
    static void fillPredictions(NsmapResult result, TimeAxis axis, Findings findings) {
        Fn<Block, NsmapPredictions> predict = result.blockPredictor();
        List<NsmapResult.Term> terms = result.terms();
        Blocks blocks = result.blocks();
        findings.addPerBlock(
                PREDICTIONS, blocks, block -> predictionRows(predict.apply(block), Integer.MAX_VALUE, axis));
        findings.addPerBlock(COEFFICIENTS, blocks, block -> coefficientRows(predict.apply(block), terms, axis));
        NsmapPredictions forecast = result.forecast();
        for (int row = 0; row < forecast.size(); row++) {
            findings.rows(FORECAST).add(axis.timeAt(forecast.step(row)), forecast.predicted(row));
        }
        if (forecast.size() == 0) {
            findings.station().warn("no forecast: a predictor is missing at the end of the record");
        }
    }

    /** At most so many rows, evenly spread. */
    private static Rows predictionRows(NsmapPredictions predictions, int most, TimeAxis axis) {
        Rows rows = new Rows(PREDICTIONS);
        int count = Math.min(most, predictions.size());
        for (long i = 0; i < count; i++) {
            int row = (int) (i * predictions.size() / count);
            rows.add(axis.timeAt(predictions.step(row)), predictions.observed(row), predictions.predicted(row));
        }
        return rows;
    }

    private static Rows coefficientRows(NsmapPredictions predictions, List<NsmapResult.Term> terms, TimeAxis axis) {
        Rows rows = new Rows(COEFFICIENTS);
        for (int row = 0; row < predictions.size(); row++) {
            double time = axis.timeAt(predictions.step(row));
            rows.add(time, "intercept", null, predictions.intercept(row));
            for (int t = 0; t < terms.size(); t++) {
                rows.add(time, terms.get(t).column(), terms.get(t).lag(), predictions.coefficient(row, t));
            }
        }
        return rows;
    }
}
