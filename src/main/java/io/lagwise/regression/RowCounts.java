package io.lagwise.regression;

import io.lagwise.series.Block;
import java.io.Serializable;
import java.util.TreeMap;

/** How many rows a fit uses, in each block, and their weights. */
public final class RowCounts implements Serializable {
    private static final long serialVersionUID = 1;
    private final TreeMap<Long, Long> byBlock = new TreeMap<>();
    private double weight;
    private double squaredWeight;

    /** Counts a block's own rows of positive weight. */
    public static RowCounts of(Block block, double[] weights) {
        long rows = 0;
        double sum = 0;
        double squares = 0;
        for (int j = block.from(); j < block.to(); j++) {
            rows += weights[j] > 0 ? 1 : 0;
            sum += weights[j];
            squares += weights[j] * weights[j];
        }
        RowCounts counts = new RowCounts();
        counts.byBlock.put(block.indexAt(block.from()), rows);
        counts.weight = sum;
        counts.squaredWeight = squares;
        return counts;
    }

    /** Adds the other's rows to these, and returns these. */
    public RowCounts merge(RowCounts other) {
        other.byBlock.forEach((start, rows) -> byBlock.merge(start, rows, Long::sum));
        weight += other.weight;
        squaredWeight += other.squaredWeight;
        return this;
    }

    public long rows() {
        return byBlock.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The sum of the weights. */
    public double weight() {
        return weight;
    }

    /** The rows of equal weight that are worth as much: (sum w)^2 / sum w^2. */
    public double effective() {
        return weight / squaredWeight * weight;
    }

    long before(Block block) {
        return byBlock.headMap(block.indexAt(block.from())).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }
}
