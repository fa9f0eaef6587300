package io.lagwise.model;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The stretch of a station on which a model is chosen and its errors are measured: all steps from the first output to
 * the last, or the fullest stretch of a record that is longer than {@link #LONGEST}.
 */
final class Excerpt {
    static final int LONGEST = 1 << 19;

    private static final int BUCKET = LONGEST / 16;

    /** Percentiles and means of signals come from about so many evenly spread steps, at most. */
    private static final int SAMPLED = 1 << 14;

    private final Layout layout;
    private final String output;
    private final Census census;
    private final Signals signals;
    private final int[] rows;

    /**
     * Fails a station whose output is empty or constant.
     *
     * @param overlap for the steps that the excerpt spans, how far it must see beyond them
     */
    Excerpt(Series series, String output, IntFunction<Overlap> overlap) {
        this.layout = series.layout();
        this.output = output;
        int column = layout.column(output);
        Blocks blocks = series.blocks(Overlap.NONE);
        NavigableMap<Long, ColumnStats> steps = observedSteps(blocks, column);
        long first = steps.isEmpty() ? 0 : (long) steps.firstEntry().getValue().min();
        long last = steps.isEmpty() ? 0 : (long) steps.lastEntry().getValue().max();
        census = new Census(first, last, blocks.pass(block -> statsUpTo(block, last), ColumnStats::mergeEach));
        blocks.release();
        range(output).requireVarying(output);

        NavigableMap<Long, ColumnStats> kept = last - first < LONGEST ? steps : fullest(steps);
        long from = (long) kept.firstEntry().getValue().min();
        long to = (long) kept.lastEntry().getValue().max() + 1;
        Block block = gather(series, from, to, overlap.apply((int) (to - from)));
        signals = new Signals(block, layout);
        rows = observed(block, column);
    }

    /** The first and last steps that have an output, and each column's values up to the last. */
    private record Census(long first, long last, ColumnStats[] columns) {}

    static int[] observed(Block block, int column) {
        double[] values = block.column(column);
        return IntStream.range(block.from(), block.to())
                .filter(j -> !Double.isNaN(values[j]))
                .toArray();
    }

    private static TreeMap<Long, ColumnStats> observedSteps(Blocks blocks, int column) {
        return blocks.pass(
                block -> {
                    TreeMap<Long, ColumnStats> buckets = new TreeMap<>();
                    int[] rows = observed(block, column);
                    for (int i = 0, end = 0; i < rows.length; i = end) {
                        long bucket = Math.floorDiv(block.indexAt(rows[i]), BUCKET);
                        while (end < rows.length && block.indexAt(rows[end]) < (bucket + 1) * BUCKET) {
                            end++;
                        }
                        buckets.put(bucket, new ColumnStats(end - i, 0, (double) block.indexAt(rows[i]), (double)
                                block.indexAt(rows[end - 1])));
                    }
                    return buckets;
                },
                (left, right) -> {
                    right.forEach((bucket, steps) -> left.merge(bucket, steps, ColumnStats::merge));
                    return left;
                });
    }

    private static ColumnStats[] statsUpTo(Block block, long last) {
        int to = (int) Math.max(block.from(), Math.min(block.to(), last + 1 - block.indexAt(0)));
        return IntStream.range(0, block.width())
                .mapToObj(c -> ColumnStats.of(block.column(c), block.from(), to))
                .toArray(ColumnStats[]::new);
    }

    /** The neighbouring buckets that hold the most outputs; of equals, the latest. */
    private static NavigableMap<Long, ColumnStats> fullest(NavigableMap<Long, ColumnStats> buckets) {
        return buckets.descendingKeySet().stream()
                .map(end -> buckets.subMap(end - LONGEST / BUCKET, false, end, true))
                .max(Comparator.comparingLong(some ->
                        some.values().stream().mapToLong(ColumnStats::present).sum()))
                .orElseThrow();
    }

    /** Steps {@code [from, to)} as one block, on the caller's side. */
    static Block gather(Series series, long from, long to, Overlap overlap) {
        long start = from - overlap.before();
        double[][] columns = new double[series.layout().names().size()][(int) (to - start) + overlap.after()];
        Arrays.stream(columns).forEach(values -> Arrays.fill(values, Double.NaN));
        Blocks parts = series.slice(
                        Math.max(start, series.layout().start()),
                        Math.min(to + overlap.after(), series.layout().end()))
                .blocks(Overlap.NONE);
        for (Block part : parts.gather()) {
            for (int c = 0; c < columns.length; c++) {
                System.arraycopy(part.column(c), 0, columns[c], (int) (part.indexAt(0) - start), part.length());
            }
        }
        parts.release();
        return Block.cut(List.of(new Segment(start, columns)), from, to, (int) (to - from), overlap)
                .get(0);
    }

    Layout layout() {
        return layout;
    }

    Signals signals() {
        return signals;
    }

    Block block() {
        return signals.block();
    }

    /** The steps from its first output to its last. */
    int span() {
        return block().to() - block().from();
    }

    String outputName() {
        return output;
    }

    double[] output() {
        return block().column(layout.column(output));
    }

    /** The positions that have an output. */
    int[] rows() {
        return rows;
    }

    /** Of the whole station, up to its last output. */
    ColumnStats range(String column) {
        return census.columns()[layout.column(column)];
    }

    long firstStep() {
        return census.first();
    }

    long lastStep() {
        return census.last();
    }

    /** The least value that an estimate may have: 0 for an output that is never negative. */
    double floor() {
        return range(output).min() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Of a signal that is worth keeping, at the excerpt's own steps. */
    Sample sample(Signal signal) {
        return Sample.of(fitted(signals.of(signal)));
    }

    /** A fair sample of the values at its own steps. The stride is prime to the length of a day or a week. */
    double[] fitted(double[] values) {
        int stride = span() <= SAMPLED ? 1 : span() <= 11 * SAMPLED ? 11 : 37;
        double[] some = new double[(span() - 1) / stride + 1];
        int from = block().from();
        Arrays.setAll(some, i -> values[from + i * stride]);
        return some;
    }
}
