package io.lagwise.diagnose;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Shell;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.diagnose.Views.View;
import io.lagwise.fault.StationException;
import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfCurve;
import io.lagwise.irf.IrfOptions;
import io.lagwise.irf.IrfResult;
import io.lagwise.irf.Split;
import io.lagwise.regression.Response;
import io.lagwise.regression.ResponseRows;
import io.lagwise.regression.ResponseWords;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.LagRange;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import io.lagwise.watch.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Judges a station by its response to its inputs. */
record ResponseTriage(String output, List<String> inputs, DiagnoseOptions options) implements Triage {
    private static final Table CURVES = Table.of(
            "irf",
            Field.text("input"),
            Field.text("curve"),
            Field.whole("lag"),
            Field.real("lag_time"),
            Field.real("irf"),
            Field.real("se"),
            Field.text("lag_unit"));

    // What a station's row carries to the driver, for its sentence and its advice.
    private static final String PEAK = "peak in words";
    private static final String BEND = "bend in words";
    private static final String CLOSER = "options of a closer look";
    private static final String EVIDENT = "responds by its skill";
    private static final String MAIN_INPUT = "main_input";

    private static final String HALVES = "p50";
    private static final int MOST_PLAIN_LAGS = 80;

    /** With a split or a knot, more lags than this are advised with knots. */
    private static final int MOST_SPLIT_LAGS = 40;

    /** From this skill on, a model is clearly better than the season. */
    private static final double SOME_SKILL = 0.05;

    /** Less than this may be luck: a slow river has few independent years. */
    private static final double AMPLE_SKILL = 0.5;

    /** The p-value that a response needs without the cycles, and a tenth of it where there is no skill. */
    private static final double SURE = 0.01;

    /** The model allows for the season in a record of over so many years, and a very short one hardly has any. */
    private static final double SEASON_FROM = 3.4;

    private static final double SEASON_UNDER = 0.25;

    /** The fit that the tests come from. */
    IrfOptions fullest() {
        return linear().withInputKnots(Splits.KNOT).withSplit(Split.byElapsed(HALVES));
    }

    private IrfOptions linear() {
        return IrfOptions.lags(options.lags().first(), options.lags().last());
    }

