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
import io.lagwise.regression.ResponseWords;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.LagRange;
import io.lagwise.series.Layout;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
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
    private static final String DRIFT = "drift in words";
    private static final String MAIN_INPUT = "main_input";
    static final String SUITED_LAGS = "suited lags";

    private static final String KNOT = "s50";
    private static final String HALVES = "p50";
    private static final int MOST_PLAIN_LAGS = 80;

    /** The fit that the tests come from. */
    IrfOptions fullest() {
        return linear().withInputKnots(KNOT).withSplit(Split.byElapsed(HALVES));
    }

    private IrfOptions linear() {
        return IrfOptions.lags(options.lags().first(), options.lags().last());
    }

    @Override
    public List<Field> fields() {
        return List.of(
                Field.real("gain_se"),
                Field.text(MAIN_INPUT),
                Field.whole("rows"),
                Field.whole("delay"),
                Field.real("residual_error"),
                Field.real("noise_floor"),
                Field.real("headroom"),
                Field.real("stationary_window"));
    }

    @Override
    public List<Table> tables() {
        return List.of(CURVES);
    }

    @Override
    public void test(Series series, Blocks blocks, ColumnStats[] stats, Findings findings) {
        StationRow row = findings.station();
        Layout layout = series.layout();
        IrfResult fit = fit(series, row);
        fit.warnings().forEach(row::warn);
        List<String> fitted =
                fit.curves().stream().map(IrfCurve::input).distinct().toList();
        Contrasts contrasts = new Contrasts(
                fit,
                fitted,
                Quality.spreads(
                        blocks, stats, fitted.stream().mapToInt(layout::column).toArray()),
                blocks,
                layout);
        Views main = contrasts.main();
        Response average = contrasts.response(main, View.AVERAGE);
        Response.Estimate gain = average.summary(Response.Feature.GAIN);
        Flag.RESPONDS.record(row, contrasts.responds(), gain.value());
        Contrasts.Difference bend = contrasts.compare(View.LIGHT, View.HEAVY);
        Flag.NONLINEAR.record(row, bend.pValue(), bend.effect());
        Contrasts.Difference drift = contrasts.compare(View.EARLY, View.LATE);
        Flag.DRIFTING.record(row, drift.pValue(), drift.effect());
        row.set("gain_se", gain.se()).set(MAIN_INPUT, main.input()).set("rows", fit.rows());
        row.set(PEAK, ResponseWords.sentence(output, main.input(), average, layout.axis()));
        row.set(BEND, contrasts.inWords(main, View.LIGHT, View.HEAVY))
                .set(DRIFT, contrasts.inWords(main, View.EARLY, View.LATE));
        row.set(
                SUITED_LAGS,
                LagChecks.suited(series, output, inputs, options.lags(), fit.arOrder(), row)
                        .toString());
        addCurves(contrasts, layout.axis(), findings.rows(CURVES));
        if (Flag.RESPONDS.possible(row)) {
            new FollowUps(output, inputs, options).run(series, main.input(), row);
        }
    }

    /** The fullest fit that the station allows. */
    private IrfResult fit(Series series, StationRow row) {
        try {
            return Irf.fit(series, output, inputs, fullest());
        } catch (StationException withKnot) {
            try {
                IrfResult fit = Irf.fit(series, output, inputs, linear().withSplit(Split.byElapsed(HALVES)));
                row.warn("nonlinearity is not tested (" + withKnot.getMessage() + ")");
                return fit;
            } catch (StationException inHalves) {
                IrfResult fit = Irf.fit(series, output, inputs, linear());
                row.warn("nonlinearity and drift are not tested (" + inHalves.getMessage() + ")");
                return fit;
            }
        }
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
        Flag.NONLINEAR.judge(stations, Flag.RESPONDS::raised);
        Flag.DRIFTING.judge(stations, Flag.RESPONDS::raised);
        for (StationRow row : stations) {
            if (!Flag.RESPONDS.raised(row)) {
                Stream.of("delay", "residual_error", "noise_floor", "headroom")
                        .forEach(column -> row.set(column, null));
            }
            if (!Flag.DRIFTING.raised(row)) {
                row.set("stationary_window", null);
            }
        }
    }

    @Override
    public String sentence(StationRow row) {
        if (!Flag.RESPONDS.raised(row)) {
            return output + " shows no response to " + String.join(" or ", inputs);
        }
        String peak = String.valueOf(row.get(PEAK));
        return (peak.endsWith("per unit") ? peak : output + " responds faintly to " + row.get(MAIN_INPUT))
                + (Flag.NONLINEAR.raised(row)
                        ? ". High " + row.get(MAIN_INPUT) + " gives, per unit, " + row.get(BEND)
                        : "")
                + (Flag.DRIFTING.raised(row) ? ". The second half of the record has " + row.get(DRIFT) : "");
    }

    @Override
    public List<String> advice(StationRow row) {
        LagRange lags = LagRange.parse(String.valueOf(row.get(SUITED_LAGS)));
        List<String> words = new ArrayList<>(List.of("irf"));
        inputs.forEach(input -> words.addAll(Shell.option("--x", input)));
        words.addAll(Shell.option("--y", output));
        words.addAll(Shell.option("--lags", lags.toString()));
        // Knots are closest at the first lag, which suits a peak only if that lag is not negative.
        if (lags.first() >= 0 && lags.count() > MOST_PLAIN_LAGS) {
            Collections.addAll(words, "--lag-knots", "20");
        }
        if (Flag.NONLINEAR.raised(row)) {
            Collections.addAll(words, "--input-knots", KNOT);
        }
        if (Flag.DRIFTING.raised(row)) {
            Collections.addAll(words, "--split", "elapsed=" + HALVES);
        }
        return words;
    }
}
