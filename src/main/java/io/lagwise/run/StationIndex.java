package io.lagwise.run;

import io.lagwise.analysis.Need;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.Source;
import io.lagwise.ingest.shape.GapCodes;
import io.lagwise.ingest.shape.Labels;
import io.lagwise.ingest.shape.LineCount;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.time.RepeatedHours;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the one reading of the data found: the rows of each station, the notes and the labels. */
final class StationIndex implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<String, Long> rows = new TreeMap<>();
    private final Notes notes = new Notes();
    private final Labels labels = new Labels();
    private final RepeatedHours repeatedHours = new RepeatedHours();

    private final GapCodes codes = new GapCodes();
    private final TreeMap<String, LineCount> lines = new TreeMap<>();

    /** The files in which each station has rows. */
    private final HashMap<String, HashSet<Integer>> sources = new HashMap<>();

    /** Where time is row order: for each station, the source, order and size of each batch. */
    private final HashMap<String, ArrayList<long[]>> sizes = new HashMap<>();

    private double lastTime = Double.NEGATIVE_INFINITY;

    static StationIndex of(Load load, boolean rowOrder) {
        StationIndex index = new StationIndex();
        index.notes.merge(load.notes());
        index.labels.merge(load.labels());
        index.repeatedHours.merge(load.repeatedHours());
        index.lines.put(load.lines().file(), load.lines());
        for (Batch batch : load.batches()) {
            index.codes.see(batch);
            index.rows.merge(batch.station(), (long) batch.size(), Long::sum);
            index.sourcesOf(batch.station()).add(batch.source());
            for (double time : batch.times()) {
                index.lastTime = Math.max(index.lastTime, time);
            }
            if (rowOrder) {
                index.sizesOf(batch.station()).add(new long[] {batch.source(), batch.order(), batch.size()});
            }
        }
        return index;
    }

    private ArrayList<long[]> sizesOf(String station) {
        return sizes.computeIfAbsent(station, key -> new ArrayList<>());
    }

    private HashSet<Integer> sourcesOf(String station) {
        return sources.computeIfAbsent(station, key -> new HashSet<>());
    }

    StationIndex merge(StationIndex other) {
        other.rows.forEach((station, count) -> rows.merge(station, count, Long::sum));
        other.sizes.forEach((station, batches) -> sizesOf(station).addAll(batches));
        other.sources.forEach((station, files) -> sourcesOf(station).addAll(files));
        lastTime = Math.max(lastTime, other.lastTime);
        notes.merge(other.notes);
        codes.merge(other.codes);
        other.lines.forEach((file, count) -> lines.merge(file, count, LineCount::plus));
        labels.merge(other.labels);
        repeatedHours.merge(other.repeatedHours);
        return this;
    }

    /**
     * Gives each row its position in its station, from 0, as its time. Files with a column in common follow one
     * another, and those with none stand side by side.
     */
    Partitioned<Batch> numberRows(Scheduler scheduler, Partitioned<Batch> batches, List<List<Need>> held) {
        HashMap<String, Long> starts = new HashMap<>();
        sizes.forEach((station, own) -> {
            own.sort(Arrays::compare);
            Map<Need, Long> ends = new HashMap<>();
            for (long[] batch : own) {
                List<Need> columns =
                        held.get((int) batch[0]).isEmpty() ? List.of(Need.number("")) : held.get((int) batch[0]);
                long start = columns.stream()
                        .mapToLong(column -> ends.getOrDefault(column, 0L))
                        .max()
                        .orElse(0);
                starts.put(key(station, batch[0], batch[1]), start);
                columns.forEach(column -> ends.put(column, start + batch[2]));
            }
        });
        Scheduler.Shared<HashMap<String, Long>> sent = scheduler.share(starts);
        return batches.map(batch -> {
            long start = Objects.requireNonNull(sent.get().get(key(batch.station(), batch.source(), batch.order())));
            double[] times = new double[batch.size()];
            Arrays.setAll(times, i -> (double) (start + i));
            return new Batch(batch.station(), batch.source(), batch.order(), times, batch.values());
        });
    }

    private static String key(String station, long source, long order) {
        return source + " " + order + " " + station;
    }

    /** Moves the rows of the second pass through an hour that daylight saving repeats. */
    Partitioned<Batch> settleRepeatedHours(Scheduler scheduler, Partitioned<Batch> batches) {
        if (repeatedHours.isEmpty()) {
            return batches;
        }
        Scheduler.Shared<RepeatedHours> sent = scheduler.share(repeatedHours.settled());
        return batches.map(batch -> sent.get().move(batch));
    }

    /** Refuses a file of which most lines were skipped. */
    void requireUnderstood() {
        lines.values().forEach(LineCount::requireMostRead);
    }

    /** Turns the numbers that are codes for a gap into gaps, and notes those that may be. */
    Partitioned<Batch> withoutCodes(Scheduler scheduler, Partitioned<Batch> batches, Source.Reading reading) {
        GapCodes.Verdict gaps = (reading.options().sentinels() ? codes : new GapCodes())
                .judge(reading.origin(), reading.counted(), notes);
        if (gaps.isEmpty()) {
            return batches;
        }
        Scheduler.Shared<GapCodes.Verdict> sent = scheduler.share(gaps);
        return batches.map(batch -> sent.get().apply(batch));
    }

    /** The stations that have rows of their own. */
    List<String> stations() {
        return rows.keySet().stream()
                .filter(station -> !station.startsWith(Load.EVERY_STATION))
                .toList();
    }

    /** Gives the rows of the files that name no station to those that they hold for, here and in the batches. */
    Partitioned<Batch> share(Scheduler scheduler, Partitioned<Batch> batches, HashMap<String, List<String>> takers) {
        if (takers.isEmpty()) {
            return batches;
        }
        takers.forEach((giver, stations) -> {
            long shared = Objects.requireNonNull(rows.remove(giver));
            Set<Integer> files = sourcesOf(giver);
            for (String station : stations) {
                rows.merge(station, shared, Long::sum);
                sourcesOf(station).addAll(files);
            }
        });
        Scheduler.Shared<HashMap<String, List<String>>> sent = scheduler.share(takers);
        return batches.flatMap(batch -> sent.get().getOrDefault(batch.station(), List.of(batch.station())).stream()
                .map(station -> batch.with(station, batch.values()))
                .iterator());
    }

    /** Leaves out the rows of these files, so that their stamps do not shape the grid; but no station disappears. */
    Partitioned<Batch> without(HashSet<Integer> idle, Partitioned<Batch> batches) {
        if (idle.isEmpty()) {
            return batches;
        }
        HashSet<String> onlyThere = rows.keySet().stream()
                .filter(station -> idle.containsAll(sourcesOf(station)))
                .collect(Collectors.toCollection(HashSet::new));
        return batches.filter(batch -> !idle.contains(batch.source()) || onlyThere.contains(batch.station()));
    }

    SortedMap<String, Long> rows() {
        return rows;
    }

    /** The latest stamp of any station. */
    double lastTime() {
        return lastTime;
    }

    Notes notes() {
        return notes;
    }

    Labels labels() {
        return labels;
    }
}
