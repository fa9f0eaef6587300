package io.lagwise.grid;

import io.lagwise.series.TimeAxis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the step and phase of a sample of stamps. A grid that most stamps meet exactly wins. Under jitter the
 * roundest grid wins that holds about as many stamps as any, so that a logger's hour stays an hour.
 */
final class LatticeSearch {
    private static final double[] CLOCK_UNITS = {
        Span.DAY, Span.HOUR, 15 * Span.MINUTE, 5 * Span.MINUTE, Span.MINUTE, Span.SECOND, 1e5, 1e4, 1e3, 1
    };
    private static final int MONTH_ANCHORS = 12;

    private final double[] sample;
    private final Origin origin;

    /** A grid, with the number of stamps that are near its steps and on them. */
    record Trial(Lattice lattice, int near, int exact) {}

    LatticeSearch(double[] sample, Origin origin) {
        this.sample = sample;
        this.origin = origin;
    }

    /** The best grid whose step is about this interval. */
    Trial best(double interval) {
        List<Trial> trials = new ArrayList<>();
        Iterator<Lattice> candidates = Stream.<Supplier<List<Lattice>>>of(
                        () -> months(interval),
                        () -> List.of(Lattice.even(sample[0], plain(interval), origin)),
                        () -> even(sample, interval),
                        () -> onWall(interval))
                .flatMap(kind -> kind.get().stream())
                .iterator();
        while (candidates.hasNext()) {
            Trial trial = trial(candidates.next());
            if (trial.exact == sample.length) {
                return trial;
            }
            trials.add(trial);
        }
        int most = trials.stream().mapToInt(Trial::near).max().orElseThrow();
        Trial exactest = trials.stream()
                .filter(trial -> trial.near >= most - slack())
                .max(Comparator.comparingInt(Trial::exact))
                .orElseThrow();
        if (2 * exactest.exact > exactest.near && exactest.exact > 2) {
            return exactest;
        }
        // The plain guess takes its phase from one stamp, which is no good under jitter.
        trials.remove(months(interval).size());
        int held = trials.stream().mapToInt(Trial::near).max().orElseThrow();
        return trials.stream()
                .filter(trial -> trial.near >= held - slack())
                .findFirst()
                .orElseThrow();
    }

    /** A grid may hold so many stamps fewer than another, and count as no worse. */
    private int slack() {
        return sample.length < 20 ? 0 : 1 + sample.length / 200;
    }

    private Trial trial(Lattice lattice) {
        int near = 0;
        int exact = 0;
        for (double time : sample) {
            double offset = lattice.offset(time);
            near += lattice.near(offset) ? 1 : 0;
            exact += lattice.exact(offset) ? 1 : 0;
        }
        return new Trial(lattice, near, exact);
    }

    /** The interval without the noise of binary fractions. */
    private double plain(double interval) {
        return interval == Math.rint(interval) ? interval : digits(interval, 9);
    }

