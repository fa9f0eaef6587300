package io.lagwise.pulse;

import java.util.Arrays;

/**
 * The sum over lags of the integral of {@code (F2(x, y) - F(x) F(y))^2} (Scargle 1981, eq. 98), equal to the double
 * sum of eq. 170 but in N log N time.
 *
 * <p>Let U be the largest innovation, {@code w(a) = U - a}, and g(a) the mean over all r of {@code min(w(a), w(r))}.
 * For the M pairs (a, b) of one lag the integral is
 *
 * <pre>
 * sum over two pairs of min(w(a), w(a')) min(w(b), w(b')) / M^2  -  2 sum of g(a) g(b) / M  +  (mean of g)^2
 * </pre>
 *
 * Those terms are of size U^2 and nearly cancel, so one large pulse would cost all the digits. Here w is measured from
 * the median instead. What that leaves out is exactly {@code U - median} times the integrals of {@code (Fa - F)^2} and
 * {@code (Fb - F)^2}, where Fa and Fb are the margins of F2, and those are sums of squares.
 */
final class Dependence implements Measure {
    private final LaggedPairs pairs;
    private final int size;
    private final Ranking ranking;
    private final JointSum joint;
    private final int[] rank;

    // By rank: w, g, the rank of the partner, and how often it is a partner.
    private final double[] depth;
    private final double[] meanDepth;
    private final int[] partnerRank;
    private final int[] uses;

    private double chance;

    Dependence(LaggedPairs pairs) {
        this.pairs = pairs;
        size = pairs.size();
        ranking = new Ranking(size);
        joint = new JointSum(size);
        rank = new int[size];
        depth = new double[size + 1];
        meanDepth = new double[size];
        partnerRank = new int[size];
        uses = new int[size];
    }

    @Override
    public double of(double[] innovations) {
        double[] sorted = ranking.sort(innovations);
        int[] origin = ranking.origin();
        double median = sorted[size / 2];
        double share = 1.0 / size;
        double above = 0;
        double overall = 0;
        double spread = 0;
        depth[size] = median - sorted[size - 1];
        for (int r = size - 1; r >= 0; r--) {
            rank[origin[r]] = r;
            depth[r] = median - sorted[r];
            meanDepth[r] = ((r + 1) * depth[r] + above) * share;
            above += depth[r];
            overall += meanDepth[r];
            double below = (r + 1) * share;
            spread += below * (1 - below) * (depth[r] - depth[r + 1]);
        }
        overall *= share;
        double total = 0;
        chance = 0;
        for (int lag = 1; lag <= pairs.lags(); lag++) {
            int count = pairs.count(lag);
            double cross = rankPartners(pairs.partners(lag));
            total += (joint.of(depth, partnerRank, uses) / count - 2 * cross) / count
                    + overall * overall
                    - depth[size] * margins(count);
            chance += spread * spread / count;
        }
        return Math.max(0, total);
    }

    /**
     * The last measure over what independent innovations of the same distribution give on average, which for M pairs
     * is the squared integral of {@code F (1 - F)}, over M. It does not depend on their scale.
     */
    double ratio(double measure) {
        return chance > 0 ? measure / chance : 0;
    }

    /** Restates one lag's pairs by rank, and returns their sum of {@code g(a) g(b)}. */
    private double rankPartners(int[] partners) {
        for (int i = 0; i < size; i++) {
            partnerRank[rank[i]] = partners[i] == LaggedPairs.NONE ? LaggedPairs.NONE : rank[partners[i]];
        }
        Arrays.fill(uses, 0);
        double cross = 0;
        for (int a = 0; a < size; a++) {
            int b = partnerRank[a];
            if (b != LaggedPairs.NONE) {
                uses[b]++;
                cross += meanDepth[a] * meanDepth[b];
            }
        }
        return cross;
    }

    /** The integrals of the squared differences between each margin of F2 and F. */
    private double margins(int count) {
        double perPair = 1.0 / count;
        double perValue = 1.0 / size;
        int firsts = 0;
        int seconds = 0;
        double sum = 0;
        for (int r = 0; r < size; r++) {
            firsts += partnerRank[r] == LaggedPairs.NONE ? 0 : 1;
            seconds += uses[r];
            double first = firsts * perPair - (r + 1) * perValue;
            double second = seconds * perPair - (r + 1) * perValue;
            sum += (first * first + second * second) * (depth[r] - depth[r + 1]);
        }
        return sum;
    }
}
