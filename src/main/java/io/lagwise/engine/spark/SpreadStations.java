package io.lagwise.engine.spark;

import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Grid;
import io.lagwise.grid.Rules;
import io.lagwise.grid.Survey;
import io.lagwise.regression.Design;
import io.lagwise.run.Assignment;
import io.lagwise.run.Heaps;
import io.lagwise.run.LongStations;
import io.lagwise.run.Plan;
import io.lagwise.run.ResultCollector;
import io.lagwise.run.StationRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Runs long stations together. They share a survey and a shuffle, and then go in convoys as large as memory allows. */
record SpreadStations(LongStations stations, JavaRDD<Batch> batches, ResultCollector results) {
    /** The driver holds the surveys of so many stations at once. */
    private static final int SURVEYED = 500;

    /** Each task of a convoy's job carries the functions of all its stations. */
    private static final int LONGEST_CONVOY = 50;

    /** A value is cached on its grid, in blocks, and as the estimator prepares it. */
    private static final int BYTES_PER_VALUE = 3 * Double.BYTES;

    /** The share of the executors' heaps that a convoy's caches may take. */
    private static final double CACHED = 0.4;

    /** The matrices that come of one job must stay within Spark's usual limit of 1 GB of results. */
    private static final long DRIVER_USED = 4L << 30;

    void run() {
        List<String> names = List.copyOf(stations.rows().keySet());
        for (int first = 0; first < names.size(); first += SURVEYED) {
            run(names.subList(first, Math.min(names.size(), first + SURVEYED)));
        }
    }

    private void run(List<String> names) {
        Assignment assignment = stations.assignment();
        Map<String, Survey> surveys = surveys(names);
        Map<String, StationRun> runs = new HashMap<>();
        Map<String, Grid> grids = new HashMap<>();
        Map<String, Regrouping.Cut> cuts = new LinkedHashMap<>();
        for (String name : names) {
            StationRun run = new StationRun(new StationRow(name), assignment.plan());
            runs.put(name, run);
            run.attempt(() -> {
                Grid grid = Objects.requireNonNull(surveys.remove(name)).grid(assignment.rules());
                grids.put(name, grid);
                cuts.put(name, new Regrouping.Cut(SpreadGrid.key(grid, assignment.plan()), parts(name)));
            });
        }
        Regrouping rows = new Regrouping(batches, cuts);
        for (List<String> convoy : convoys(names)) {
            Convoy.run(convoy.stream()
                    .filter(grids::containsKey)
                    .<Consumer<Convoy.Seat>>map(
                            name -> seat -> new SpreadStation(stations.own().apply(name), results, seat)
                                    .run(
                                            Objects.requireNonNull(runs.get(name)),
                                            Objects.requireNonNull(grids.get(name)),
                                            rows.of(name)))
                    .toList());
            for (String name : convoy) {
                StationRun run = Objects.requireNonNull(runs.remove(name));
                if (!assignment.windows().any() || !run.station().ok()) {
                    results.add(run);
                }
                stations.finished().run();
            }
        }
    }

    private long rows(String station) {
        return Objects.requireNonNull(stations.rows().get(station));
    }

    private int parts(String station) {
        Plan plan = stations.assignment().plan();
        int cores = batches.context().defaultParallelism();
        return (int) Math.max(Math.min(cores, rows(station) / plan.blockRows() + 1), rows(station) / plan.taskRows());
    }

    /** Batches that follow each other in time, as those of most files do, are surveyed where they lie. */
    private Map<String, Survey> surveys(List<String> names) {
        HashSet<String> wanted = new HashSet<>(names);
        Map<String, Survey> surveys =
                survey(batches.filter(batch -> wanted.contains(batch.station())).map(List::of));
        Map<String, Regrouping.Cut> interleaved = new HashMap<>();
        surveys.forEach((name, survey) -> {
            if (survey.interleaved()) {
                interleaved.put(name, new Regrouping.Cut(stretch(survey.cuts(parts(name))), parts(name)));
            }
        });
        if (!interleaved.isEmpty()) {
            surveys.putAll(survey(new Regrouping(batches, interleaved).all()));
        }
        return surveys;
    }

    private static Regrouping.Key stretch(double[] cuts) {
        return (source, time) -> {
            int found = Arrays.binarySearch(cuts, time + 0.0);
            return found >= 0 ? found + 1L : -found - 1L;
        };
    }

    private <G extends List<Batch>> Map<String, Survey> survey(JavaRDD<G> groups) {
        Rules rules = stations.assignment().rules();
        return OnSpark.aggregateByKey(
                groups.map(group -> new Tuple2<>(group.get(0).station(), Survey.of(group, rules))),
                station -> Survey::merge);
    }

    /** The windows of a station are spread by themselves, and their results must come in order, so it goes alone. */
    private List<List<String>> convoys(List<String> names) {
        Assignment assignment = stations.assignment();
        Heaps heaps = assignment.heaps();
        double memory =
                (double) heaps.executor() / heaps.tasks() * batches.context().defaultParallelism();
        double mostRows = CACHED
                * memory
                / BYTES_PER_VALUE
                / (assignment.plan().origin().columns().size() + 1);
        double systems = Math.pow(
                (double) Design.widest(Math.min(DRIVER_USED, heaps.driver()))
                        / Math.max(1, assignment.plan().analysis().largestSystem()),
                2);
        double most = assignment.windows().any() ? 1 : Math.min(LONGEST_CONVOY, systems);
        List<List<String>> convoys = new ArrayList<>();
        long rows = 0;
        for (String name : names) {
            if (convoys.isEmpty()
                    || convoys.get(convoys.size() - 1).size() + 1 > most
                    || rows + rows(name) > mostRows) {
                convoys.add(new ArrayList<>());
                rows = 0;
            }
            convoys.get(convoys.size() - 1).add(name);
            rows += rows(name);
        }
        return convoys;
    }
}
