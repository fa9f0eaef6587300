package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.StationRow;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.DataFiles;
import io.lagwise.ingest.Source;
import io.lagwise.output.Manifest;
import io.lagwise.output.ResultFolder;
import io.lagwise.spark.Network;
import io.lagwise.spark.Results;
import io.lagwise.spark.RunOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What all commands that analyse data share: read, run, write, and say how it went. */
abstract class AnalysisCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DATA", arity = "1..*", description = "Files, folders or globs, local or by Hadoop URI.")
    List<String> data = new ArrayList<>();

    @Mixin
    ReadingFlags reading = new ReadingFlags();

    @Mixin
    GridFlags grid = new GridFlags();

    @Mixin
    ExecutionFlags execution = new ExecutionFlags();

    @Mixin
    RunFlags run = new RunFlags();

    @Spec
    CommandSpec spec;

    /** The analysis that the options ask for, on these columns. It refuses a wrong call before any work. */
    abstract Analysis analysis(ColumnNames columns);

    /** What to print when the results are written. */
    List<String> closingLines(Source source, Results results) {
        return Closing.lines(results);
    }

    @Override
    public Integer call() throws IOException {
        List<String> lines;
        boolean succeeded;
        try (Engine engine = new Engine(run, spec.commandLine().getErr())) {
            RunOptions running = execution.options();
            Source source = DataFiles.open(data, reading.options(), engine.hadoop(), engine::spark);
            Analysis analysis = analysis(source.columns());
            GridOptions gridding = grid.options(source.columns());
            try (Network network = Network.read(engine.spark(), source, analysis.needs());
                    Results results = network.analyse(analysis, gridding, running)) {
                ResultFolder folder = new ResultFolder(engine.spark(), run.out, run.format);
                for (String table : results.tableNames()) {
                    folder.write(results.sheet(table));
                }
                folder.write(
                        "run.json",
                        new Manifest(analysis.name(), GivenOptions.of(spec))
                                .describe(results)
                                .toJson());
                lines = closingLines(source, results);
                succeeded = run.strict
                        ? results.stations().stream().allMatch(StationRow::ok)
                        : results.stations().stream().anyMatch(StationRow::ok);
            }
        }
        if (!run.quiet || !succeeded) {
            PrintWriter out =
                    run.quiet ? spec.commandLine().getErr() : spec.commandLine().getOut();
            lines.forEach(out::println);
            out.println("Results are in " + run.out);
        }
        return succeeded ? 0 : Failures.BROKEN;
    }
}
