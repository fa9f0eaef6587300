package io.lagwise.nsmap;

import io.lagwise.fault.StationException;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Gathered;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import io.lagwise.series.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * The columns of a series that a fit reads.
 *
 * @param names the target, then the covariates
 */
record Channels(Series series, List<String> names) {
    /** Surrogates forget their past across a gap of this many steps, or nearly. */
    private static final int LONGEST_GAP = 200;

    /** The heap that a value takes at the peak, with its copies and those of the surrogates. */
    private static final int BYTES_PER_VALUE = 48;

    int[] positions() {
        return names.stream().mapToInt(series.layout()::column).toArray();
    }

    Workers workers() {
        return series.workers();
    }

    TimeAxis axis() {
        return series.layout().axis();
    }

    /** The columns as arrays. Fails the station if one is empty or constant, or if they would not fit into memory. */
    Gathered gather(Lags lags) {
        int[] positions = positions();
        Blocks blocks = series.blocks(Overlap.NONE);
        ColumnStats[] stats = ColumnStats.of(blocks);
        for (int c = 0; c < positions.length; c++) {
            stats[positions[c]].requireVarying(names.get(c));
        }
        if (lags.reach() >= series.layout().steps()) {
            throw Problem.tooShort(names.get(0), 0, lags);
        }
        int gap = Math.max(LONGEST_GAP, lags.reach() + 1);
        long length = blocks.pass(block -> (long) block.length() + gap, Long::sum);
        long most = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE / (stats.length + 2));
        if (length > most) {
            throw new StationException("too long: '" + names.get(0) + "' takes " + Numbers.counted(length, "step")
                    + ", and the limit with " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory is "
                    + Numbers.counted(most, "step") + ": use a longer --step, --from and --to, or more memory");
        }
        Gathered all = Gathered.of(series, gap);
        return new Gathered(
                all.indexes(),
                Arrays.stream(positions).mapToObj(c -> all.columns()[c]).toArray(double[][]::new));
    }
}
