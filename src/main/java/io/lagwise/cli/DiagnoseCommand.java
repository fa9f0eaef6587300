package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Shell;
import io.lagwise.diagnose.DiagnoseAnalysis;
import io.lagwise.diagnose.DiagnoseOptions;
import io.lagwise.ingest.Source;
import io.lagwise.output.Secrets;
import io.lagwise.series.LagRange;
import io.lagwise.spark.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code diagnose}. */
@Command(
        name = "diagnose",
        description = "Which stations are dead, nonlinear or drifting, and what should I run on each?",
        footer = {"", "Example:", "  lagwise diagnose notebooks-data/catchments.csv --x rain --y flow --lags 0..48"})
final class DiagnoseCommand extends AnalysisCommand {
    @Option(names = "--y", paramLabel = "COL", required = true, description = "The output.")
    private String output = "";

    @Option(
            names = "--x",
            paramLabel = "COL[,COL...]",
            description = "The inputs. Repeatable. With none, the output is judged alone.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--lags", paramLabel = "A..B", description = "The lags of the response, in steps. Default: 0..60.")
    private String lags = "0..60";

    @Override
    Analysis analysis(ColumnNames columns) {
        LagRange range = IrfCommand.lagRange(lags);
        Secrets secrets = new Secrets();
        data.forEach(secrets::learn);
        secrets.learn(run.out);
        List<String> sameData = new ArrayList<>(data.stream()
                .map(secrets::hide)
                .map(path -> path.startsWith("-") ? "./" + path : path)
                .toList());
        sameData.addAll(NextCommand.carried(spec, Set.of()));
        List<String> beside = Shell.option("--out", secrets.hide(run.out).replaceFirst("/+$", "") + "/closer");
        return new DiagnoseAnalysis(
                columns.require("--y", output),
                columns.requireAll("--x", inputs),
                DiagnoseOptions.lags(range.first(), range.last()).withSeed(run.seed),
                advice -> Stream.of(
                                List.of("./lagwise", advice.get(0)), sameData, advice.subList(1, advice.size()), beside)
                        .flatMap(List::stream)
                        .toList());
    }

    @Override
    List<String> closingLines(Source source, Results results) {
        List<String> lines = new ArrayList<>(super.closingLines(source, results));
        BiFunction<String, Boolean, Long> count = (flag, value) -> results.stations().stream()
                .filter(row -> row.ok() && value.equals(row.get(flag)))
                .count();
        lines.add("Flagged: " + (inputs.isEmpty() ? "" : count.apply("responds", false) + " with no response, ")
                + count.apply("nonlinear", true) + " nonlinear, " + count.apply("drifting", true)
                + " drifting. The column advice has a command for each station.");
        return lines;
    }
}
