package io.lagwise.diagnose;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Benjamini and Hochberg's control of the share of false flags. */
final class FalseDiscovery {
    private FalseDiscovery() {}

    /** The q-value of each p-value. NaN is no test, and stays NaN. */
    static double[] qValues(double[] pValues) {
        int[] rising = IntStream.range(0, pValues.length)
                .filter(i -> !Double.isNaN(pValues[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> pValues[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] qValues = pValues.clone();
        double smallest = 1;
        for (int rank = rising.length; rank > 0; rank--) {
            smallest = Math.min(smallest, pValues[rising[rank - 1]] * rising.length / rank);
            qValues[rising[rank - 1]] = smallest;
        }
        return qValues;
    }
}
