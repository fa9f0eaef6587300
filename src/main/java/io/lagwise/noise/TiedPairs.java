package io.lagwise.noise;

import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts the pairs whose predictors are all equal. A large group of such rows is counted from its sorted outputs, one
 * sweep for each epsilon, so its cost follows its rows and not its pairs.
 */
record TiedPairs(KdTree tree, Outcomes outcomes, int tasks) implements Serializable {
    /** Up to this size a group is quicker to count pair by pair. */
    private static final int SMALL_GROUP = 128;

    /** From this size every task takes a share of a group's epsilons. */
    private static final int SHARED_GROUP = 4096;

    static PairCounts count(KdTree tree, Outcomes outcomes, Workers workers) {
        boolean large = Arrays.stream(tree.leaves()).anyMatch(leaf -> tree.end(leaf) - tree.start(leaf) > SMALL_GROUP);
        TiedPairs job = new TiedPairs(tree, outcomes, large ? workers.parallelism() : 1);
        return workers.map(job, IntStream.range(0, job.tasks).boxed().toList(), TiedPairs::share).stream()
                .reduce(PairCounts::merge)
                .orElseThrow();
    }

    private PairCounts share(int task) {
        PairCounts counts = new PairCounts(outcomes.stretches());
        int[] leaves = tree.leaves();
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            int from = tree.start(leaves[leaf]);
            int to = tree.end(leaves[leaf]);
            boolean owned = leaf % tasks == task;
            boolean shared = to - from >= SHARED_GROUP;
            if (owned && to - from <= SMALL_GROUP) {
                pairByPair(from, to, counts);
            } else if (owned || shared) {
                int[] rows = IntStream.range(from, to).map(tree::row).sorted().toArray();
                sweep(rows, shared ? task : 0, shared ? tasks : 1, counts);
                if (owned) {
                    addResiduals(rows, counts);
                    takeBackExcluded(rows, counts);
                }
            }
        }
        return counts;
    }

    private void pairByPair(int from, int to, PairCounts counts) {
        double[] last = tree.width() == 0 ? null : tree.columns()[tree.width() - 1];
        for (int i = from; i < to; i++) {
            for (int j = i + 1; j < to; j++) {
                if ((last == null || last[i] == last[j])
                        && tree.distance(i, j) == 0
                        && outcomes.admits(tree.row(i), tree.row(j))) {
                    counts.add(outcomes, tree.row(i), tree.row(j), 1);
                }
            }
        }
    }

    private void addResiduals(int[] rows, PairCounts counts) {
        double[] residuals = outcomes.residuals();
        counts.addResidualSquares((rows.length - 1.0)
                * Arrays.stream(rows)
                        .mapToDouble(row -> residuals[row] * residuals[row])
                        .sum());
    }

    private void takeBackExcluded(int[] rows, PairCounts counts) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = i + 1; j < rows.length && !outcomes.admits(rows[i], rows[j]); j++) {
                counts.add(outcomes, rows[i], rows[j], -1);
            }
        }
    }

    /** The pairs within an epsilon go into its bin and come off the next, which leaves each bin its own. */
    private void sweep(int[] rows, int firstBin, int stride, PairCounts counts) {
        Tally all = tally(rows, 0, rows.length);
        Tally[] parts = new Tally[outcomes.stretches()];
        int[][] places = new int[parts.length][];
        for (int stretch = 0, from = 0; stretch < parts.length; stretch++) {
            int to = from;
            while (to < rows.length && outcomes.stretchOf(rows[to]) == stretch) {
                to++;
            }
            parts[stretch] = tally(rows, from, to);
            places[stretch] = parts[stretch].placesIn(all);
            from = to;
        }
        int lastBin = Epsilons.binOf(Outcomes.GRAIN * (all.values[all.values.length - 1] - all.values[0]));
        long[] touching = new long[parts.length];
        for (int bin = firstBin; bin <= lastBin; bin += stride) {
            long epsilon = (long) (Epsilons.at(bin) / Outcomes.GRAIN);
            long pairs = all.pairsWithin(epsilon);
            for (int stretch = 0; stretch < parts.length; stretch++) {
                Tally part = parts[stretch];
                touching[stretch] = part.partnersIn(all, places[stretch]) - part.pairsWithin(epsilon);
            }
            counts.addBulk(bin, 1, pairs, touching);
            if (bin < lastBin) {
                counts.addBulk(bin + 1, -1, pairs, touching);
            }
        }
    }

    private Tally tally(int[] rows, int from, int to) {
        long[] sorted = new long[to - from];
        Arrays.setAll(sorted, i -> (long) (outcomes.output()[rows[from + i]] / Outcomes.GRAIN));
        Arrays.sort(sorted);
        return new Tally(sorted);
    }

    /** The distinct outputs of some rows, in order and in grains: whole numbers make the sweep quicker. */
    private static final class Tally {
        private final long[] values;

        /** The rows below each value, and last all rows. */
        private final int[] below;

        /** For each value, the rows up to the top and below the bottom of the latest epsilon around it. */
        private final int[] tops;

        private final int[] bottoms;

        Tally(long[] sorted) {
            below = IntStream.rangeClosed(0, sorted.length)
                    .filter(i -> i == 0 || i == sorted.length || sorted[i] != sorted[i - 1])
                    .toArray();
            values = new long[below.length - 1];
            Arrays.setAll(values, v -> sorted[below[v]]);
            tops = new int[values.length];
            bottoms = new int[values.length];
        }

        int[] placesIn(Tally whole) {
            return Arrays.stream(values)
                    .mapToInt(value -> Arrays.binarySearch(whole.values, value))
                    .toArray();
        }

        long pairsWithin(long epsilon) {
            int low = 0;
            int high = 0;
            while (high < values.length) {
                // Each entry is last written as its pointer moves on, so no branch has to be guessed.
                tops[low] = below[high];
                bottoms[high] = below[low];
                int beyond = (int) ((epsilon + values[low] - values[high]) >>> 63);
                low += beyond;
                high += 1 - beyond;
            }
            Arrays.fill(tops, low, values.length, below[values.length]);
            long ends = 0;
            for (int v = 0; v < values.length; v++) {
                ends += (long) (below[v + 1] - below[v]) * partners(v);
            }
            return ends / 2;
        }

        /** The partners that these rows have among the whole, at the whole's latest epsilon. */
        long partnersIn(Tally whole, int[] places) {
            long ends = 0;
            for (int v = 0; v < values.length; v++) {
                ends += (long) (below[v + 1] - below[v]) * whole.partners(places[v]);
            }
            return ends;
        }

        private int partners(int value) {
            return tops[value] - bottoms[value] - 1;
        }
    }
}
