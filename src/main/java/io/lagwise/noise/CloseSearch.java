package io.lagwise.noise;

import io.lagwise.fault.StationException;
import io.lagwise.series.Numbers;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.stream.IntStream;

/** Finds the closest pairs that do not tie. Each leaf looks among itself and the later leaves, so leaves can be shared out. */
final class CloseSearch {
    private static final int TASK_LEAVES = 1024;
    private static final int MOST_TASKS = 256;
    private static final int PILOT_LEAVES = 512;

    /** The most comparisons of a row with a leaf that a search may need, for each task that can run at once. */
    private static final double MOST_WORK = 1e10;

    private final KdTree tree;
    private final Outcomes outcomes;
    private final Pairs found;
    private final int[] queries;
    private final int[] candidates;
    private long work;

    private CloseSearch(Job job) {
        tree = job.tree();
        outcomes = job.outcomes();
        found = new Pairs(job.wanted(), job.radius());
        queries = new int[KdTree.LEAF_ROWS];
        candidates = new int[KdTree.LEAF_ROWS];
    }

    /** All pairs within a radius that holds the number wanted, if there are as many and no crowd is in the way. */
    static Pairs closest(KdTree tree, Outcomes outcomes, int wanted, Workers workers) {
        int leaves = tree.leaves().length;
        int stride = Math.max(8, leaves / PILOT_LEAVES);
        int tasks = Math.min(MOST_TASKS, 1 + leaves / TASK_LEAVES);
        for (double margin = 1.3; ; margin *= 2) {
            // A pilot over some of the leaves sets the radius, so that no task returns more than its share.
            int share = (int) Math.min(wanted, 16 + margin * wanted / stride);
            CloseSearch pilot = new CloseSearch(new Job(tree, outcomes, share, Double.POSITIVE_INFINITY));
            pilot.run(stride / 2, stride).narrow();
            if ((double) pilot.work * stride > MOST_WORK * workers.parallelism()) {
                throw new StationException("too slow: with " + Numbers.counted(tree.width(), "predictor")
                        + " the index cannot narrow the search among " + Numbers.counted(outcomes.rows(), "row")
                        + ": use --max-rows, or fewer predictors");
            }
            Job job = new Job(tree, outcomes, wanted, pilot.found.radius());
            Pairs all = workers
                    .map(
                            job,
                            IntStream.range(0, tasks).boxed().toList(),
                            (shared, task) -> new CloseSearch(shared).run(task, tasks))
                    .stream()
                    .reduce(Pairs::merge)
                    .orElseThrow();
            if (all.size() >= wanted
                    || all.crowded()
                    || pilot.found.crowded()
                    || share == wanted
                    || all.radius() == Double.POSITIVE_INFINITY) {
                return all;
            }
        }
    }

    private Pairs run(int first, int stride) {
        int[] leaves = tree.leaves();
        for (int leaf = first; leaf < leaves.length; leaf += stride) {
            descend(leaves[leaf], 0);
        }
        return found;
    }

    private void descend(int leaf, int node) {
        if (tree.end(node) <= tree.start(leaf) || !tree.near(leaf, node, found.radius())) {
            return;
        }
        if (!tree.isLeaf(node)) {
            descend(leaf, node + 1);
            descend(leaf, tree.rightChild(node));
        } else if (node != leaf || tree.end(leaf) - tree.start(leaf) <= KdTree.LEAF_ROWS) {
            for (int from = tree.start(leaf); from < tree.end(leaf); from += KdTree.LEAF_ROWS) {
                compare(from, Math.min(tree.end(leaf), from + KdTree.LEAF_ROWS), node);
            }
        }
    }

    /** Compares some rows with a leaf: first with its box, and those that come near it with its rows. */
    private void compare(int from, int to, int leaf) {
        int count = fill(queries, from, to);
        for (int c = 0; c < tree.width() && count > 0; c++) {
            count = sift(queries, count, tree.column(c), tree.low(leaf, c), tree.high(leaf, c));
        }
        work += count;
        for (int q = 0; q < count; q++) {
            int query = queries[q];
            for (int start = Math.max(query + 1, tree.start(leaf)); start < tree.end(leaf); start += KdTree.LEAF_ROWS) {
                int left = fill(candidates, start, Math.min(tree.end(leaf), start + KdTree.LEAF_ROWS));
                for (int c = 0; c < tree.width() && left > 0; c++) {
                    double[] column = tree.column(c);
                    left = sift(candidates, left, column, column[query], column[query]);
                }
                for (int i = 0; i < left; i++) {
                    offer(query, candidates[i]);
                }
            }
        }
    }

    private static int fill(int[] positions, int from, int to) {
        for (int i = from; i < to; i++) {
            positions[i - from] = i;
        }
        return to - from;
    }

    private int sift(int[] positions, int count, double[] column, double low, double high) {
        double radius = found.radius();
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int position = positions[i];
            positions[kept] = position;
            kept += 1 - (KdTree.above(column[position] - high, radius) | KdTree.above(low - column[position], radius));
        }
        return kept;
    }

    private void offer(int position, int other) {
        double distance = tree.distance(position, other);
        if (distance > 0 && outcomes.admits(tree.row(position), tree.row(other))) {
            found.offer(tree.row(position), tree.row(other), distance);
        }
    }

    private record Job(KdTree tree, Outcomes outcomes, int wanted, double radius) implements Serializable {}
}
