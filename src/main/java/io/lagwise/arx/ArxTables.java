package io.lagwise.arx;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.regression.Residuals;
import io.lagwise.regression.ResponseRows;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The tables of {@code arx}, and how a fit fills them. */
final class ArxTables {
    private static final Table TERMS = Table.of(
            "terms",
            Field.text("term"),
            Field.whole("lag"),
            Field.real("coefficient"),
            Field.real("se"),
            Field.real("se_classic"));
    private static final Table IRF = byInput("irf", ResponseRows.CURVE, ResponseRows.CURVE_END);
    private static final Table SUMMARY = byInput(
            "irf_summary",
            List.of(
                    Field.whole("delay"),
                    Field.real("delay_time"),
                    Field.whole("terms"),
                    Field.real("steady_gain"),
                    Field.real("steady_gain_se")),
            ResponseRows.SUMMARY);
    private static final Table SEARCH = Table.of(
            "search",
            Field.whole("round"),
            Field.text("stage"),
            Field.whole("ar_order"),
            Field.whole("parameters"),
            Field.real("rss"),
            Field.real("criterion"),
            Field.flag("chosen"),
            Field.text("term"),
            Field.whole("lag"),
            Field.whole("rank"),
            Field.real("signal_to_noise"));
    private static final Table NOISE_MODEL =
            Table.of("noise_model", Field.whole("lag"), Field.real("acf"), Field.real("pacf"));
    private static final Table PREDICTIONS = Table.of(
            "predictions",
            Field.time("time"),
            Field.real("observed"),
            Field.real("predicted"),
            Field.real("simulated"));

    private ArxTables() {}

    private static Table byInput(String name, List<Field> first, List<Field> second) {
        List<Field> fields = new ArrayList<>(List.of(Field.text("input")));
        fields.addAll(first);
        fields.addAll(second);
        return new Table(name, fields);
    }

    static List<Table> all(boolean predictions) {
        return predictions
                ? List.of(TERMS, IRF, SUMMARY, SEARCH, NOISE_MODEL, PREDICTIONS)
                : List.of(TERMS, IRF, SUMMARY, SEARCH, NOISE_MODEL);
    }

    static void fill(ArxResult result, TimeAxis axis, Findings findings) {
        Rows terms = findings.rows(TERMS);
        for (ArxTerm term : result.terms()) {
            terms.add(term.column(), term.lag(), term.coefficient(), term.se(), term.seClassic());
        }
        for (ArxResult.Effect effect : result.effects()) {
            ResponseRows.addCurve(findings.rows(IRF), List.of(effect.input()), effect.response(), axis);
            double delay = effect.delay().isPresent() ? effect.delay().getAsInt() : Double.NaN;
            List<Object> leading = List.of(
                    effect.input(),
                    delay,
                    delay * axis.stepInUnits(),
                    effect.terms(),
                    effect.steadyGain().value(),
                    effect.steadyGain().se());
            ResponseRows.addSummary(findings.rows(SUMMARY), leading, effect.response(), axis);
        }
        double[] acf = result.residualAcf();
        findings.rows(NOISE_MODEL)
                .append(Rows.ofNumbers(
                        NOISE_MODEL,
                        IntStream.rangeClosed(1, acf.length).asDoubleStream().toArray(),
                        acf,
                        Residuals.partial(acf)));
        Rows search = findings.rows(SEARCH);
        for (ArxCandidate candidate : result.candidates()) {
            ArxCandidate.Ranked added = candidate.added();
            search.add(
                    candidate.round(),
                    candidate.stage() == ArxCandidate.Stage.ORDER ? "order" : "terms",
                    candidate.arOrder(),
                    candidate.parameters(),
                    candidate.rss(),
                    candidate.criterion(),
                    candidate.chosen(),
                    added == null ? null : added.input(),
                    added == null ? null : added.lag(),
                    added == null ? null : added.rank(),
                    added == null ? null : added.signalToNoise());
        }
    }

    /** A row for each step that has an observed, predicted or simulated value. */
    static void addPredictions(ArxResult.Prediction prediction, TimeAxis axis, Findings findings) {
        ArxSimulator simulator = prediction.simulator();
        findings.addPerBlock(
                PREDICTIONS, prediction.blocks(), block -> Rows.ofSteps(PREDICTIONS, simulator.predict(block), axis));
    }
}
