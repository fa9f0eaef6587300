package io.lagwise.model;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.StationException;
import io.lagwise.grid.Durations;
import io.lagwise.grid.GridKeys;
import io.lagwise.regression.ResponseRows;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@link AutoModel} as the runner sees it.
 *
 * @param remembered the options of gridding that are stored with each model
 */
record FitAnalysis(
        String output, List<String> inputs, @Nullable String testFrom, Map<String, List<String>> remembered)
        implements Analysis {

    private static final Table IRF = Table.of(
            "irf",
            Field.text("input"),
            Field.whole("lag"),
            Field.real("lag_time"),
            Field.real("irf"),
            Field.real("se"),
            Field.real("step_response"),
            Field.real("step_response_se"),
            ResponseRows.UNIT);

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public List<Need> needs() {
        return Need.numbers(output, inputs);
    }

    @Override
    public List<Field> stationFields() {
        List<Field> fields = new ArrayList<>(List.of(Field.whole("rows"), Field.whole("memory")));
        Stream.of("nse", "kge", "rmse", "linear_nse").map(Field::real).forEach(fields::add);
        if (testFrom != null) {
            Stream.of("test_nse", "test_kge", "test_rmse", "test_coverage")
                    .map(Field::real)
                    .forEach(fields::add);
        }
        fields.addAll(ResponseRows.withHeadline());
        return fields;
    }

    @Override
    public List<Table> tables() {
        return List.of(ModelMethod.MODELS, IRF);
    }

    @Override
    public void analyse(Series series, Findings findings) {
        Layout layout = series.layout();
        TimeAxis axis = layout.axis();
        double moment = testFrom == null
                ? Double.POSITIVE_INFINITY
                : Durations.moment("--test-from", testFrom, axis.calendar(), axis.zone());
        long test = layout.stepAt(moment);
        // A resampled interval that --test-from cuts is neither fitted nor tested.
        long end = remembered.containsKey(GridKeys.STEP.key()) && axis.timeAt(test) > moment ? test - 1 : test;
        if (end <= layout.start()) {
            throw new StationException("there are no rows before --test-from " + testFrom);
        }
        Fitted fitted = AutoModel.fit(end == layout.end() ? series : series.slice(layout.start(), end), output, inputs);
        Skill skill = fitted.skill();
        StationRow row = findings.station()
                .set("rows", fitted.rows())
                .set("memory", fitted.memory())
                .set("nse", skill.nse())
                .set("kge", skill.kge())
                .set("rmse", skill.rmse())
                .set("linear_nse", fitted.linearNse());

        String tested = testFrom == null ? "" : test(fitted.model(), series, test, row);
        fitted.warnings().forEach(row::warn);
        Optional<String> doubt = Verdict.lackOfSkill(fitted);
        doubt.ifPresent(reason ->
                row.warn("the model has no skill on held-out rows" + reason + ": do not rely on its simulation"));
        row.summarise(
                doubt.isPresent()
                        ? "no skill: " + output + " cannot be told from "
                                + String.join(" and ", fitted.model().inputs())
                        : "the model explains " + percent(skill.nse()) + " of " + output
                                + " on held-out rows (a linear one " + percent(fitted.linearNse()) + ")" + tested
                                + (fitted.state().isEmpty() ? "" : "; " + fitted.state()));
        fitted.responses().stream()
                .findFirst()
                .ifPresent(first -> row.set("gain", first.gain())
                        .set("peak_lag_time", first.peakLag() * axis.stepInUnits())
                        .set(ResponseRows.UNIT.name(), axis.unit()));
        fitted.model().store(remembered, findings);
        for (AverageResponse response : fitted.responses()) {
            for (int k = 0; k < response.lags().length; k++) {
                int lag = response.lags()[k];
                findings.rows(IRF)
                        .add(
                                response.input(),
                                lag,
                                lag * axis.stepInUnits(),
                                response.irf()[k],
                                response.se()[k],
                                response.step()[k],
                                response.stepSe()[k],
                                axis.unit());
            }
        }
        fitted.model().sketch(series, findings);
    }

    private String test(Model model, Series series, long first, StationRow row) {
        Blocks blocks = series.blocks(Predictor.overlap(model));
        Skill skill = blocks.pass(
                        new Predictor(model, series.layout(), blocks, first, 1, 0.9)::tally, Predictor.Tally::merge)
                .skill();
        blocks.release();
        row.set("test_nse", skill.nse())
                .set("test_kge", skill.kge())
                .set("test_rmse", skill.rmse())
                .set("test_coverage", skill.coverage());
        if (Double.isNaN(skill.nse())) {
            row.warn("there are too few values of '" + output + "' from --test-from on to test the model");
            return "";
        }
        if (skill.coverage() < 0.7) {
            row.warn(
                    "only " + percent(skill.coverage())
                            + " of the test's rows are inside the 90% band: the station differs from the period that was fitted");
        }
        return ", and " + percent(skill.nse()) + " from " + testFrom + " on";
    }

    /** A share below 0 is none. */
    static String percent(double share) {
        return share < 0 ? "none" : Math.min(share < 1 - 1e-6 ? 99 : 100, Math.round(100 * share)) + "%";
    }

    @Override
    public boolean sketches() {
        return true;
    }

    @Override
    public Notability notability() {
        return testFrom == null ? Notability.ofFits("nse") : Notability.ofFits("test_nse", "nse");
    }
}
