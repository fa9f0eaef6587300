package io.lagwise.pulse;

/** The pairs of innovations that lie 1, 2 and more lags apart within one unbroken stretch. */
final class LaggedPairs {
    /** The partner of an innovation that has none. */
    static final int NONE = -1;

    private final int size;
    private final int[][] partners;
    private final int[] counts;

    /**
     * Pairs each innovation with the later one of its stretch that is nearest to a lag away, if that misses by less
     * than a step. On an even grid it misses by nothing.
     *
     * @param times the time of each innovation in steps, rising
     * @param bounds the first innovation of each stretch, and then their number
     */
    LaggedPairs(double[] times, int[] bounds, int lags) {
        size = times.length;
        partners = new int[lags][size];
        counts = new int[lags];
        for (int lag = 1; lag <= lags; lag++) {
            for (int s = 0; s + 1 < bounds.length; s++) {
                int end = bounds[s + 1];
                int near = bounds[s];
                for (int i = bounds[s]; i < end; i++) {
                    double target = times[i] + lag;
                    near = Math.max(near, i + 1);
                    while (near + 1 < end && times[near + 1] - target < target - times[near]) {
                        near++;
                    }
                    boolean found = near < end && Math.abs(times[near] - target) < 1 - Signal.SLACK;
                    partners[lag - 1][i] = found ? near : NONE;
                    counts[lag - 1] += found ? 1 : 0;
                }
            }
        }
    }

    /** The number of innovations. */
    int size() {
        return size;
    }

    int lags() {
        return counts.length;
    }

    /** For each innovation, the one that is this lag later, or {@link #NONE}. */
    int[] partners(int lag) {
        return partners[lag - 1];
    }

    int count(int lag) {
        return counts[lag - 1];
    }
}
