package io.lagwise.pulse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sorts values and keeps where each came from. It deals them into as many equal buckets as there are values, and
 * again within any crowded bucket, which takes about linear time however they cluster. The arrays are reused.
 */
final class Ranking {
    /** A bucket of at most so many values is left to the closing insertion sort. */
    private static final int FEW = 24;

    private final double[] sorted;
    private final int[] origin;
    private final double[] spareValues;
    private final int[] spareOrigin;
    private final int[] counts;

    Ranking(int size) {
        sorted = new double[size];
        origin = new int[size];
        spareValues = new double[size];
        spareOrigin = new int[size];
        counts = new int[size];
    }

    /** Sorts finite values, as many as the size, and returns them in rising order. */
    double[] sort(double[] values) {
        System.arraycopy(values, 0, sorted, 0, sorted.length);
        for (int i = 0; i < origin.length; i++) {
            origin[i] = i;
        }
        deal(0, sorted.length);
        for (int i = 1; i < sorted.length; i++) {
            double value = sorted[i];
            if (value < sorted[i - 1]) {
                int source = origin[i];
                int j = i;
                for (; j > 0 && sorted[j - 1] > value; j--) {
                    sorted[j] = sorted[j - 1];
                    origin[j] = origin[j - 1];
                }
                sorted[j] = value;
                origin[j] = source;
            }
        }
        return sorted;
    }

    /** For each rank of the last sort, the position that its value had. */
    int[] origin() {
        return origin;
    }

    private void deal(int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = sorted[i];
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
        }
        double scale = (to - from - 0.5) / (high - low);
        if (!(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
            return;
        }
        System.arraycopy(sorted, from, spareValues, from, to - from);
        System.arraycopy(origin, from, spareOrigin, from, to - from);
        Arrays.fill(counts, from, to, 0);
        for (int i = from; i < to; i++) {
            counts[from + (int) ((spareValues[i] - low) * scale)]++;
        }
        IntStream.Builder crowded = IntStream.builder();
        int start = from;
        for (int bucket = from; bucket < to; bucket++) {
            int count = counts[bucket];
            if (count > FEW) {
                crowded.add(start).add(start + count);
            }
            counts[bucket] = start;
            start += count;
        }
        for (int i = from; i < to; i++) {
            int place = counts[from + (int) ((spareValues[i] - low) * scale)]++;
            sorted[place] = spareValues[i];
            origin[place] = spareOrigin[i];
        }
        int[] bounds = crowded.build().toArray();
        for (int b = 0; b < bounds.length; b += 2) {
            deal(bounds[b], bounds[b + 1]);
        }
    }

    /** The median of values in rising order. */
    static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
