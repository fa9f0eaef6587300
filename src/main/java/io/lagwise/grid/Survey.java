package io.lagwise.grid;

import io.lagwise.series.EvenAxis;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds a station's grid: its stamps' commonest interval and phase. */
public final class Survey {
    private static final MathContext DIGITS = new MathContext(9);

    private Survey() {}

    /** Surveys the stamps in two passes. The batches need no values. */
    public static Grid grid(Slabs slabs, Origin origin, GridOptions options) {
        Intervals intervals = slabs.pass(Intervals::of, Intervals::merge);
        double step = intervals.commonest();
        double first = intervals.ends.firstKey();
        TreeMap<Double, Long> phases = slabs.pass(batches -> phases(batches, first, step), Survey::add);
        double phase = first + commonest(phases, 0) * step;
        return new Grid(new EvenAxis(phase, step, origin.calendar(), origin.zone()), origin, options);
    }

    private static TreeMap<Double, Long> phases(List<Batch> batches, double first, double step) {
        long[] thousandths = new long[1000];
        for (Batch batch : batches) {
            for (double time : batch.times()) {
                thousandths[(int) (Math.round((time - first) / step * 1000) % 1000)]++;
            }
        }
        TreeMap<Double, Long> counts = new TreeMap<>();
        for (int i = 0; i < thousandths.length; i++) {
            if (thousandths[i] > 0) {
                counts.put(i / 1000.0, thousandths[i]);
            }
        }
        return counts;
    }

    private static TreeMap<Double, Long> add(TreeMap<Double, Long> left, TreeMap<Double, Long> right) {
        right.forEach((key, count) -> left.merge(key, count, Long::sum));
        return left;
    }

    private static double commonest(TreeMap<Double, Long> counts, double otherwise) {
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(otherwise);
    }

    /** The intervals within slabs, and each slab's first and last stamp for the intervals between them. */
    private record Intervals(TreeMap<Double, Long> counts, TreeMap<Double, Double> ends) implements Serializable {
        static Intervals of(List<Batch> batches) {
            double[] times = batches.stream()
                    .flatMapToDouble(batch -> Arrays.stream(batch.times()))
                    .toArray();
            Arrays.sort(times);
            Intervals intervals =
                    new Intervals(new TreeMap<>(), new TreeMap<>(Map.of(times[0], times[times.length - 1])));
            for (int i = 1, end; i < times.length; i = end) {
                double interval = times[i] - times[i - 1];
                end = i + 1;
                while (end < times.length && times[end] - times[end - 1] == interval) {
                    end++;
                }
                intervals.count(interval, end - i);
            }
            return intervals;
        }

        void count(double interval, long times) {
            if (interval > 0) {
                counts.merge(new BigDecimal(interval).round(DIGITS).doubleValue(), times, Long::sum);
            }
        }

        Intervals merge(Intervals other) {
            add(counts, other.counts);
            ends.putAll(other.ends);
            return this;
        }

        double commonest() {
            double previous = Double.NaN;
            for (Map.Entry<Double, Double> slab : ends.entrySet()) {
                count(slab.getKey() - previous, 1);
                previous = slab.getValue();
            }
            return Survey.commonest(counts, 1);
        }
    }
}
