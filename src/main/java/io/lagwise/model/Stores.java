package io.lagwise.model;

import io.lagwise.series.Block;
import io.lagwise.series.TimeAxis;
import java.util.stream.IntStream;

/**
 * Stores that fill and drain. A store remembers without end, so it is started afresh at fixed times, a period apart,
 * and each run is used from its second period only. A value then rests on at most two periods of the past, wherever
 * the record or a block begins.
 */
final class Stores {
    /** A snowpack is three, whose thresholds differ as those of low and high ground do. */
    private static final int BANDS = 3;

    private Stores() {}

    /** Runs from its first state at position {@code start}, and writes positions {@code [from, to)}. */
    interface Store {
        void run(int start, int from, int to, double[] values);
    }

    /** The first position of each period, and then the block's length. With a period of 0 there is one. */
    static int[] starts(Block block, TimeAxis axis, double period) {
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int start = 0; start < block.length(); ) {
            double current = period == 0 ? 0 : Math.floor(axis.timeAt(block.indexAt(start)) / period);
            int end = block.length();
            for (int low = start + 1; period > 0 && low < end; ) {
                int middle = (low + end) >>> 1;
                if (Math.floor(axis.timeAt(block.indexAt(middle)) / period) > current) {
                    end = middle;
                } else {
                    low = middle + 1;
                }
            }
            starts.add(end);
            start = end;
        }
        return starts.build().toArray();
    }

    static double[] run(Store store, int[] starts) {
        double[] values = new double[starts[starts.length - 1]];
        for (int i = 0; i + 1 < starts.length; i++) {
            store.run(starts[Math.max(0, i - 1)], starts[i], starts[i + 1], values);
        }
        return values;
    }

    /**
     * The water that is not held as snow, and the melt.
     *
     * @param spread how far the bands' thresholds lie apart. Water turns from snow to rain over the same distance
     * @param rate the melt of one step for each unit of warmth above the threshold
     */
    static Store snow(double[] water, double[] warmth, double threshold, double spread, double rate) {
        return (start, from, to, values) -> {
            double[] packs = new double[BANDS];
            double steepness = 1 / spread;
            for (int j = start; j < to; j++) {
                double liquid = 0;
                for (int band = 0; band < BANDS; band++) {
                    double above = warmth[j] - threshold + (band - 1) * spread;
                    double share = 0.5 - above * steepness;
                    double frozen = share <= 0 ? 0 : share >= 1 ? water[j] : share * water[j];
                    double pack = packs[band] + frozen;
                    double melt = above <= 0 ? 0 : rate * above < pack ? rate * above : pack;
                    packs[band] = pack - melt;
                    liquid += water[j] - frozen + melt;
                }
                if (j >= from) {
                    values[j] = liquid / BANDS;
                }
            }
        };
    }

    /**
     * How full a soil is at the end of each step, from 0 to 1. At a level s it keeps 1 - s^2 of a surplus, meets
     * s (2 - s) of a deficit, and leaks in proportion to s^5, much as the production store of the model GR4J does.
     *
     * @param net the water less the demand for it
     * @param leak what a full store loses in a step
     */
    static Store soil(double[] net, double capacity, double leak) {
        return (start, from, to, values) -> {
            double level = 0.6;
            double drain = Math.min(0.2, leak / capacity);
            for (int j = start; j < to; j++) {
                double change = net[j] / capacity;
                double square = level * level;
                level += (change > 0
                                ? change * (1 - square) / (1 + change * (1 + level))
                                : change * level * (2 - level) / (1 - change * (2 - level)))
                        - drain * square * square * level;
                level = level < 0 ? 0 : level;
                if (j >= from) {
                    values[j] = level;
                }
            }
        };
    }

    /** What leaves a soil in each step: the part of a surplus that it does not keep, and its leak. */
    static double[] runoff(double[] net, double[] levels, double leak) {
        double[] values = new double[net.length];
        for (int j = 1; j < values.length; j++) {
            double level = (levels[j - 1] + levels[j]) / 2;
            double square = level * level;
            values[j] = (net[j] > 0 ? net[j] * square : 0) + leak * square * square * level;
        }
        return values;
    }
}
