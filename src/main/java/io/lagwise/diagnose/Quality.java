package io.lagwise.diagnose;

import io.lagwise.analysis.StationRow;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import java.util.Arrays;

/** Faults of a record that no fit is needed to see. */
final class Quality {
    /** A value that stands for this many steps is stuck. */
    private static final int STUCK_STEPS = 48;

    private static final double MOST_STUCK = 0.05;
    private static final double MOST_MISSING = 0.2;

    /** What the checks must see before a block. */
    static final Overlap OVERLAP = new Overlap(STUCK_STEPS, 0);

    private Quality() {}

    static void check(Layout layout, Blocks blocks, ColumnStats[] stats, String output, StationRow row) {
        for (int c = 0; c < stats.length; c++) {
            double missing = 1 - (double) stats[c].present() / layout.steps();
            if (missing > MOST_MISSING && stats[c].present() > 0) {
                row.warn("many gaps: '" + layout.names().get(c) + "' is missing at " + Math.round(100 * missing)
                        + "% of the steps");
            }
        }
        int column = layout.column(output);
        long stuck = blocks.pass(block -> stuckSteps(block, column), Long::sum);
        if (stuck > MOST_STUCK * stats[column].present()) {
            row.warn("a stuck sensor, or a dry stream: '" + output + "' does not change for "
                    + Math.round(100.0 * stuck / stats[column].present()) + "% of the record");
        }
    }

    /** The steps in runs of one value that are long enough. A run's first steps are counted when it gets there. */
    private static Long stuckSteps(Block block, int column) {
        double[] values = block.column(column);
        long stuck = 0;
        for (int j = 1, run = 1; j < block.to(); j++) {
            run = values[j] == values[j - 1] ? run + 1 : 1;
            if (j >= block.from() && run >= STUCK_STEPS) {
                stuck += run == STUCK_STEPS ? STUCK_STEPS : 1;
            }
        }
        return stuck;
    }

    /** The standard deviation of each of these columns. */
    static double[] spreads(Blocks blocks, ColumnStats[] stats, int[] columns) {
        ColumnStats[] squares = ColumnStats.of(
                blocks,
                block -> block.withColumns(Arrays.stream(columns)
                        .mapToObj(c -> {
                            double mean = stats[c].mean();
                            return Arrays.stream(block.column(c))
                                    .map(value -> (value - mean) * (value - mean))
                                    .toArray();
                        })
                        .toArray(double[][]::new)));
        return Arrays.stream(squares)
                .mapToDouble(square -> Math.sqrt(square.mean()))
                .toArray();
    }
}
