package io.lagwise.noise;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.BoxFilter;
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
    static final double MOST_WORK = 1e10;

    private final KdTree tree;
    private final Outcomes outcomes;
    private final ClosestPairs found;
    private final int[] queries;
    private final int[] candidates;
    private final double[] low;
    private final double[] high;
    private long work;

    private CloseSearch(Job job) {
        tree = job.tree();
        outcomes = job.outcomes();
        found = new ClosestPairs(job.wanted(), job.radius());
        low = new double[tree.width()];
        high = new double[tree.width()];
        queries = new int[KdTree.LEAF_ROWS];
        candidates = new int[KdTree.LEAF_ROWS];
    }

    /** All pairs within a radius that holds the number wanted, if there are as many and no crowd is in the way. */
    static ClosestPairs closest(KdTree tree, Outcomes outcomes, int wanted, Workers workers, double mostWork) {
        int leaves = tree.leaves().length;
        int stride = Math.max(8, leaves / PILOT_LEAVES);
        int tasks = Math.min(MOST_TASKS, 1 + leaves / TASK_LEAVES);
        for (double margin = 1.3; ; margin *= 2) {
            // A pilot over some of the leaves sets the radius, so that no task returns more than its share.
            int share = (int) Math.min(wanted, 16 + margin * wanted / stride);
            CloseSearch pilot = new CloseSearch(new Job(tree, outcomes, share, Double.POSITIVE_INFINITY));
            for (int leaf = stride / 2; leaf < leaves; leaf += stride) {
                pilot.descend(tree.leaves()[leaf], 0);
                if ((double) pilot.work * stride > mostWork * workers.parallelism()) {
                    throw new StationException("too slow: with " + Numbers.counted(tree.width(), "predictor")
                            + " the index cannot narrow the search among " + Numbers.counted(outcomes.rows(), "row")
                            + ": use --max-rows, or fewer predictors");
                }
            }
            pilot.found.narrow();
            Job job = new Job(tree, outcomes, wanted, pilot.found.radius());
            ClosestPairs all = workers
                    .map(
                            job,
                            IntStream.range(0, tasks).boxed().toList(),
                            (shared, task) -> new CloseSearch(shared).run(task, tasks))
                    .stream()
                    .reduce(ClosestPairs::merge)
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

    private ClosestPairs run(int first, int stride) {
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
        double[][] columns = tree.columns();
        for (int c = 0; c < columns.length; c++) {
            low[c] = tree.low(leaf, c);
            high[c] = tree.high(leaf, c);
        }
        int count = BoxFilter.BEST.near(columns, from, to, low, high, found.radius(), queries);
        work += count;
        for (int q = 0; q < count; q++) {
            int query = queries[q];
            for (int c = 0; c < columns.length; c++) {
                low[c] = columns[c][query];
            }
            for (int start = Math.max(query + 1, tree.start(leaf)); start < tree.end(leaf); start += KdTree.LEAF_ROWS) {
                int end = Math.min(tree.end(leaf), start + KdTree.LEAF_ROWS);
                int near = BoxFilter.BEST.near(columns, start, end, low, low, found.radius(), candidates);
                for (int i = 0; i < near; i++) {
                    offer(query, candidates[i]);
                }
            }
        }
    }

    private void offer(int position, int other) {
        double distance = tree.distance(position, other);
        if (distance > 0 && outcomes.admits(tree.row(position), tree.row(other))) {
            found.offer(tree.row(position), tree.row(other), distance);
        }
    }

    private record Job(KdTree tree, Outcomes outcomes, int wanted, double radius) implements Serializable {}
}
