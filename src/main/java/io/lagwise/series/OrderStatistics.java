package io.lagwise.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Exact percentiles of values that lie in blocks. Each pass narrows the range that holds the answer, until few
 * enough values are left to sort, so a long series never comes to one place.
 */
public final class OrderStatistics {
    private static final int MOST_KEPT = 1 << 16;
    private static final int BIN_BITS = 16;

    private final Blocks blocks;
    private final Fn<Block, double[]> values;
    private final Map<Range, Tally> tallies = new HashMap<>();

    /** {@code values} gives the values of a block's own steps. NaN is left out. */
    public OrderStatistics(Blocks blocks, Fn<Block, double[]> values) {
        this.blocks = blocks;
        this.values = values;
    }

    public long count() {
        return tally(Range.ALL).stats.present();
    }

    public double sum() {
        return tally(Range.ALL).stats.sum();
    }

    /** The value below which this share of the values lies, interpolated linearly (R's type 7). NaN for none. */
    public double quantile(double share) {
        if (count() == 0) {
            return Double.NaN;
        }
        double position = (count() - 1) * share;
        long rank = (long) position;
        double below = at(rank);
        return position == rank ? below : below + (position - rank) * (at(rank + 1) - below);
    }

    /** Of positive values in order, the one whose running total is nearest this share of their sum. */
    public double nearestTotal(double share) {
        double target = share * sum();
        Found found = find(target, true);
        boolean earlier = found.rank > 0 && target - found.before <= found.before + found.value - target;
        return earlier ? at(found.rank - 1) : found.value;
    }

    private double at(long rank) {
        return find(rank + 0.5, false).value;
    }

    /** The first value at which the running count, or the running total, reaches the target. */
    private Found find(double target, boolean byTotal) {
        Range range = Range.ALL;
        long rank = 0;
        double before = 0;
        while (true) {
            Tally tally = tally(range);
            if (tally.stats.min() == tally.stats.max()) {
                double each = byTotal ? tally.stats.min() : 1;
                long passed =
                        Math.max(0, Math.min(tally.stats.present(), (long) Math.ceil((target - before) / each)) - 1);
                return new Found(tally.stats.min(), rank + passed, before + passed * each);
            }
            if (tally.counts.length == 0) {
                int i = 0;
                for (; i < tally.kept.length - 1 && before + (byTotal ? tally.kept[i] : 1) < target; i++) {
                    before += byTotal ? tally.kept[i] : 1;
                }
                return new Found(tally.kept[i], rank + i, before);
            }
            int bin = range.bin(tally.stats.min());
            for (int last = range.bin(tally.stats.max()); bin < last; bin++) {
                double amount = byTotal ? tally.sums[bin] : tally.counts[bin];
                if (tally.counts[bin] > 0 && before + amount >= target) {
                    break;
                }
                before += amount;
                rank += tally.counts[bin];
            }
            range = range.narrowed(bin);
        }
    }

    private Tally tally(Range range) {
        Fn<Block, double[]> source = values;
        return tallies.computeIfAbsent(range, key -> {
            Tally tally = blocks.pass(block -> new Tally(range, source.apply(block)), Tally::merge);
            Arrays.sort(tally.kept);
            return tally;
        });
    }

    private record Found(double value, long rank, double before) {}

    /** The values whose sortable bits begin with a prefix of so many bits. */
    private record Range(long prefix, int bits) implements Serializable {
        static final Range ALL = new Range(0, 0);

        private static long sortable(double value) {
            long raw = Double.doubleToRawLongBits(value);
            return raw < 0 ? ~raw : raw | Long.MIN_VALUE;
        }

        boolean holds(double value) {
            return !Double.isNaN(value) && (bits == 0 || sortable(value) >>> (Long.SIZE - bits) == prefix);
        }

        int bin(double value) {
            return (int) (sortable(value) << bits >>> (Long.SIZE - BIN_BITS));
        }

        Range narrowed(int bin) {
            return new Range(prefix << BIN_BITS | bin, bits + BIN_BITS);
        }
    }

    /** The values in a range: themselves while they are few, and a histogram after that. */
    private static final class Tally implements Serializable {
        private static final long serialVersionUID = 1;
        private final Range range;
        private ColumnStats stats;
        private double[] kept;
        private long[] counts = {};
        private double[] sums = {};

        Tally(Range range, double[] values) {
            this.range = range;
            double[] inside = new double[values.length];
            int count = 0;
            for (double value : values) {
                if (range.holds(value)) {
                    inside[count++] = value;
                }
            }
            kept = Arrays.copyOf(inside, count);
            stats = ColumnStats.of(kept, 0, count);
            binIfMany();
        }

        Tally merge(Tally other) {
            stats = stats.merge(other.stats);
            int own = kept.length;
            kept = Arrays.copyOf(kept, own + other.kept.length);
            System.arraycopy(other.kept, 0, kept, own, other.kept.length);
            binIfMany();
            for (int bin = 0; bin < other.counts.length; bin++) {
                counts[bin] += other.counts[bin];
                sums[bin] += other.sums[bin];
            }
            return this;
        }

        private void binIfMany() {
            if (stats.present() <= MOST_KEPT) {
                return;
            }
            if (counts.length == 0) {
                counts = new long[1 << BIN_BITS];
                sums = new double[1 << BIN_BITS];
            }
            for (double value : kept) {
                counts[range.bin(value)]++;
                sums[range.bin(value)] += value;
            }
            kept = new double[0];
        }
    }
}
