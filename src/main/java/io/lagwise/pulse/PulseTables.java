package io.lagwise.pulse;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.series.Block;
import io.lagwise.series.Gathered;
import io.lagwise.series.TimeAxis;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Stream;

/** The tables of {@code pulse}. */
final class PulseTables {
    static final Table INNOVATIONS = Table.of(
            "innovations",
            Field.time("time"),
            Field.real("observed"),
            Field.real("innovation"),
            Field.real("amplitude"));

    private static final Table FILTER =
            Table.of("filter", Field.whole("lag"), Field.real("coefficient"), Field.real("se"));
    private static final Table MOVING_AVERAGE = new Table("moving_average", FILTER.fields());
    private static final Table PULSE = Table.of(
            "pulse",
            Field.whole("lag"),
            Field.real("lag_time"),
            Field.text("lag_unit"),
            Field.real("pulse"),
            Field.real("superposed"),
            Field.real("minimum_delay"));
    private static final Table HISTOGRAM =
            Table.of("histogram", Field.whole("bin"), Field.real("lower"), Field.real("upper"), Field.whole("count"));
    private static final Table SPECTRUM =
            Table.of("spectrum", Field.real("frequency"), Field.real("period"), Field.real("power"));
    private static final Table SEARCH = Table.of(
            "search",
            Field.whole("trial"),
            Field.text("start"),
            Field.whole("order"),
            Field.whole("first_lag"),
            Field.whole("last_lag"),
            Field.whole("rows"),
            Field.whole("dependence_lags"),
            Field.real("measure"),
            Field.real("score"),
            Field.real("dependence_ratio"),
            Field.flag("settled"),
            Field.flag("chosen"),
            Field.text("coefficients"));

    private static final int FREQUENCIES = 128;
    private static final int MOST_BINS = 100;

    private PulseTables() {}

    static List<Table> all(boolean movingAverage) {
        return Stream.of(FILTER, MOVING_AVERAGE, PULSE, INNOVATIONS, HISTOGRAM, SPECTRUM, SEARCH)
                .filter(table -> movingAverage || !table.equals(MOVING_AVERAGE))
                .toList();
    }

    /** Fills all but the innovations. {@code step} is the length of a lag in the unit. */
    static void fill(PulseResult result, PulseOptions options, double step, String unit, Findings findings) {

        Filter pulse = result.pulse();
        Filter twin = result.minimumDelayPulse();
        double[] superposed = result.superposedPulse();
        for (int lag = pulse.firstLag(); lag <= pulse.lastLag(); lag++) {
            findings.rows(PULSE)
                    .add(lag, lag * step, unit, pulse.at(lag), superposed[lag - pulse.firstLag()], twin.at(lag));
        }
        for (int f = 0; f <= FREQUENCIES; f++) {
            double frequency = 0.5 * f / FREQUENCIES;
            double power = result.spectrum(frequency);
            findings.rows(SPECTRUM)
                    .add(frequency, f == 0 ? null : step / frequency, Double.isFinite(power) ? power : null);
        }
        addHistogram(result.amplitudes().values(), findings.rows(HISTOGRAM));
        addSearch(result.solution(), options.method(), findings.rows(SEARCH));
    }

    /** The coefficients, with the errors that {@link PulseResult#coefficientErrors()} gives. */
    static void addFilters(PulseResult result, double[] errors, boolean movingAverage, Findings findings) {
        PrimitiveIterator.OfDouble next = Arrays.stream(errors).iterator();
        addFilter(result.filter(), next, findings.rows(FILTER));
        if (movingAverage) {
            addFilter(result.movingAverage(), next, findings.rows(MOVING_AVERAGE));
        }
    }

    private static void addFilter(Filter filter, PrimitiveIterator.OfDouble errors, Rows rows) {
        for (int lag = filter.firstLag(); lag <= filter.lastLag(); lag++) {
            rows.add(lag, filter.at(lag), lag == 0 ? 0 : errors.nextDouble());
        }
    }

    private static void addHistogram(double[] values, Rows rows) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double span = range.getMax() - range.getMin();
        int bins = span == 0 ? 1 : (int) Math.min(MOST_BINS, Math.ceil(2 * Math.cbrt(values.length)));
        long[] counts = new long[bins];
        for (double value : values) {
            counts[Math.min(bins - 1, (int) ((value - range.getMin()) / span * bins))]++;
        }
        for (int bin = 0; bin < bins; bin++) {
            rows.add(
                    bin + 1, range.getMin() + span * bin / bins, range.getMin() + span * (bin + 1) / bins, counts[bin]);
        }
    }

    private static void addSearch(Solution solution, PulseMethod method, Rows rows) {
        int chosen = solution.trials().lastIndexOf(solution.chosen());
        for (int t = 0; t < solution.trials().size(); t++) {
            Trial trial = solution.trials().get(t);
            rows.add(
                    t + 1,
                    trial.start(),
                    trial.order(),
                    trial.model().filter().firstLag(),
                    trial.model().filter().lastLag(),
                    trial.rows(),
                    trial.lags() == 0 ? null : trial.lags(),
                    trial.measure(),
                    trial.score(method),
                    trial.ratio(),
                    trial.settled(),
                    t == chosen,
                    trial.model().toString());
        }
    }

    /** The innovations of a continuous filter, whose station is in one task. */
    static void addInnovations(PulseResult result, Gathered record, int column, TimeAxis axis, Rows rows) {
        long[] positions = result.positions();
        Amplitudes amplitudes = result.amplitudes();
        for (int r = 0; r < positions.length; r++) {
            double observed = record.columns()[column][Arrays.binarySearch(record.indexes(), positions[r])];
            double innovation = amplitudes.values()[r];
            rows.add(axis.timeAt(positions[r]), observed, innovation, innovation - amplitudes.median());
        }
    }

    /** The innovations of a block's own steps. A gap under the filter makes the sum NaN, and so no row. */
    static Rows innovations(Block block, int column, Filter filter, double median, TimeAxis axis) {
        Rows rows = new Rows(INNOVATIONS);
        double[] values = block.column(column);
        for (int n = block.from(); n < block.to(); n++) {
            double innovation = 0;
            for (int lag = filter.firstLag(); lag <= filter.lastLag(); lag++) {
                innovation += filter.at(lag) * values[n - lag];
            }
            if (!Double.isNaN(innovation)) {
                rows.add(axis.timeAt(block.indexAt(n)), values[n], innovation, innovation - median);
            }
        }
        return rows;
    }
}
