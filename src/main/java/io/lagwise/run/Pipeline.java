package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridKeys;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.DataFiles;
import io.lagwise.ingest.ReadKeys;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.Source;
import io.lagwise.ingest.stations.StationList;
import io.lagwise.output.Manifest;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes steps from their options to published results. Steps that read alike share one reading of the data. */
public final class Pipeline {
    private final Context context;
    private final List<Planned> steps = new ArrayList<>();
    private final Map<Source, StationList> lists = new HashMap<>();
    private final Map<Step, Models> stored = new IdentityHashMap<>();

    /** Opens the data and checks every step against its columns. No rows are read yet. */
    public Pipeline(List<Step> asked, Context context) {
        this.context = context;
        context.progress().doing("looking at the files");
        Map<List<Object>, Source> sources = new HashMap<>();
        for (Step step : asked) {
            steps.add(step.located(() -> {
                context.engine().admit(step.arguments());
                Schedule schedule = ExecutionKeys.apply(step.arguments(), Schedule.DEFAULT);
                ReadOptions options = ReadKeys.apply(step.arguments(), ReadOptions.defaults());
                Planned maker = step.method() instanceof ModelMethod ? maker(step) : null;
                Models models = maker != null
                        ? Models.expectedOf(maker.request(), context.engine().scheduler())
                        : step.method() instanceof ModelMethod ? stored(step) : null;
                Source source = sources.computeIfAbsent(
                        step.reading(),
                        key -> DataFiles.open(
                                step.data(),
                                options,
                                context.engine(),
                                last -> expected(asked, step, options.zone(), last)));
                lists.computeIfAbsent(
                        source,
                        key -> StationList.read(options, context.engine().storage()));
                Step.Request request = step.request(source, GridOptions.defaults(), schedule, models);
                context.engine()
                        .heaps()
                        .admit(request.analysis(), request.schedule().execution());
                return new Planned(step, source, request, maker);
            }));
        }
    }

    /**
     * The period of the steps that share the reading of {@code first}, as far as their options tell it before the data is opened.
     */
    private Selection expected(List<Step> asked, Step first, ZoneId zone, double lastTime) {
        try {
            return asked.stream()
                    .filter(step -> step.reading().equals(first.reading()))
                    .map(step -> {
                        GridOptions period = GridKeys.period(step.arguments(), GridOptions.defaults());
                        if (!(step.method() instanceof ModelMethod)) {
                            return period.selection(true, zone, lastTime);
                        }
                        // Models that the job has yet to make may need any warm-up.
                        boolean made = step.arguments()
                                .find(ModelMethod.MODEL)
                                .map(name -> asked.stream()
                                        .anyMatch(other -> other.name().equals(name)))
                                .orElse(true);
                        return made || stored(step).derives(step.arguments())
                                ? Selection.ALL
                                : stored(step).widening(period, 0).selection(true, zone, lastTime);
                    })
                    .reduce(Selection::union)
                    .orElseThrow();
        } catch (UsageException e) {
            // The times may be plain numbers. If the period is wrong, its own step says so.
            return Selection.ALL;
        }
    }

    /** The models in the folder that a step names, opened once. */
    private Models stored(Step step) {
        return stored.computeIfAbsent(
                step, key -> Models.open((ModelMethod) step.method(), step.arguments(), context.engine()));
    }

    /** The earlier step whose models this one applies: the one that {@code model} names, or else the last. */
    private @Nullable Planned maker(Step step) {
        Optional<String> named = step.arguments().find(ModelMethod.MODEL);
        return steps.stream()
                .filter(earlier -> earlier.analysis().tables().contains(ModelMethod.MODELS))
                .filter(earlier -> named.map(earlier.step().name()::equals).orElse(true))
                .reduce((first, second) -> second)
                .orElse(null);
    }

    /** A line for each step, with the columns that it reads and the tables that it writes. */
    public List<String> describe() {
        return steps.stream()
                .map(planned -> planned.step().name() + ": "
                        + planned.analysis().name() + " reads "
                        + planned.reads().stream().map(Need::name).distinct().collect(Collectors.joining(", "))
                        + " and writes " + String.join(", ", planned.tableFiles()))
                .map(Closing::printable)
                .toList();
    }

