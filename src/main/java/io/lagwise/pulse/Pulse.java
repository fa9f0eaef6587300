package io.lagwise.pulse;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Gathered;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import io.lagwise.series.Workers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Blind deconvolution (Scargle 1981). A record is taken as one pulse shape, repeated with independent amplitudes. The
 * two-sided filter whose output is least dependent gives the amplitudes, and its inverse the shape.
 *
 * <pre>{@code
 * PulseResult fit = Pulse.fit(record, PulseOptions.defaults().withFilter(-1, 2));
 * }</pre>
 */
public final class Pulse {
    private static final double MICROS_IN_DAY = 86_400e6;
    private static final long MOST_ROWS = 10_000_000;

    /** What a search keeps for each row, without and with each dependence lag. */
    private static final int BYTES_PER_ROW = 220;

    private static final int BYTES_PER_LAG = 12;

    private Pulse() {}

    /**
     * Fits values on a regular grid, with NaN for gaps.
     *
     * @throws StationException if the values cannot be fitted; the message says why
     * @throws UsageException if the call is wrong
     */
    public static PulseResult fit(double[] values, PulseOptions options) {
        return fit(Series.of(Map.of("y", values)), "y", options);
    }

    /**
     * Fits values at any times with the continuous filter. The times must rise; a NaN value is left out. Lags count
     * {@linkplain PulseResult#spacing() knot spacings}.
     */
    public static PulseResult fit(double[] times, double[] values, PulseOptions options) {
        options.withContinuous(true).check();
        if (times.length != values.length) {
            throw new UsageException("there are " + times.length + " times for " + values.length + " values");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new UsageException("the times must be finite and rise, but position " + i + " has "
                        + Numbers.plain(times[i]) + ": sort the rows, and merge those of one time");
            }
        }
        long[] positions = present(values, LongStream.range(0, values.length).toArray());
        requireRoom("y", positions.length, options);
        return uneven("'y'", times, values, positions, options, Workers.SERIAL);
    }

    /** Fits a column of a station, which is gathered into one place. */
    public static PulseResult fit(Series series, String output, PulseOptions options) {
        options.check();
        int column = series.layout().column(output);
        requireRoom(output, ColumnStats.of(series.blocks(Overlap.NONE))[column].present(), options);
        Gathered gathered = Gathered.of(series, 1);
        double[] values = gathered.columns()[column];
        long[] indexes = gathered.indexes();
        String name = (options.difference() == 0 ? "'" : "the differenced '") + output + "'";
        if (options.continuous()) {
            TimeAxis axis = series.layout().axis();
            double[] times = Arrays.stream(indexes)
                    .mapToDouble(index -> timeAt(axis, index))
                    .toArray();
            return uneven(name, times, values, present(values, indexes), options, series.workers());
        }
        for (int pass = 0; pass < options.difference(); pass++) {
            for (int i = values.length - 1; i >= 0; i--) {
                values[i] = i == 0 ? Double.NaN : values[i] - values[i - 1];
            }
        }
        double[] times = Arrays.stream(indexes).asDoubleStream().toArray();
        return solve(name, Signal.of(values, times, null), present(values, indexes), 1, options, series.workers());
    }

    /** A step's time from step 0 in the unit of the knot spacing: days for dates, and otherwise the times' own. */
    static double timeAt(TimeAxis axis, long index) {
        return (axis.timeAt(index) - axis.timeAt(0)) / (axis.calendar() ? MICROS_IN_DAY : 1);
    }

    private static PulseResult uneven(
            String name, double[] times, double[] values, long[] positions, PulseOptions options, Workers workers) {
        requireRows(name, positions.length);
        double[] kept = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToDouble(i -> times[i])
                .toArray();
        double interval = Ranking.median(IntStream.range(1, kept.length)
                .mapToDouble(i -> kept[i] - kept[i - 1])
                .sorted()
                .toArray());
        double spacing = Double.isNaN(options.spacing()) ? interval : options.spacing();
        ContinuousFilter.requireSparse(spacing, interval);
        double[] steps =
                Arrays.stream(times).map(time -> (time - kept[0]) / spacing).toArray();
        return solve(name, Signal.of(values, steps, options.basis()), positions, spacing, options, workers);
    }

    private static long[] present(double[] values, long[] indexes) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToLong(i -> indexes[i])
                .toArray();
    }

    private static void requireRows(String name, int rows) {
        if (rows < FilterSupport.rowsNeeded(0)) {
            throw new StationException("too short: " + name + " has " + Numbers.counted(rows, "value")
                    + ", and a pulse takes more than " + FilterSupport.rowsNeeded(0));
        }
    }

    private static void requireRoom(String output, long rows, PulseOptions options) {
        PulseModel given = options.given();
        int lags = Math.max(options.dependenceLags(), given == null ? options.maxOrder() : given.order());
        long fitting = Runtime.getRuntime().maxMemory() / (BYTES_PER_ROW + (long) BYTES_PER_LAG * lags);
        if (rows > Math.min(MOST_ROWS, fitting)) {
            throw new StationException("too long: '" + output + "' has " + Numbers.counted(rows, "value")
                    + ", and the limit is " + Numbers.counted(Math.min(MOST_ROWS, fitting), "value")
                    + (fitting < MOST_ROWS ? " in this heap" : "") + ": use --from and --to, --window or --step");
        }
    }

    private static PulseResult solve(
            String name, Signal signal, long[] positions, double spacing, PulseOptions options, Workers workers) {
        requireRows(name, signal.size());
        DoubleSummaryStatistics extremes = Arrays.stream(signal.values()).summaryStatistics();
        double range = extremes.getMax() - extremes.getMin();
        if (range <= 8 * Math.ulp(signal.mean())) {
            throw new StationException(
                    name + " is constant at " + Numbers.rounded(signal.mean(), 6) + ", so it shows no pulses");
        }
        if (!(range > 1e-100 && range < 1e100)) {
            throw new StationException(name + " is infinite or spans less than 1e-100 or more than 1e100:"
                    + " rescale it, or name its fill value with --missing");
        }
        return new PulseResult(signal, positions, spacing, new FilterSearch(signal, options, workers).solve(), options);
    }
}
