package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Batch;
import io.lagwise.grid.Derivation;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Notes;
import io.lagwise.grid.Origin;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.Source;
import io.lagwise.ingest.shape.Load;
import io.lagwise.ingest.shape.Names;
import io.lagwise.ingest.stations.StationFacts;
import io.lagwise.ingest.stations.StationList;
import io.lagwise.parallel.Partitioned;
import io.lagwise.parallel.Scheduler;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Data that has been read once and cached, with the list of its stations. Any number of analyses can run on it. */
public final class Network implements AutoCloseable {
    private final Context context;
    private final Partitioned<Load> loads;
    private final Partitioned<Batch> batches;
    private final Source source;
    private final StationFacts facts;
    private final Origin origin;
    private final StationIndex index;
    private final double lastTime;
    private final List<List<Need>> held;

    private Network(Context context, Source source, Source.Reading reading, StationList list, double lastTime) {
        this.source = source;
        boolean rowOrder = reading.rowOrder();
        Scheduler scheduler = context.engine().scheduler();
        this.context = context;
        this.origin = reading.origin();
        this.held = reading.held();
        Partitioned<Load> kept = reading.loads();
        try {
            kept = kept.cache();
            this.index = kept.reduce(load -> StationIndex.of(load, rowOrder), StationIndex::merge)
                    .orElseGet(StationIndex::new);
        } catch (Exception e) {
            // Spark throws checked exceptions without declaring them.
            kept.release();
            throw reading.explain(e);
        }
        this.loads = kept;
        this.lastTime = Math.max(lastTime, index.lastTime());
        index.notes().merge(reading.notes());
        HashMap<String, List<String>> takers;
        try {
            index.requireUnderstood();
            this.facts = list.of(index.stations(), index.notes());
            takers = Sharing.takers(index, facts, reading.options().sharedBy());
        } catch (UsageException e) {
            loads.release();
            throw e;
        }
        Names.noteAlike(index.stations(), "stations_alike", "", index.notes());
        Partitioned<Batch> read = index.withoutCodes(
                scheduler, loads.flatMap(load -> load.batches().iterator()), reading);
        this.batches = index.share(
                scheduler,
                rowOrder ? index.numberRows(scheduler, read, held) : index.settleRepeatedHours(scheduler, read),
                takers);
    }

    /** Reads these columns of the source. */
    public static Network read(Context context, Source source, Collection<Need> needs) {
        return read(context, source, needs, StationList.NONE, WantedRows.ALL);
    }

    /** The same, with what a list says of the stations, and perhaps without the rows that are not wanted. */
    public static Network read(
            Context context, Source source, Collection<Need> needs, StationList list, WantedRows wanted) {
        context.progress().doing("reading the data");
        Function<Selection, Network> reading = rows -> new Network(
                context, source, source.read(needs.stream().distinct().toList(), rows), list, wanted.lastTime());
        Selection rows = wanted.selection();
        Network network = reading.apply(rows);
        // A station with no rows in the period is a failed row, and one that does not exist is refused with its
        // nearest.
        for (Selection wider : List.of(rows.anyTime(), rows.withStations(List.of()))) {
            Set<String> found = network.index.rows().keySet();
            if (!wider.equals(rows) && (found.isEmpty() || !found.containsAll(rows.stations()))) {
                network.close();
                network = reading.apply(wider);
            }
        }
        if (network.index.rows().isEmpty()) {
            network.close();
            throw new UsageException("there are no rows of data in "
                    + String.join(
                            ", ",
                            network.origin.distinctFiles().stream().limit(8).toList())
                    + network.index.notes().all().stream()
                            .max(Comparator.comparingLong(Notes.Note::count))
                            .map(note -> ": " + note.count() + " were skipped (" + note.detail() + "), such as: "
                                    + note.sample())
                            .orElse(""));
        }
        return network;
    }

    /**
     * Takes every station through the analysis, whose columns must be among those read.
     *
     * @param reported whether a report may be made of the results
     */
    public AnalysisResults analyse(Analysis analysis, GridOptions grid, Schedule options, boolean reported) {
        return analyse(analysis, grid, options, null, reported);
    }

    /** The same with the models that the analysis applies, if any. */
    public AnalysisResults analyse(
            Analysis analysis, GridOptions grid, Schedule options, @Nullable Models models, boolean reported) {
        boolean sketched = reported && !options.windows().any();
        int sketchRows = sketched
                ? Excerpts.sketchRows(
                        options.choose(Runner.expected(index, analysis, models)).size())
                : 0;
        AnalysisResults results = run(analysis, grid, options, models, sketchRows);
        results.join(facts);
        if (sketched && sketchRows == 0 && analysis.sketches()) {
            results.sketchBy(stations -> run(
                    analysis,
                    grid,
                    new Schedule(options.execution(), options.blockRows(), options.windows(), stations),
                    models,
                    Excerpts.sketchRows(stations.size())));
        }
        return results;
    }

    private AnalysisResults run(
            Analysis analysis, GridOptions grid, Schedule options, @Nullable Models models, int sketchRows) {
        Derivation derivation = grid.derivation(source, analysis.needs());
        List<Need> needs = derivation.reads();
        int[] positions = needs.stream().mapToInt(origin.columns()::indexOf).toArray();
        Origin own = new Origin(origin.files(), needs, origin.calendar(), origin.zone());
        Plan plan = new Plan(
                analysis,
                own,
                grid,
                derivation,
                lastTime,
                options.blockRows(),
                sketchRows,
                index.labels().byStation(index.rows().keySet()));
        Set<Need> wanted = new HashSet<>(needs);
        HashSet<Integer> idle = IntStream.range(0, held.size())
                .filter(source -> held.get(source).stream().noneMatch(wanted::contains))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        return new Runner(context, plan, options, models)
                .run(index.without(idle, batches).map(batch -> batch.select(positions)), index);
    }

    @Override
    public void close() {
        loads.release();
    }
}
