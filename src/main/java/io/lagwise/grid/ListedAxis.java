package io.lagwise.grid;

import io.lagwise.series.EvenAxis;
import io.lagwise.series.TimeAxis;
import java.time.ZoneId;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The uneven times of rows that have no grid. A step is the median interval, which also continues either end. */
final class ListedAxis implements TimeAxis {
    private static final long serialVersionUID = 1;

    private final double[] times;
    private final Origin origin;
    private final double interval;

    /** An even axis of one unit, which names the unit. */
    private final EvenAxis unit;

    ListedAxis(double[] times, Origin origin) {
        this.times = times;
        this.origin = origin;
        double[] intervals = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        double median = intervals.length == 0 ? origin.calendar() ? Span.DAY : 1 : intervals[intervals.length / 2];
        double length = DoubleStream.of(Span.DAY, Span.HOUR, Span.MINUTE)
                .filter(known -> known <= 1.1 * median)
                .findFirst()
                .orElse(Span.SECOND);
        this.interval = median;
        this.unit = new EvenAxis(0, origin.calendar() ? length : 1, origin.calendar(), origin.zone());
    }

    @Override
    public double timeAt(long index) {
        int listed = (int) Math.max(0, Math.min(times.length - 1, index));
        return times[listed] + (index - listed) * interval;
    }

    @Override
    public boolean calendar() {
        return origin.calendar();
    }

    @Override
    public ZoneId zone() {
        return origin.zone();
    }

    @Override
    public double stepInUnits() {
        return interval / unit.step();
    }

    @Override
    public String unit() {
        return calendar() ? unit.unit() : "time units";
    }
}