    private static double digits(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    /** Grids of calendar months through some of the stamps, if the interval is about a whole number of months. */
    private List<Lattice> months(double interval) {
        long months = Math.round(interval / Span.MONTH);
        if (!origin.calendar()
                || months < 1
                || months > 12_000
                || Math.abs(interval - months * Span.MONTH) > 3 * Span.DAY) {
            return List.of();
        }
        List<Lattice> lattices = new ArrayList<>();
        for (ZoneId zone : new LinkedHashSet<>(List.of(origin.zone(), ZoneOffset.UTC))) {
            List<ZonedDateTime> anchors = IntStream.range(0, MONTH_ANCHORS)
                    .map(i -> i * sample.length / MONTH_ANCHORS)
                    .distinct()
                    .mapToObj(i -> TimeAxis.instant(sample[i]).atZone(zone))
                    .toList();
            for (ZonedDateTime anchor : anchors) {
                if (anchor.getDayOfMonth() == anchor.toLocalDate().lengthOfMonth()) {
                    lattices.add(Lattice.of(new MonthAxis(anchor, 31, (int) months, origin.zone())));
                }
                lattices.add(Lattice.of(new MonthAxis(anchor, anchor.getDayOfMonth(), (int) months, origin.zone())));
            }
        }
        return lattices;
    }

    private List<Lattice> onWall(double interval) {
        ZoneId zone = origin.zone();
        if (!origin.calendar() || zone.getRules().isFixedOffset() || interval < 1.5 * Span.HOUR) {
            return List.of();
        }
        double[] clocks = Arrays.stream(sample)
                .map(time -> WallAxis.clock(time, zone))
                .sorted()
                .toArray();
        return even(clocks, interval).stream()
                .map(lattice -> Lattice.onWall(lattice.origin(), lattice.step(), zone))
                .toList();
    }

    /** Even grids, from the roundest step to the one that the stamps give. */
    private List<Lattice> even(double[] times, double interval) {
        double step = refined(times, interval);
        DoubleStream rounded = origin.calendar()
                ? Arrays.stream(CLOCK_UNITS).map(unit -> Math.rint(step / unit) * unit)
                : IntStream.rangeClosed(1, 12).mapToDouble(count -> digits(step, count));
        return DoubleStream.concat(rounded, DoubleStream.of(step))
                .filter(round -> Math.abs(round - step) <= Lattice.TOLERANCE * step)
                .distinct()
                .mapToObj(round -> Lattice.even(phase(times, round), round, origin))
                .toList();
    }

    /**
     * The step, exact enough to hold over the whole record. Each round takes the median over pairs of stamps twice
     * as far apart as in the last, whose result tells how many steps lie between them.
     */
    private static double refined(double[] times, double interval) {
        double step = interval;
        for (int lag = 1; lag <= times.length / 2; lag *= 2) {
            double[] slopes = new double[times.length - lag];
            int size = 0;
            for (int i = lag; i < times.length; i++) {
                double steps = (times[i] - times[i - lag]) / step;
                if (steps > 0.5 && Math.abs(steps - Math.rint(steps)) < 0.25) {
                    slopes[size++] = (times[i] - times[i - lag]) / Math.rint(steps);
                }
            }
            Arrays.sort(slopes, 0, size);
            step = size == 0 ? step : slopes[size / 2];
        }
        return step;
    }

    /** A time near the first stamp, at the commonest phase. */
    private double phase(double[] times, double step) {
        double reference = times[times.length / 2];
        int count = times.length;
        double[] phases = new double[2 * count];
        for (int i = 0; i < count; i++) {
            phases[i] = times[i] - reference - Math.floor((times[i] - reference) / step + 0.5) * step;
        }
        Arrays.sort(phases, 0, count);
        for (int i = 0; i < count; i++) {
            phases[count + i] = phases[i] + step;
        }
        int[] cluster = densest(phases, 0, count, 2 * count, 2 * Lattice.TOLERANCE * (1 + 1e-9) * step);
        int[] mode = densest(phases, cluster[0], cluster[1], cluster[1], origin.calendar() ? 0 : 1e-6 * step);
        double centre = 2 * (mode[1] - mode[0]) > cluster[1] - cluster[0]
                ? reference + phases[mode[0]]
                : roundest(reference + phases[cluster[0]], reference + phases[cluster[1] - 1], step);
        return centre - Math.rint((centre - times[0]) / step) * step;
    }

    /** The range of most sorted values within a width, among those that start in {@code [from, to)}. */
    private static int[] densest(double[] sorted, int from, int to, int limit, double width) {
        int[] best = {from, from + 1};
        for (int start = from, end = from; start < to; start++) {
            while (end < limit && sorted[end] - sorted[start] <= width) {
                end++;
            }
            if (end - start > best[1] - best[0]) {
                best = new int[] {start, end};
            }
        }
        return best;
    }

    /** The roundest time at which stamps from {@code low} to {@code high} may have been aimed. */
    private double roundest(double low, double high, double step) {
        double middle = low + (high - low) / 2;
        double reach = Math.min(
                0.75 * (high - low), Math.max(Lattice.TOLERANCE * step - (high - low) / 2, 0.1 * (high - low)));
        DoubleStream units = origin.calendar()
                ? Arrays.stream(CLOCK_UNITS)
                : DoubleStream.concat(
                        DoubleStream.of(step),
                        IntStream.range(0, 6).mapToDouble(i -> Math.pow(10, Math.floor(Math.log10(step)) - i)));
        return units.map(unit -> Math.rint(middle / unit) * unit)
                .filter(time -> Math.abs(time - middle) <= reach)
                .findFirst()
                .orElse(middle);
    }
}
