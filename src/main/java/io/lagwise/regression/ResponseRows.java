package io.lagwise.regression;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.StationRow;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The columns that the tables {@code irf} and {@code irf_summary} have after their keys, in every command. */
public final class ResponseRows {
    /** The columns of a response at one lag. */
    public static final List<Field> CURVE = List.of(
            Field.whole("lag"), Field.real("lag_time"), Field.real("irf"), Field.real("se"), Field.real("se_classic"));

    /** The column that names the unit of {@code lag_time}. */
    public static final Field UNIT = Field.text("lag_unit");

    /** The last columns of a response at one lag: the unit of {@code lag_time}, and the 95% band. */
    public static final List<Field> CURVE_END = List.of(UNIT, Field.real("lower"), Field.real("upper"));

    /** The columns of a response's summary. */
    public static final List<Field> SUMMARY = Stream.concat(
                    Arrays.stream(Response.Feature.values())
                            .map(feature -> feature.name().toLowerCase(Locale.ROOT))
                            .flatMap(name -> Stream.of(Field.real(name), Field.real(name + "_se"))),
                    Stream.of(Field.real("peak_lag_time"), UNIT))
            .toList();

    private ResponseRows() {}

    /** These columns of a stations table, and then those that {@link #setHeadline} fills. */
    public static List<Field> withHeadline(Field... own) {
        return Stream.concat(Stream.of(own), Stream.of(Field.real("gain"), Field.real("peak_lag_time"), UNIT))
                .toList();
    }

    /** Puts the figures that stations are ranked by into a station's row: the gain, and the lag of a clear peak. */
    public static void setHeadline(StationRow row, Response response, TimeAxis axis) {
        double lag = ResponseWords.hasPeak(response)
                ? response.summary(Response.Feature.PEAK_LAG).value()
                : Double.NaN;
        row.set("gain", response.summary(Response.Feature.GAIN).value())
                .set("peak_lag_time", lag * axis.stepInUnits())
                .set(UNIT.name(), axis.unit());
    }

    /** Adds a row for each lag: the keys, {@link #CURVE}, one cell of each extra column, and {@link #CURVE_END}. */
    public static void addCurve(Rows rows, List<?> keys, Response response, TimeAxis axis, double[]... extras) {
        int[] lags = response.lags();
        double[] values = response.irf();
        double[] se = response.se();
        double[] classic = response.seClassic();
        double[] lower = response.lower();
        double[] upper = response.upper();
        String unit = axis.unit();
        for (int i = 0; i < lags.length; i++) {
            List<Object> cells = new ArrayList<>(keys);
            Collections.addAll(cells, lags[i], lags[i] * axis.stepInUnits(), values[i], se[i], classic[i]);
            for (double[] extra : extras) {
                cells.add(extra[i]);
            }
            Collections.addAll(cells, unit, lower[i], upper[i]);
            rows.add(cells.toArray());
        }
    }

    /** Adds one row: the keys and {@link #SUMMARY}. */
    public static void addSummary(Rows rows, List<?> keys, Response response, TimeAxis axis) {
        List<Object> cells = new ArrayList<>(keys);
        for (Response.Feature feature : Response.Feature.values()) {
            Collections.addAll(
                    cells,
                    response.summary(feature).value(),
                    response.summary(feature).se());
        }
        Collections.addAll(
                cells, response.summary(Response.Feature.PEAK_LAG).value() * axis.stepInUnits(), axis.unit());
        rows.add(cells.toArray());
    }
}
