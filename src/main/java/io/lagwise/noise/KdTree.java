package io.lagwise.noise;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A k-d tree under the maximum norm. Splits go by value, so rows that tie in every predictor share a leaf, and only a
 * leaf of such rows can be large. Nodes are numbered depth first: the left child follows its parent.
 */
final class KdTree implements Serializable {
    static final int LEAF_ROWS = 32;

    private static final long serialVersionUID = 1;

    /** So many rows of a node choose its split. */
    private static final int PROBES = 15;

    private final int width;
    private final double[][] columns;
    private final int[] rows;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int[] rightChildren = new int[16];

    /** For each node, the lowest value of every predictor and then the highest. */
    private final double[] boxes;

    private final int[] leaves;
    private int nodes;

    KdTree(List<double[]> predictors, int size) {
        width = predictors.size();
        columns = predictors.stream().map(double[]::clone).toArray(double[][]::new);
        rows = IntStream.range(0, size).toArray();
        grow(0, size, new int[size + 1]);
        leaves = IntStream.range(0, nodes).filter(this::isLeaf).toArray();
        boxes = new double[2 * width * nodes];
        for (int node = nodes - 1; node >= 0; node--) {
            bound(node);
        }
    }

    private void grow(int from, int to, int[] scratch) {
        if (nodes == starts.length) {
            starts = Arrays.copyOf(starts, 2 * nodes);
            ends = Arrays.copyOf(ends, 2 * nodes);
            rightChildren = Arrays.copyOf(rightChildren, 2 * nodes);
        }
        int node = nodes++;
        starts[node] = from;
        ends[node] = to;
        if (to - from <= LEAF_ROWS) {
            return;
        }
        int stride = (to - from) / PROBES;
        int widest = widest(from, to, stride);
        widest = widest >= 0 ? widest : widest(from, to, 1);
        if (widest < 0) {
            return;
        }
        double[] column = columns[widest];
        double[] probes = new double[PROBES];
        Arrays.setAll(probes, probe -> column[from + probe * stride]);
        Arrays.sort(probes);
        double median = probes[PROBES / 2];
        int middle = partition(column, from, to, median, scratch);
        if (middle == to) {
            middle = partition(column, from, to, Math.nextDown(median), scratch);
        }
        grow(from, middle, scratch);
        rightChildren[node] = nodes;
        grow(middle, to, scratch);
    }

    /** The predictor with the widest range over every {@code stride}-th row, or -1 if those rows all tie. */
    private int widest(int from, int to, int stride) {
        int widest = -1;
        double range = 0;
        for (int c = 0; c < width; c++) {
            double[] column = columns[c];
            double low = column[from];
            double high = low;
            for (int i = from + stride; i < to; i += stride) {
                low = Math.min(low, column[i]);
                high = Math.max(high, column[i]);
            }
            if (high - low > range) {
                range = high - low;
                widest = c;
            }
        }
        return widest;
    }

    /** Moves the rows with a key up to the pivot to the front. Listing the strays first avoids a branch a row. */
    private int partition(double[] keys, int from, int to, double pivot, int[] strays) {
        int middle = from;
        for (int i = from; i < to; i++) {
            middle += 1 - above(keys[i], pivot);
        }
        int count = 0;
        for (int i = from; i < middle; i++) {
            strays[count] = i;
            count += above(keys[i], pivot);
        }
        int swaps = count;
        for (int i = middle; i < to; i++) {
            strays[count] = i;
            count += 1 - above(keys[i], pivot);
        }
        for (double[] column : columns) {
            for (int s = 0; s < swaps; s++) {
                double value = column[strays[s]];
                column[strays[s]] = column[strays[swaps + s]];
                column[strays[swaps + s]] = value;
            }
        }
        for (int s = 0; s < swaps; s++) {
            int row = rows[strays[s]];
            rows[strays[s]] = rows[strays[swaps + s]];
            rows[strays[swaps + s]] = row;
        }
        return middle;
    }

    /** 1 if the value is above the limit and else 0, from the sign bit. Adding 0 turns -0 into 0. */
    static int above(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(limit - value + 0.0) >>> 63);
    }

    private void bound(int node) {
        for (int c = 0; c < width; c++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            if (isLeaf(node)) {
                for (int i = starts[node]; i < ends[node]; i++) {
                    low = Math.min(low, columns[c][i]);
                    high = Math.max(high, columns[c][i]);
                }
            } else {
                low = Math.min(low(node + 1, c), low(rightChildren[node], c));
                high = Math.max(high(node + 1, c), high(rightChildren[node], c));
            }
            boxes[2 * width * node + c] = low;
            boxes[2 * width * node + width + c] = high;
        }
    }

    int width() {
        return width;
    }

    /** The predictors, in the tree's order. */
    double[][] columns() {
        return columns;
    }

    /** The row at a position of the tree's order. */
    int row(int position) {
        return rows[position];
    }

    int[] leaves() {
        return leaves;
    }

    boolean isLeaf(int node) {
        return rightChildren[node] == 0;
    }

    int rightChild(int node) {
        return rightChildren[node];
    }

    int start(int node) {
        return starts[node];
    }

    int end(int node) {
        return ends[node];
    }

    double low(int node, int predictor) {
        return boxes[2 * width * node + predictor];
    }

    double high(int node, int predictor) {
        return boxes[2 * width * node + width + predictor];
    }

    /** Whether the boxes of two nodes come within this distance. */
    boolean near(int node, int other, double radius) {
        int apart = 0;
        for (int c = 0; c < width; c++) {
            apart |= above(low(node, c) - high(other, c), radius) | above(low(other, c) - high(node, c), radius);
        }
        return apart == 0;
    }

    /** The largest difference in any predictor between two positions. */
    double distance(int position, int other) {
        double distance = 0;
        for (double[] column : columns) {
            distance = Math.max(distance, Math.abs(column[position] - column[other]));
        }
        return distance;
    }
}
