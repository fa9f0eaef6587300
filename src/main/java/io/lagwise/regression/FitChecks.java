package io.lagwise.regression;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.Optional;

/** What every lagged regression says of a poor simulation, and of a record that it can hardly use. */
public final class FitChecks {
    /** A simulation that explains less than this share of the variance is poor. */
    private static final double POOR = 0.25;

    /** One that explains so much more is far better. */
    private static final double FAR = 0.15;

    private FitChecks() {}

    /** Whether another fit's {@code simulation_r2} is far better, and itself not poor. */
    public static boolean farBetter(double other, double own) {
        return other >= POOR && !(other - own < FAR);
    }

    /** Whether the inputs explain little of the output. */
    public static boolean poor(double simulationR2) {
        return simulationR2 < POOR;
    }

    /** "the simulation explains 12% of 'flow' (simulation_r2 0.12)". */
    public static String explained(String output, double simulationR2) {
        long percent = Math.round(100 * simulationR2);
        return "the simulation explains " + (percent > 0 ? percent + "%" : "nothing") + " of '" + output + "'"
                + (Double.isNaN(simulationR2) ? "" : " (simulation_r2 " + figure(simulationR2) + ")");
    }

    /** A share of variance, to two decimals. */
    public static String figure(double share) {
        return Numbers.plain(Math.rint(100 * share) / 100);
    }

    /**
     * Says why a fit used under half of the record's steps, unless the output's long gaps are all the cause.
     *
     * @param rows those that the fit used
     * @param noOwnLags the option that fits without the output's own past
     */
    public static Optional<String> ofRowsLost(Series series, String output, long rows, String noOwnLags) {
        if (2 * rows > series.layout().steps()) {
            return Optional.empty();
        }
        int column = series.layout().column(output);
        Blocks blocks = series.blocks(new Overlap(1, 0));
        Readings readings = blocks.pass(block -> Readings.of(block, column), Readings::plus);
        blocks.release();
        if (readings.count > 2 && 2 * readings.following <= readings.count) {
            long apart = Math.max(2, Math.round((readings.last - readings.first) / (readings.count - 1.0)));
            TimeAxis axis = series.layout().axis();
            return Optional.of("'" + output + "' is sparse, with a value every " + axis.describeLag((double) apart)
                    + " on average, so its own past cannot be used (" + noOwnLags
                    + "), short lags are noisy and the errors may be"
                    + " too small: use a longer --step, or the command fit");
        }
        return rows > 0 && 2 * rows < readings.count
                ? Optional.of("only " + rows + " of the " + Numbers.counted(readings.count, "value") + " of '" + output
                        + "' have every lag present: use fewer --lags, or a longer --step that closes the gaps")
                : Optional.empty();
    }

    /** The output's values: how many, how many follow another directly, and the steps of the first and last. */
    private record Readings(long count, long following, long first, long last) implements Serializable {
        static Readings of(Block block, int column) {
            double[] values = block.column(column);
            long count = 0;
            long following = 0;
            long first = Long.MAX_VALUE;
            long last = Long.MIN_VALUE;
            for (int j = block.from(); j < block.to(); j++) {
                if (!Double.isNaN(values[j])) {
                    count++;
                    following += Double.isNaN(values[j - 1]) ? 0 : 1;
                    first = Math.min(first, block.indexAt(j));
                    last = block.indexAt(j);
                }
            }
            return new Readings(count, following, first, last);
        }

        Readings plus(Readings other) {
            return new Readings(
                    count + other.count,
                    following + other.following,
                    Math.min(first, other.first),
                    Math.max(last, other.last));
        }
    }
}
