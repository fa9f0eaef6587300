package io.lagwise.regression;

import io.lagwise.numeric.Kernels;
import io.lagwise.numeric.NearToeplitz;
import io.lagwise.series.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Partial sums of X'WX that merge by addition.
 *
 * <p>With weights of 0 and 1, moving one lag on in both columns changes an entry only at the ends of each unbroken
 * run of rows: G[k + 1, l + 1] = G[k, l] + the sum over runs of (r r' at its start - r r' just past its end). So
 * the first row of each term and those end rows give everything, in n p + runs p^2 operations, and they are what
 * travels. Other weights, very many runs, and knots go into a full triangle.
 */
final class CrossProducts implements Serializable {
    private static final long serialVersionUID = 1;

    /** The cost of a row by {@link WeightedProducts}, in multiplications for each lag, at most. */
    private static final int WEIGHTED_COST = 32;

    /** Transforms do not pay for a span of fewer rows. */
    private static final int SHORTEST_SPAN = 64;

    private final Design design;
    private final long solversHeap;
    private final RowCounts counts;
    private final double[][] firstRows;
    private final ArrayList<double[]> starts = new ArrayList<>();
    private final ArrayList<double[]> ends = new ArrayList<>();
    private long rowsInRuns;
    private double @Nullable [][] triangle;

    private CrossProducts(Design design, long solversHeap, RowCounts counts) {
        this.solversHeap = solversHeap;
        this.design = design;
        this.counts = counts;
        firstRows = new double[design.terms().size()][design.width()];
    }

    static CrossProducts of(Design design, Block block, double[] weights, boolean generalWeights, long solversHeap) {
        CrossProducts sums = new CrossProducts(design, solversHeap, RowCounts.of(block, weights));
        int lags = design.terms().stream().mapToInt(Term::lags).max().orElse(1);
        int runs = runs(weights, block, 0).size();
        double[] scratch = new double[block.length()];
        List<int[]> weighted = new ArrayList<>();
        for (int[] span : runs(weights, block, design.hasKnots() ? 16 : Math.max(64, lags))) {
            if (design.hasKnots() || (generalWeights && span[1] - span[0] < SHORTEST_SPAN)) {
                DesignTile tile = new DesignTile(design, span[1] - span[0]);
                for (int start = span[0]; start < span[1]; start += tile.capacity()) {
                    tile.fill(block, start, span[1]).addProducts(weights, sums.triangle());
                }
            } else if (generalWeights || (double) runs * lags > (double) WEIGHTED_COST * block.length()) {
                weighted.add(span);
            } else {
                sums.addFirstRows(block, weights, span[0], span[1], scratch);
                sums.addRunEnds(block, weights, span[0], span[1]);
            }
        }
        if (!weighted.isEmpty()) {
            new WeightedProducts(design, block, weights, weighted).addTo(sums.triangle());
        }
        return sums;
    }

    /** The stretches of a block's own rows with positive weight, joined over gaps of up to {@code bridged} rows. */
    private static List<int[]> runs(double[] weights, Block block, int bridged) {
        List<int[]> runs = new ArrayList<>();
        for (int j = block.from(); j < block.to(); j++) {
            if (weights[j] > 0) {
                int start = j;
                while (j < block.to() && weights[j] > 0) {
                    j++;
                }
                if (!runs.isEmpty() && start - runs.get(runs.size() - 1)[1] <= bridged) {
                    runs.get(runs.size() - 1)[1] = j;
                } else {
                    runs.add(new int[] {start, j});
                }
            }
        }
        return runs;
    }

    private void addFirstRows(Block block, double[] weights, int from, int to, double[] masked) {
        for (int t = 0; t < firstRows.length; t++) {
            Term term = design.terms().get(t);
            Kernels.BEST.multiply(
                    weights, from, block.column(term.column()), from - term.first(), masked, from, to - from);
            Kernels.BEST.addScaled(
                    1, design.transposeTimes(masked, block, from, to), 0, firstRows[t], 0, design.width());
        }
    }

    private void addRunEnds(Block block, double[] weights, int from, int to) {
        int most = Math.max(64, design.width() / 4);
        for (int j = from; j <= to; j++) {
            boolean inside = j < to && weights[j] > 0;
            if (inside != (j > from && weights[j - 1] > 0)) {
                (inside ? starts : ends).add(endRow(block, j));
                rowsInRuns += inside ? -j : j;
                if (ends.size() > most && !inside) {
                    expand();
                }
            }
        }
    }

    /** The design's row at a position, but for the constant and each term's first lag. */
    private double[] endRow(Block block, int position) {
        double[] row = new double[design.width()];
        int offset = 1;
        for (Term term : design.terms()) {
            double[] series = block.column(term.column());
            for (int k = 1; k < term.lags(); k++) {
                row[offset + k] = series[position - term.first() - k];
            }
            offset += term.lags();
        }
        return row;
    }

    private double[][] triangle() {
        if (triangle == null) {
            Design.requireTriangle(design.width(), solversHeap);
            triangle = new double[design.width()][];
            Arrays.setAll(triangle, c -> new double[c + 1]);
        }
        return triangle;
    }

    /** What the first rows and run ends stand for. The constant's row, too, changes only by the ends. */
    private NearToeplitz ofRuns() {
        int[] heads = IntStream.rangeClosed(0, firstRows.length)
                .map(h -> h == 0 ? 0 : design.offset(h - 1))
                .toArray();
        double[] constant = new double[design.width()];
        starts.forEach(start -> Kernels.BEST.addScaled(1, start, 0, constant, 0, constant.length));
        ends.forEach(end -> Kernels.BEST.addScaled(-1, end, 0, constant, 0, constant.length));
        constant[0] = rowsInRuns;
        for (int c = 1, t = 0; c < constant.length; c++) {
            constant[c] += t < firstRows.length && c == heads[t + 1] ? firstRows[t++][0] : constant[c - 1];
        }
        double[][] rows =
                Stream.concat(Stream.of(constant), Arrays.stream(firstRows)).toArray(double[][]::new);
        return new NearToeplitz(heads, rows, starts, ends);
    }

    /** Moves the first rows and run ends into the triangle. */
    private void expand() {
        double[][] lower = triangle();
        ofRuns().forEachRow((row, c) -> Kernels.BEST.addScaled(1, row, 0, lower[c], 0, c + 1));
        rowsInRuns = 0;
        starts.clear();
        ends.clear();
        Arrays.stream(firstRows).forEach(first -> Arrays.fill(first, 0));
    }

    CrossProducts merge(CrossProducts other) {
        counts.merge(other.counts);
        for (int t = 0; t < firstRows.length; t++) {
            Kernels.BEST.addScaled(1, other.firstRows[t], 0, firstRows[t], 0, design.width());
        }
        rowsInRuns += other.rowsInRuns;
        starts.addAll(other.starts);
        ends.addAll(other.ends);
        double[][] theirs = other.triangle;
        for (int c = 0; theirs != null && c < theirs.length; c++) {
            Kernels.BEST.addScaled(1, theirs[c], 0, triangle()[c], 0, c + 1);
        }
        if (ends.size() > Math.max(64, design.width() / 4)) {
            expand();
        }
        return this;
    }

    Gram gram() {
        if (triangle == null) {
            return new Gram(ofRuns(), counts);
        }
        expand();
        return new Gram(triangle(), counts);
    }
}
