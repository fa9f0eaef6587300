package io.lagwise.watch;

import io.lagwise.series.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The steps that have both an output and a simulation, in rising order. */
record Pairs(long[] steps, double[] observed, double[] simulated) {
    /** Of a block with its overlap. The arrays are as long as the block's. */
    static Pairs of(Block block, double[] observed, double[] simulated) {
        int[] rows = IntStream.range(0, block.length())
                .filter(j -> !Double.isNaN(observed[j] + simulated[j]))
                .toArray();
        return new Pairs(
                Arrays.stream(rows).mapToLong(block::indexAt).toArray(),
                Arrays.stream(rows).mapToDouble(j -> observed[j]).toArray(),
                Arrays.stream(rows).mapToDouble(j -> simulated[j]).toArray());
    }

    int size() {
        return steps.length;
    }

    /** The steps from the first pair to the last. */
    long span() {
        return steps[size() - 1] - steps[0] + 1;
    }

    /** The first pair that is not before a step; the size if there is none. */
    int at(long step) {
        int found = Arrays.binarySearch(steps, step);
        return found >= 0 ? found : -found - 1;
    }
}
