package io.lagwise.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A small summary of any number of stamps: a histogram of their intervals, and a sample. Both are the same however
 * the stamps were cut into stretches of time, so a station gets one grid on any partitioning. Immutable.
 */
final class Stamps implements Serializable {
    private static final long serialVersionUID = 1;

    /** Intervals that differ only in these low bits, which is by less than 1%, share a bucket. */
    private static final int IGNORED_BITS = 45;

    /** A jump this many times the interval before it ends a stretch, since rows held elsewhere may fill it. */
    private static final int JUMP = 100;

    private static final int MOST_STRETCHES = 256;

    private final TreeMap<Long, Intervals> buckets = new TreeMap<>();
    private final ArrayList<double[]> stretches = new ArrayList<>();
    private final int capacity;

    /** The sample is the distinct stamps whose hash ends in so many zero bits. */
    private int level;

    private double[] sample = new double[0];

    /** Intervals of about one length. */
    record Intervals(long count, double sum, double shortest, double longest) implements Serializable {
        Intervals plus(Intervals other) {
            return new Intervals(
                    count + other.count,
                    sum + other.sum,
                    Math.min(shortest, other.shortest),
                    Math.max(longest, other.longest));
        }

        double mean() {
            return shortest == longest ? shortest : sum / count;
        }
    }

    private Stamps(int capacity) {
        this.capacity = capacity;
    }

    /** Summarises sorted stamps, at least one, with a sample of at most {@code capacity}. */
    static Stamps of(double[] times, int capacity) {
        Stamps stamps = new Stamps(capacity);
        double start = times[0];
        double previous = Double.POSITIVE_INFINITY;
        for (int i = 1, end; i < times.length; i = end) {
            double interval = times[i] - times[i - 1];
            end = i + 1;
            while (end < times.length && times[end] - times[end - 1] == interval) {
                end++;
            }
            if (end == i + 1 && interval > JUMP * previous && stamps.stretches.size() < MOST_STRETCHES) {
                stamps.stretches.add(new double[] {start, times[i - 1]});
                start = times[i];
            } else if (interval > 0) {
                count(stamps.buckets, interval, end - i);
                previous = interval;
            }
        }
        stamps.stretches.add(new double[] {start, times[times.length - 1]});
        stamps.draw(times);
        return stamps;
    }

    private static void count(TreeMap<Long, Intervals> buckets, double interval, long times) {
        if (interval > 0) {
            buckets.merge(
                    Double.doubleToRawLongBits(interval) >>> IGNORED_BITS,
                    new Intervals(times, times * interval, interval, interval),
                    Intervals::plus);
        }
    }

    private void draw(double[] sorted) {
        double[] kept = new double[Math.min(sorted.length, capacity + 1)];
        int size = 0;
        for (double time : sorted) {
            if (drawn(time) && (size == 0 || kept[size - 1] != time)) {
                kept[size++] = time;
            }
            while (size > capacity) {
                level++;
                int before = size;
                size = 0;
                for (int i = 0; i < before; i++) {
                    kept[size] = kept[i];
                    size += drawn(kept[i]) ? 1 : 0;
                }
            }
        }
        sample = Arrays.copyOf(kept, size);
    }

    /** The hash is the finaliser of SplitMix64, which leaves no trace of a regular pattern. */
    private boolean drawn(double time) {
        long bits = Double.doubleToRawLongBits(time);
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return Long.numberOfTrailingZeros(bits ^ (bits >>> 31)) >= level;
    }

    Stamps merge(Stamps other) {
        Stamps both = new Stamps(capacity);
        for (Stamps part : List.of(this, other)) {
            part.buckets.forEach((key, intervals) -> both.buckets.merge(key, intervals, Intervals::plus));
            both.stretches.addAll(part.stretches);
        }
        both.stretches.sort(Arrays::compare);
        both.level = Math.max(level, other.level);
        both.draw(DoubleStream.concat(Arrays.stream(sample), Arrays.stream(other.sample))
                .sorted()
                .toArray());
        return both;
    }

    /** Whether merged stretches overlap in time, so that the intervals counted are not those of the whole. */
    boolean interleaved() {
        return IntStream.range(1, stretches.size())
                .anyMatch(i -> stretches.get(i)[0] < stretches.get(i - 1)[1]);
    }

    /** The intervals between distinct stamps, from short to long. */
    List<Intervals> intervals() {
        TreeMap<Long, Intervals> all = new TreeMap<>(buckets);
        for (int i = 1; i < stretches.size(); i++) {
            count(all, stretches.get(i)[0] - stretches.get(i - 1)[1], 1);
        }
        return List.copyOf(all.values());
    }

    /** Sorted and distinct. */
    double[] sample() {
        return sample;
    }

    double first() {
        return stretches.get(0)[0];
    }
}
