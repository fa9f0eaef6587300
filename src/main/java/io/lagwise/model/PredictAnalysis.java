package io.lagwise.model;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationModel;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.StationException;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Predictor} as the runner sees it. */
record PredictAnalysis(
        List<Need> needs,
        int horizon,
        double level,
        @Nullable StationModel stored) implements Analysis {
    private static final Table PREDICTIONS = new Table(
            "predictions",
            Stream.of(
                            Stream.of(Field.time("time")),
                            Stream.of(
                                            "observed",
                                            "simulated",
                                            "lower",
                                            "upper",
                                            "forecast",
                                            "forecast_lower",
                                            "forecast_upper",
                                            "filled",
                                            "filled_lower",
                                            "filled_upper")
                                    .map(Field::real),
                            Stream.of(Field.text("source")))
                    .flatMap(fields -> fields)
                    .toList());

    @Override
    public String name() {
        return "predict";
    }

    @Override
    public List<Field> stationFields() {
        return Stream.concat(
                        Stream.of("nse", "kge", "rmse", "bias", "coverage").map(Field::real),
                        Stream.of(Field.whole("steps_filled")))
                .toList();
    }

    @Override
    public List<Table> tables() {
        return List.of(PREDICTIONS);
    }

    @Override
    public Analysis withModel(StationModel model) {
        return new PredictAnalysis(needs, horizon, level, model);
    }

    @Override
    public void analyse(Series series, Findings findings) {
        Model model = Model.fromJson(Objects.requireNonNull(stored).text());
        Layout layout = series.layout();
        long first = layout.stepAt(stored.from());
        if (first == layout.end()) {
            throw new StationException("there are no rows in the period of --from and --to");
        }
        Blocks blocks = series.blocks(Predictor.overlap(model));
        Predictor predictor = new Predictor(model, layout, blocks, first, horizon, level);
        Predictor.Tally tally = blocks.pass(predictor::tally, Predictor.Tally::merge);
        Skill skill = tally.skill();
        StationRow row = findings.station()
                .set("nse", skill.nse())
                .set("kge", skill.kge())
                .set("rmse", skill.rmse())
                .set("bias", skill.bias())
                .set("coverage", skill.coverage())
                .set("steps_filled", tally.filled());
        if (Signals.find(layout, model.output()) < 0) {
            row.warn("the data has no column '" + model.output() + "', so every step rests on the inputs alone");
        }
        model.caveat().ifPresent(row::warn);
        if (tally.unsupported() > 0) {
            row.warn(Numbers.counted(tally.unsupported(), "step") + " of " + (layout.end() - first)
                    + " could not be simulated: " + String.join(" or ", model.inputs())
                    + " is absent there, or far outside what was fitted");
        }
        String filled = Numbers.counted(tally.filled(), "step") + " of " + model.output() + " filled";
        row.summarise(
                Double.isNaN(skill.nse())
                        ? filled
                        : "the simulation explains " + FitAnalysis.percent(skill.nse()) + " of the "
                                + Numbers.counted(skill.rows(), "value") + " observed, and its band holds "
                                + FitAnalysis.percent(skill.coverage()) + "; " + filled);
        findings.sketch(blocks, predictor::sketch);
        TimeAxis axis = layout.axis();
        findings.addPerBlock(
                PREDICTIONS, blocks, block -> rows(predictor.predict(block), predictor.start(block), axis));
    }

    private static Rows rows(Predictions predictions, long start, TimeAxis axis) {
        Rows rows = new Rows(PREDICTIONS);
        List<double[]> columns = predictions.columns();
        Object[] cells = new Object[columns.size() + 2];
        for (int step = 0; step < predictions.observed().length; step++) {
            cells[0] = axis.timeAt(start + step);
            for (int c = 0; c < columns.size(); c++) {
                cells[c + 1] = columns.get(c)[step];
            }
            cells[cells.length - 1] = !Double.isNaN(predictions.observed()[step])
                    ? "observed"
                    : Double.isNaN(predictions.simulated()[step]) ? "unsupported" : "filled";
            rows.add(cells);
        }
        return rows;
    }

    @Override
    public boolean sketches() {
        return true;
    }

    @Override
    public Notability notability() {
        return Notability.ofFits("nse");
    }
}