    @Override
    public List<Field> fields() {
        List<Field> own = List.of(
                Field.real("gain_se"),
                Field.text(MAIN_INPUT),
                Field.whole("rows"),
                Field.whole("delay"),
                Field.real("residual_error"),
                Field.real("noise_floor"),
                Field.real("headroom"),
                Field.real("stationary_window"));
        return Stream.of(own, ModelChecks.FIELDS, Drift.FIELDS, List.of(Field.real("peak_lag_time"), ResponseRows.UNIT))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Table> tables() {
        return List.of(CURVES, Event.TABLE);
    }

    @Override
    public void test(Series whole, Blocks blocks, ColumnStats[] stats, Findings findings) {
        ModelChecks.Outcome checked = new ModelChecks(output, inputs, options).run(whole, blocks, findings);
        Series series = checked.sound();
        StationRow row = findings.station();
        Layout layout = series.layout();
        IrfResult fit = fit(series, row);
        fit.doubts().forEach(row::warn);
        List<String> fitted =
                fit.curves().stream().map(IrfCurve::input).distinct().toList();
        Contrasts contrasts = contrasts(fit, layout, blocks, stats);
        Views main = contrasts.main();
        Response average = contrasts.response(main, View.AVERAGE);
        Response.Estimate gain = average.summary(Response.Feature.GAIN);
        double responds = contrasts.responds();
        boolean evident = evident(layout, row);
        Flag.RESPONDS.record(
                row, responds, gain.value(), evident || (responds < Flag.LEVEL && beyondSeason(series, fitted, row)));
        row.set(EVIDENT, evident);
        Contrasts.Difference bend = contrasts.compare(View.LIGHT, View.HEAVY);
        Flag.NONLINEAR.record(row, bend.pValue(), bend.effect());
        Drift.record(
                row,
                output,
                layout,
                contrasts.compare(View.EARLY, View.LATE),
                contrasts.inWords(main, View.EARLY, View.LATE),
                checked.change());
        row.set("gain_se", gain.se()).set(MAIN_INPUT, main.input()).set("rows", fit.rows());
        ResponseRows.setHeadline(row, average, layout.axis());
        row.set(PEAK, ResponseWords.sentence(output, main.input(), average, layout.axis()));
        row.set(BEND, contrasts.inWords(main, View.LIGHT, View.HEAVY));
        LagRange lags = LagChecks.suited(series, output, inputs, options.lags(), fit.arOrder(), row);
        row.set(CLOSER, new Splits.Choice(lags, false, ""));
        addCurves(contrasts, layout.axis(), findings.rows(CURVES));
        if (evident || Flag.RESPONDS.possible(row)) {
            if (ModelChecks.sparse(row)) {
                row.warn("no delay, headroom or stationary_window: '" + output + "' is sparse");
            } else {
                new FollowUps(output, inputs, options).run(series, main.input(), row);
            }
            if (Flag.NONLINEAR.possible(row) || gainsByStates(row)) {
                row.set(CLOSER + " if nonlinear", new Splits(series, output, fitted).best(lags, main.input()));
            }
        }
    }

    private static Contrasts contrasts(IrfResult fit, Layout layout, Blocks blocks, ColumnStats[] stats) {
        List<String> fitted =
                fit.curves().stream().map(IrfCurve::input).distinct().toList();
        int[] columns = fitted.stream().mapToInt(layout::column).toArray();
        return new Contrasts(fit, fitted, Quality.spreads(blocks, stats, columns), blocks, layout);
    }

    private static boolean gainsByStates(StationRow row) {
        return row.number(ModelChecks.NONLINEAR_SKILL) >= Flag.SMALLEST_EFFECT
                && row.number(ModelChecks.SKILL) >= SOME_SKILL;
    }

    /** Whether skill alone shows a response, as it can where the output is too sparse or too slow for the lags. */
    private static boolean evident(Layout layout, StationRow row) {
        double years = Dates.years(layout);
        return row.number(ModelChecks.SKILL) >= AMPLE_SKILL && (years >= SEASON_FROM || !(years > SEASON_UNDER));
    }

    /**
     * Whether a response is more than a cycle that the columns share. A real one may have little skill, under a trend
     * or much noise, so it is tested again without the cycles.
     */
    private boolean beyondSeason(Series series, List<String> fitted, StationRow row) {
        double skill = row.number(ModelChecks.SKILL);
        Series anomalies = Cycles.removed(
                Triage.gatherable(series, row),
                Math.max(0, options.lags().last()) + options.lags().count() + IrfOptions.HIGHEST_ORDER);
        try {
            Blocks blocks = anomalies.blocks(Overlap.NONE);
            IrfResult fit = Irf.fit(anomalies, output, fitted, linear());
            return contrasts(fit, anomalies.layout(), blocks, ColumnStats.of(blocks))
                            .responds()
                    < (skill < SOME_SKILL ? SURE / 10 : SURE);
        } catch (StationException nothingLeft) {
            return skill >= SOME_SKILL;
        }
    }

    /** The fullest fit that the station allows. */
    private IrfResult fit(Series series, StationRow row) {
        try {
            return ample(Irf.fit(series, output, inputs, fullest()));
        } catch (StationException withKnot) {
            try {
                IrfResult fit = ample(Irf.fit(series, output, inputs, linear().withSplit(Split.byElapsed(HALVES))));
                row.warn("nonlinearity is not tested (" + reason(withKnot, row) + ")");
                return fit;
            } catch (StationException inHalves) {
                IrfResult fit = Irf.fit(series, output, inputs, linear());
                row.warn("nonlinearity and a change of shape are not tested (" + reason(inHalves, row) + ")");
                return fit;
            }
        }
    }

    private static IrfResult ample(IrfResult fit) {
        if (fit.rows() < 2L * fit.coefficients()) {
            throw new StationException(Numbers.counted(fit.rows(), "row") + " are too few for "
                    + Numbers.counted(fit.coefficients(), "coefficient") + ": use fewer --lags");
        }
        return fit;
    }

    private String reason(StationException fault, StationRow row) {
        return ModelChecks.sparse(row)
                ? "'" + output + "' is sparse: use fewer --lags"
                : String.valueOf(fault.getMessage());
    }

    private static void addCurves(Contrasts contrasts, TimeAxis axis, Rows rows) {
        for (Views views : contrasts.views()) {
            for (View view : views.weights().keySet()) {
                Response response = contrasts.response(views, view);
                String curve = view.name().toLowerCase(Locale.ROOT);
                int[] lags = response.lags();
                double[] irf = response.irf();
                double[] se = response.se();
                for (int i = 0; i < lags.length; i++) {
                    rows.add(views.input(), curve, lags[i], lags[i] * axis.stepInUnits(), irf[i], se[i], axis.unit());
                }
            }
        }
    }

    @Override
    public void judge(List<StationRow> stations) {
        Flag.RESPONDS.judge(stations, row -> true);
        stations.stream()
                .filter(row -> Boolean.TRUE.equals(row.get(EVIDENT)))
                .forEach(row -> row.set(Flag.RESPONDS.column(), true));
        Flag.NONLINEAR.judge(stations, Flag.RESPONDS::raised);
        Flag.DRIFTING.judge(stations, Flag.RESPONDS::raised);
        for (StationRow row : stations) {
            if (!Flag.RESPONDS.raised(row)) {
                Stream.of(
                                "delay",
                                "residual_error",
                                "noise_floor",
                                "headroom",
                                ModelChecks.NONLINEAR_SKILL,
                                ModelChecks.STATE)
                        .forEach(column -> row.set(column, null));
            }
            if (!Flag.DRIFTING.raised(row)) {
                row.set("stationary_window", null);
                Drift.FIELDS.forEach(field -> row.set(field.name(), null));
            }
        }
    }

    /** The gravest finding comes first. */
    @Override
    public String sentence(StationRow row) {
        List<String> parts = new ArrayList<>();
        if (Flag.RESPONDS.raised(row)) {
            if (Flag.DRIFTING.raised(row)) {
                parts.add(Drift.sentence(row));
            }
            String peak = String.valueOf(row.get(PEAK));
            parts.add(
                    peak.contains(" per unit")
                            ? peak
                            : output + " responds to " + String.join(" or ", inputs) + ", with no clear peak");
            if (gainsByStates(row) && row.get(ModelChecks.STATE) != null) {
                parts.add("a nonlinear model removes " + Math.round(100 * row.number(ModelChecks.NONLINEAR_SKILL))
                        + "% of the linear one's error: " + row.get(ModelChecks.STATE));
            } else if (Flag.NONLINEAR.raised(row)) {
                parts.add("high " + row.get(MAIN_INPUT) + " gives, per unit, " + row.get(BEND));
            }
        } else {
            parts.add(output + " shows no response to " + String.join(" or ", inputs)
                    + (Flag.RESPONDS.significant(row) ? " beyond what a shared season or chance gives" : ""));
        }
        if (row.get(ModelChecks.GRAVEST) instanceof String event) {
            if (row.get(ModelChecks.URGENCY) != null) {
                return event + "; otherwise, " + parts.get(0);
            }
            parts.add(event);
        }
        return String.join("; ", parts);
    }

    @Override
    public List<String> advice(StationRow row) {
        boolean nonlinear = Flag.NONLINEAR.raised(row) || (Flag.RESPONDS.raised(row) && gainsByStates(row));
        Splits.Choice choice = row.get(nonlinear ? CLOSER + " if nonlinear" : CLOSER) instanceof Splits.Choice found
                ? found
                : new Splits.Choice(options.lags(), false, "");
        List<String> cuts = new ArrayList<>();
        // Two splits leave too few rows in a class for a knot as well.
        if (choice.knot() && (choice.split().isEmpty() || !Flag.DRIFTING.raised(row))) {
            Collections.addAll(cuts, "--input-knots", Splits.KNOT);
        }
        if (!choice.split().isEmpty()) {
            cuts.addAll(Shell.option("--split", choice.split()));
        }
        if (Flag.DRIFTING.raised(row)) {
            Collections.addAll(cuts, "--split", Drift.split(row));
        }
        LagRange lags = choice.lags();
        // A sparse output has too few rows for a curve at every lag, and fit finds its memory by itself.
        boolean sparse = ModelChecks.sparse(row) && !Flag.DRIFTING.raised(row);
        List<String> words = new ArrayList<>(List.of(sparse ? "fit" : "irf"));
        inputs.forEach(input -> words.addAll(Shell.option("--x", input)));
        words.addAll(Shell.option("--y", output));
        if (sparse) {
            return words;
        }
        words.addAll(Shell.option("--lags", lags.toString()));
        // Knots are closest at the first lag, which suits a peak only if that lag is not negative.
        if (lags.first() >= 0 && lags.count() > (cuts.isEmpty() ? MOST_PLAIN_LAGS : MOST_SPLIT_LAGS)) {
            Collections.addAll(words, "--lag-knots", ModelChecks.sparse(row) ? "6" : "20");
        }
        words.addAll(cuts);
        return words;
    }
}
