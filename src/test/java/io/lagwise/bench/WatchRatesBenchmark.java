package io.lagwise.bench;

import io.lagwise.model.AutoModel;
import io.lagwise.series.EvenAxis;
import io.lagwise.series.Layout;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import io.lagwise.watch.Event;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The false alarms of watch on healthy simulated stations, at daily and hourly steps. An argument gives their number. */
final class WatchRatesBenchmark {
    private static final double TARGET = 0.1;

    /** The kinds of station in the system {@code network} that do not drift: linear, nonlinear and dead. */
    private static final int[] STEADY = {0, 1, 3};

    private WatchRatesBenchmark() {}

    public static void main(String[] arguments) {
        int stations = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
        report("daily", stations, 3, s -> s % 5 == 0 ? events("well", s, 2922, 1096) : events("river", s, 1096, 1096));
        report(
                "hourly",
                stations,
                1,
                s -> s % 5 == 0
                        ? events("gamma", s, 4383, 8766)
                        : events("network", 4 * s + STEADY[s % 3], 4383, 8766));
    }

    private static void report(String steps, int stations, int years, IntFunction<List<Event>> station) {
        Map<Event.Kind, Long> counts = IntStream.range(0, stations)
                .parallel()
                .mapToObj(station)
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Event::kind, TreeMap::new, Collectors.counting()));
        double rate = counts.values().stream().mapToLong(Long::longValue).sum() / (double) (stations * years);
        System.out.printf(
                Locale.ROOT,
                "%s, %d station-years: %s, %.3f events a station-year (target at most %s: %s)%n",
                steps,
                stations * years,
                counts,
                rate,
                TARGET,
                rate <= TARGET ? "met" : "MISSED");
    }

    /** Fits so many steps of a station, and watches the next. */
    private static List<Event> events(String name, int station, int fitted, int watched) {
        SimulatedSystem system = Systems.named(name);
        int steps = fitted + watched;
        double[][] values = system.start(station, steps, new SplittableRandom(1_000_003L * station + 1))
                .next(steps);
        List<String> columns = system.columns();
        EvenAxis axis = new EvenAxis(0, system.step().toSeconds() * 1e6, true, ZoneOffset.UTC);
        Series series = new LocalSeries(
                new Layout(name, columns, Map.of(), axis, 0, steps),
                List.of(new Segment(0, values)),
                LocalSeries.BLOCK_ROWS);
        int output = columns.size() - 1;
        return AutoModel.fit(series.slice(0, fitted), columns.get(output), columns.subList(0, output))
                .model()
                .events(series, fitted, steps);
    }
}
