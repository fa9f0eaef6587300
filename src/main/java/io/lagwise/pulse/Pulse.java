package io.lagwise.pulse;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Gathered;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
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

    /** Fits a column of a station, which is gathered into one place. */
    public static PulseResult fit(Series series, String output, PulseOptions options) {
        options.check(false);
        Gathered gathered = gather(series, output, options);
        double[] values = gathered.columns()[series.layout().column(output)];
        long[] indexes = gathered.indexes();
        for (int pass = 0; pass < options.difference(); pass++) {
            for (int i = values.length - 1; i >= 0; i--) {
                values[i] = i == 0 ? Double.NaN : values[i] - values[i - 1];
            }
        }
        double[] times = Arrays.stream(indexes).asDoubleStream().toArray();
        String name = options.difference() == 0 ? "'" + output + "'" : "the differenced '" + output + "'";
        return solve(name, Signal.of(values, times, null), present(values, indexes), 1, options, series.workers());
    }

    /**
     * Fits values at any times with the continuous filter. The times must rise; a NaN value is left out. Lags count
     * {@linkplain PulseResult#spacing() knot spacings}.
     */
    public static PulseResult fit(double[] times, double[] values, PulseOptions options) {
        return fit("y", times, values, options, Workers.SERIAL);
    }

    static PulseResult fit(String output, double[] times, double[] values, PulseOptions options, Workers workers) {
        options.check(true);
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
        requireRows("'" + output + "'", positions.length);
        requireRoom(output, positions.length, options);
        double[] intervals = new double[positions.length - 1];
        Arrays.setAll(intervals, i -> times[(int) positions[i + 1]] - times[(int) positions[i]]);
        Arrays.sort(intervals);
        double spacing = Double.isNaN(options.spacing()) ? Ranking.median(intervals) : options.spacing();
        ContinuousFilter.requireSparse(spacing, Ranking.median(intervals));
        double[] steps =
                Arrays.stream(times).map(time -> (time - times[0]) / spacing).toArray();
        return solve(
                "'" + output + "'", Signal.of(values, steps, options.basis()), positions, spacing, options, workers);
    }

    /** The series as arrays, unless it is too long for that. */
    static Gathered gather(Series series, String output, PulseOptions options) {
        long rows = ColumnStats.of(series.blocks(Overlap.NONE))[series.layout().column(output)].present();
        requireRoom(output, rows, options);
        return Gathered.of(series, 1);
    }

    private static long[] present(double[] values, long[] indexes) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToLong(i -> indexes[i])
                .toArray();
    }

    private static void requireRows(String name, int rows) {
        if (rows < Window.rowsNeeded(0)) {
            throw new StationException("too short: " + name + " has " + Numbers.counted(rows, "value")
                    + ", and a pulse takes more than " + Window.rowsNeeded(0));
        }
    }

    private static void requireRoom(String output, long rows, PulseOptions options) {
        Model given = options.given();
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
        return new PulseResult(signal, positions, spacing, new Search(signal, options, workers).solve(), options);
    }
}