    /**
     * Does the work.
     *
     * @param summary makes the folder's run.json from those of the steps, by name
     */
    public Outcome run(Function<Map<String, Manifest>, Manifest> summary) throws IOException {
        try (Publication publication =
                new Publication(context, steps.get(0).step().arguments())) {
            List<String> files = new ArrayList<>();
            for (Planned planned : steps) {
                files.addAll(planned.tableFiles());
                files.add(Publication.file(planned.step().name(), Manifest.FILE));
                publication.protect(planned.step().data());
                Models models = planned.request().models();
                publication.protect(models == null ? List.of() : models.files());
            }
            publication.expect(files);
            Map<Planned, Done> finished = analyseAll(publication);
            List<Done> all = steps.stream().map(finished::get).toList();
            Map<String, Manifest> manifests = new LinkedHashMap<>();
            all.forEach(done -> manifests.put(done.name(), done.written().manifest()));
            boolean succeeded = all.stream().allMatch(done -> done.written().succeeded());
            return new Outcome(
                    all.stream().flatMap(done -> done.lines().stream()).toList(),
                    all.size() == 1 && all.get(0).name().isEmpty() ? all.get(0).next() : Optional.empty(),
                    succeeded,
                    publication.publish(
                            all.stream()
                                    .flatMap(done -> done.written().report().stream())
                                    .toList(),
                            summary.apply(manifests),
                            succeeded),
                    all.stream().anyMatch(Done::alert));
        }
    }

    /** Data is read again only for a step that had to wait for models from other data. */
    private Map<Planned, Done> analyseAll(Publication publication) throws IOException {
        Map<Planned, Done> finished = new IdentityHashMap<>();
        Map<Planned, Models> made = new IdentityHashMap<>();
        for (Planned next : steps) {
            if (finished.containsKey(next)) {
                continue;
            }
            List<Planned> alike = steps.stream()
                    .filter(planned -> planned.source() == next.source() && !finished.containsKey(planned))
                    .toList();
            List<Need> needs =
                    alike.stream().flatMap(planned -> planned.reads().stream()).toList();
            WantedRows wanted = alike.stream()
                    .map(Planned::wanted)
                    .reduce(WantedRows::union)
                    .orElseThrow();
            try (Network network = Network.read(
                    context, next.source(), needs, lists.getOrDefault(next.source(), StationList.NONE), wanted)) {
                for (Planned planned : alike) {
                    if (planned.maker() == null || made.containsKey(planned)) {
                        finished.put(planned, analyse(planned, network, publication, made));
                    }
                }
            }
        }
        return finished;
    }

    /** {@code made} holds, for each later step, the models that an earlier one has made for it. */
    private Done analyse(Planned planned, Network network, Publication publication, Map<Planned, Models> made)
            throws IOException {
        Step step = planned.step();
        Step.Request request = planned.maker() == null
                ? planned.request()
                : step.located(() -> step.request(
                        planned.source(),
                        GridOptions.defaults(),
                        planned.request().schedule(),
                        made.get(planned)));
        try (AnalysisResults results = step.located(() -> network.analyse(
                request.analysis(), request.grid(), request.schedule(), request.models(), publication.reported()))) {
            for (Planned later : steps) {
                if (later.maker() == planned && later.step().method() instanceof ModelMethod method) {
                    made.put(later, later.step().located(() -> Models.of(method, results)));
                }
            }
            Publication.Written written =
                    publication.write(step.name(), results, step.arguments(), Methods.options(step.method()));
            List<String> lines = new ArrayList<>(step.name().isEmpty() ? List.of() : List.of("[" + step.name() + "]"));
            step.method()
                    .closing(request.call(), results, Closing.lines(results))
                    .forEach(line -> lines.add(Closing.printable(line)));
            return new Done(
                    step.name(),
                    written,
                    lines,
                    step.method().next(request.call(), results),
                    step.method().alerts(request.call(), results));
        }
    }

    /** {@code maker} is the earlier step whose models it applies. */
    private record Planned(
            Step step,
            Source source,
            Step.Request request,
            @Nullable Planned maker) {
        /** Models that are not fitted yet may need any warm-up. */
        WantedRows wanted() {
            return maker != null
                    ? WantedRows.ALL
                    : step.located(() -> WantedRows.of(source, request.grid(), request.schedule()));
        }

        Analysis analysis() {
            return request.analysis();
        }

        List<Need> reads() {
            return request.grid().derivation(source, analysis().needs()).reads();
        }

        List<String> tableFiles() {
            return Publication.tableFiles(step.name(), analysis(), step.arguments());
        }
    }

    private record Done(
            String name, Publication.Written written, List<String> lines, Optional<String> next, boolean alert) {}
}
