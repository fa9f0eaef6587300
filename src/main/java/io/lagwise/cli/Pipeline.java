package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.DataFiles;
import io.lagwise.ingest.Source;
import io.lagwise.output.Format;
import io.lagwise.output.Manifest;
import io.lagwise.output.ResultFolder;
import io.lagwise.output.Secrets;
import io.lagwise.report.Section;
import io.lagwise.spark.Network;
import io.lagwise.spark.Results;
import io.lagwise.spark.RunOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes steps from their options to published results. Steps that read alike share one reading of the data. */
final class Pipeline {
    private final Engine engine;
    private final RunFlags run;
    private final Secrets secrets;
    private final List<Planned> steps = new ArrayList<>();

    /** Opens the data and checks every step against its columns. No rows are read yet. */
    Pipeline(List<Step> asked, Engine engine, Secrets secrets) {
        this.engine = engine;
        this.run = asked.get(0).command().run;
        this.secrets = secrets;
        Map<List<Object>, Source> sources = new HashMap<>();
        for (Step step : asked) {
            AnalysisCommand command = step.command();
            steps.add(step.located(() -> {
                RunOptions running = command.execution.options();
                Source source = sources.computeIfAbsent(
                        step.reading(),
                        key -> DataFiles.open(command.data, command.reading.options(), engine.hadoop(), engine::spark));
                return new Planned(
                        step, source, command.analysis(source), command.grid.options(source.columns()), running);
            }));
        }
    }

    /** A line for each step, with the columns that it reads and the tables that it writes. */
    List<String> describe() {
        return steps.stream()
                .map(planned ->
                        planned.step().name() + ": " + planned.analysis().name() + " reads "
                                + planned.analysis().needs().stream()
                                        .map(Need::name)
                                        .distinct()
                                        .collect(Collectors.joining(", "))
                                + " and writes " + String.join(", ", planned.tableFiles()))
                .map(line -> line.replaceAll("\\p{Cc}", " "))
                .toList();
    }

    /**
     * Does the work.
     *
     * @param summary makes the folder's run.json from those of the steps, by name
     */
    Outcome run(Function<Map<String, Manifest>, Manifest> summary) throws IOException {
        try (ResultFolder folder = engine.folder()) {
            List<String> files = new ArrayList<>(run.noReport ? List.of() : List.of(Reports.FILE));
            for (Planned planned : steps) {
                files.addAll(planned.tableFiles());
                files.add(planned.step().file(Manifest.FILE));
                folder.protect(planned.step().command().data);
            }
            folder.expect(files);

            Map<Planned, Done> finished = new IdentityHashMap<>();
            for (List<Planned> alike : steps.stream()
                    .collect(Collectors.groupingBy(Planned::source, LinkedHashMap::new, Collectors.toList()))
                    .values()) {
                List<Need> needs = alike.stream()
                        .flatMap(planned -> planned.analysis().needs().stream())
                        .toList();
                try (Network network = Network.read(engine.spark(), alike.get(0).source(), needs)) {
                    for (Planned planned : alike) {
                        finished.put(planned, analyse(planned, network, folder));
                    }
                }
            }
            return publish(steps.stream().map(finished::get).toList(), folder, summary);
        }
    }

    private Done analyse(Planned planned, Network network, ResultFolder folder) throws IOException {
        Step step = planned.step();
        AnalysisCommand command = step.command();
        String method = planned.analysis().name();
        try (Results results =
                step.located(() -> network.analyse(planned.analysis(), planned.grid(), planned.running()))) {
            folder.protect(results.origin().files());
            Format format = command.run.format;
            for (String table : results.tableNames()) {
                folder.write(step.file(format.fileName(table)), engine.spark(), results.sheet(table), format);
            }
            Map<String, Object> options = GivenOptions.of(command.spec);
            Manifest manifest = new Manifest(method, options, secrets).describe(results);
            List<String> lines = new ArrayList<>();
            if (!step.name().isEmpty()) {
                folder.write(step.file(Manifest.FILE), manifest.toJson());
                lines.add("[" + step.name() + "]");
            }
            lines.addAll(command.closingLines(planned.source(), results));
            List<Section> report = run.noReport
                    ? List.of()
                    : List.of(Reports.section(step.name().isEmpty() ? method : step.name(), results, options));
            boolean succeeded = results.stations().stream().anyMatch(StationRow::ok)
                    && !(command.run.strict && results.stations().stream().anyMatch(row -> !row.ok()));
            return new Done(step.name(), manifest, report, lines, succeeded);
        }
    }

    private Outcome publish(List<Done> all, ResultFolder folder, Function<Map<String, Manifest>, Manifest> summary)
            throws IOException {
        if (!run.noReport) {
            List<Section> sections =
                    all.stream().flatMap(done -> done.report().stream()).toList();
            folder.write(Reports.FILE, secrets.hide(Reports.page(sections)));
        }
        Map<String, Manifest> manifests = new LinkedHashMap<>();
        all.forEach(done -> manifests.put(done.name(), done.manifest()));
        boolean succeeded = all.stream().allMatch(Done::succeeded);
        return new Outcome(
                all.stream().flatMap(done -> done.lines().stream()).toList(),
                succeeded,
                folder.publish(summary.apply(manifests), succeeded));
    }

    private record Planned(Step step, Source source, Analysis analysis, GridOptions grid, RunOptions running) {
        List<String> tableFiles() {
            return Stream.concat(
                            Stream.of(Results.STATIONS),
                            analysis.tables().stream().map(Table::name))
                    .map(table -> step.file(step.command().run.format.fileName(table)))
                    .toList();
        }
    }

    private record Done(String name, Manifest manifest, List<Section> report, List<String> lines, boolean succeeded) {}
}
