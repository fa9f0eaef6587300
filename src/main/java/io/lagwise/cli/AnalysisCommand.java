package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.ingest.Source;
import io.lagwise.spark.Results;
import java.io.IOException;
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

    /** As above, for a command that needs to know more of the data than its columns' names. */
    Analysis analysis(Source source) {
        return analysis(source.columns());
    }

    /** What to print when the results are written. */
    List<String> closingLines(Source source, Results results) {
        return Closing.lines(results);
    }

    @Override
    public Integer call() throws IOException {
        Outcome outcome;
        try (Engine engine = new Engine(run, spec.commandLine().getErr())) {
            outcome = new Pipeline(List.of(Step.single(this)), engine, Main.secrets(spec))
                    .run(manifests -> manifests.values().iterator().next());
        }
        return outcome.tell(spec.commandLine(), run);
    }
}
