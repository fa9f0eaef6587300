package io.lagwise.engine.spark;

import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Extent;
import io.lagwise.grid.Grid;
import io.lagwise.grid.Window;
import io.lagwise.run.Assignment;
import io.lagwise.run.Plan;
import io.lagwise.run.ResultCollector;
import io.lagwise.run.Schedule;
import io.lagwise.run.StationResult;
import io.lagwise.run.StationRun;
import io.lagwise.series.Layout;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Segment;
import io.lagwise.series.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Runs a station from the driver, with its rows across the cluster. */
record SpreadStation(Assignment assignment, ResultCollector results, Convoy.Seat seat) {
    /** The results of windows go to the collector, and any others into {@code whole}. */
    void run(StationRun whole, Grid grid, JavaPairRDD<Long, ArrayList<Batch>> groups) {
        String station = whole.station().station();
        try (Caches caches = new Caches()) {
            whole.attempt(() -> {
                SpreadGrid spread = SpreadGrid.of(grid, groups, assignment.plan(), caches, seat);
                spread.coverage().report(station, assignment.rules(), results.notes());
                Extent extent = grid.judge(spread.coverage(), whole.station());
                SpreadSeries series = spread.series(assignment.plan().layout(station, extent), caches, seat);
                if (assignment.windows().any()) {
                    runWindows(series, assignment.windows().over(extent), whole.station());
                } else {
                    whole.analyse(series, assignment.plan());
                }
            });
        }
    }

    /** A long window runs in blocks like a long station. Short ones go to tasks, a few neighbours to each. */
    private void runWindows(SpreadSeries series, List<Window> windows, StationRow station) {
        int cores = series.workers().parallelism();
        long total = windows.stream().mapToLong(Window::steps).sum();
        List<Window> small = new ArrayList<>();
        for (Window window : windows) {
            boolean spreads = assignment.execution() == Schedule.Execution.BLOCKS
                    ? window.steps() > assignment.plan().blockRows()
                    : assignment.spreads(window.steps(), total, cores);
            if (spreads && window.fault().isEmpty()) {
                inTasks(series, small, station);
                small.clear();
                try (Caches caches = new Caches()) {
                    results.add(StationRun.inWindow(series.cachingIn(caches), window, station, assignment.plan()));
                }
            } else {
                small.add(window);
            }
        }
        inTasks(series, small, station);
    }

    private void inTasks(SpreadSeries series, List<Window> windows, StationRow station) {
        if (windows.isEmpty()) {
            return;
        }
        List<Bundle> bundles = bundle(windows, 4 * series.workers().parallelism());
        Plan plan = assignment.plan();
        Layout layout = series.layout();
        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(series.stretches().context());
        Broadcast<SharedValue<Bundles>> sent =
                context.broadcast(new SharedValue<>(new Bundles(bundles, plan, layout, station)));
        results.addFromTasks(new OnSpark<>(series.stretches()
                .flatMapToPair(stretch -> sent.value().get().share(stretch._2()))
                .groupByKey(new HashPartitioner(bundles.size()))
                .mapPartitionsWithIndex(
                        (bundle, groups) -> sent.value()
                                .get()
                                .run(
                                        bundle,
                                        groups.hasNext()
                                                ? SpreadSeries.joined(
                                                        groups.next()._2())
                                                : List.of()),
                        false)));
    }

    /** Groups neighbours, so that steps in many overlapping windows travel only a few times. */
    private List<Bundle> bundle(List<Window> windows, int tasks) {
        int most = (windows.size() - 1) / tasks + 1;
        List<Bundle> bundles = new ArrayList<>();
        for (int first = 0, end; first < windows.size(); first = end) {
            Window head = windows.get(first);
            long widest = Math.max(2 * head.steps(), assignment.plan().taskRows());
            end = first + 1;
            while (end < Math.min(windows.size(), first + most)
                    && windows.get(end).from() >= windows.get(end - 1).from()
                    && windows.get(end).to() >= windows.get(end - 1).to()
                    && windows.get(end).to() - head.from() <= widest) {
                end++;
            }
            bundles.add(new Bundle(List.copyOf(windows.subList(first, end))));
        }
        return bundles;
    }

    /** Windows in order of time, which one task runs. */
    private record Bundle(List<Window> windows) implements Serializable {
        ArrayList<Segment> cut(List<Segment> segments) {
            boolean needed = windows.stream().anyMatch(window -> window.fault().isEmpty());
            return Segment.slice(
                    needed ? segments : List.of(),
                    windows.get(0).from(),
                    windows.get(windows.size() - 1).to());
        }
    }

    /** What the tasks of a station's windows need. Bundle {@code b} runs in partition {@code b}. */
    private record Bundles(List<Bundle> bundles, Plan plan, Layout layout, StationRow station) implements Serializable {
        Iterator<Tuple2<Integer, ArrayList<Segment>>> share(List<Segment> segments) {
            return IntStream.range(0, bundles.size())
                    .mapToObj(b -> new Tuple2<>(b, bundles.get(b).cut(segments)))
                    .filter(piece -> !piece._2().isEmpty())
                    .iterator();
        }

        Iterator<StationResult> run(int bundle, List<Segment> segments) {
            Series series = new LocalSeries(layout, segments, plan.blockRows());
            return bundles.get(bundle).windows().stream()
                    .map(window ->
                            StationRun.inWindow(series, window, station, plan).result())
                    .iterator();
        }
    }
}
