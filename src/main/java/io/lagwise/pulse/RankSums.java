package io.lagwise.pulse;

import java.util.Arrays;

/** A Fenwick tree that counts and sums the values added so far below any rank. */
final class RankSums {
    /** The count and the sum of each node, side by side. */
    private final double[] nodes;

    RankSums(int size) {
        nodes = new double[2 * size + 2];
    }

    void clear() {
        Arrays.fill(nodes, 0);
    }

    /** Adds a value at its rank, and returns how much the earlier values at lower ranks exceed it in all. */
    double add(int rank, double value) {
        double count = 0;
        double sum = 0;
        for (int node = 2 * rank; node > 0; node &= node - 1) {
            count += nodes[node];
            sum += nodes[node + 1];
        }
        for (int node = 2 * rank + 2; node < nodes.length; node += node & -node) {
            nodes[node]++;
            nodes[node + 1] += value;
        }
        return sum - count * value;
    }
}
