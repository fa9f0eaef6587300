package io.lagwise.pulse;

/**
 * The sum over any two pairs of {@code min(w(a), w(a')) min(w(b), w(b'))}, for a w that falls with the rank.
 *
 * <p>In rising order of a, the newest pair has the smaller w(a) of any two, and a Fenwick tree over the ranks of b
 * gives the rest. One tree over a million ranks would wait on memory at every step. So the ranks are cut into bands: a
 * small tree takes the pairs in different bands, and then each band is swept alone, within the processor's cache.
 */
final class JointSum {
    /** Not a power of two, or the bands' queues would compete for the same cache lines. */
    private static final int BAND = 6000;

    private final RankSums acrossBands;
    private final RankSums withinBand;

    // The pairs, queued by the band of b: where each queue ends, and each pair's w(a) and rank of b.
    private final int[] ends;
    private final double[] queuedDepth;
    private final int[] queuedRank;

    JointSum(int size) {
        ends = new int[size / BAND + 1];
        acrossBands = new RankSums(ends.length);
        withinBand = new RankSums(Math.min(size, BAND));
        queuedDepth = new double[size];
        queuedRank = new int[size];
    }

    /**
     * Sums over the pairs, given by rank.
     *
     * @param depth w
     * @param partnerRank for each a, its b or {@link LaggedPairs#NONE}
     * @param uses for each b, the number of its pairs
     */
    double of(double[] depth, int[] partnerRank, int[] uses) {
        int queued = 0;
        for (int band = 0; band < ends.length; band++) {
            ends[band] = queued;
            for (int b = band * BAND; b < Math.min(uses.length, (band + 1) * BAND); b++) {
                queued += uses[b];
            }
        }
        acrossBands.clear();
        double sum = 0;
        double earlier = 0;
        for (int a = 0; a < partnerRank.length; a++) {
            int b = partnerRank[a];
            if (b != LaggedPairs.NONE) {
                double excess = ends.length == 1 ? 0 : acrossBands.add(b / BAND, depth[b]);
                sum += depth[a] * (2 * (earlier - excess) + depth[b]);
                earlier += depth[b];
                int place = ends[b / BAND]++;
                queuedDepth[place] = depth[a];
                queuedRank[place] = b;
            }
        }
        double within = 0;
        int place = 0;
        for (int band = 0; band < ends.length; band++) {
            withinBand.clear();
            for (; place < ends[band]; place++) {
                int b = queuedRank[place];
                within += queuedDepth[place] * withinBand.add(b - band * BAND, depth[b]);
            }
        }
        return sum - 2 * within;
    }
}
