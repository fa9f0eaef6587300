package io.lagwise.cli;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.StationRow;
import io.lagwise.ingest.Source;
import io.lagwise.inspect.ColumnTotal;
import io.lagwise.inspect.InspectAnalysis;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Numbers;
import io.lagwise.spark.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;

/** The command {@code inspect}. */
@Command(
        name = "inspect",
        description = "How were my files read?",
        footer = {"", "Example:", "  lagwise inspect notebooks-data/catchments.csv"})
final class InspectCommand extends AnalysisCommand {
    private static final int COLUMNS_SHOWN = 60;

    private String next = "";

    @Override
    Analysis analysis(ColumnNames columns) {
        return new InspectAnalysis(columns.names());
    }

    @Override
    Analysis analysis(Source source) {
        return analysis(new ColumnNames(source.numericColumns()));
    }

    @Override
    List<String> closingLines(Source source, Results results) {
        List<ColumnTotal> totals = results.fold(InspectAnalysis.COLUMNS, ColumnTotal::of, ColumnTotal::mergeEach)
                .map(List::of)
                .orElse(List.of());
        List<String> lines = new ArrayList<>(source.describe());
        // Windows may overlap, so their totals would count some steps twice.
        lines.addAll(results.windowed() ? List.of() : table(totals));
        List<String> numeric = results.origin().names();
        List<String> others = source.columns().names().stream()
                .filter(name -> !numeric.contains(name))
                .toList();
        if (!others.isEmpty()) {
            lines.add("Other columns: " + String.join(", ", others));
        }
        lines.addAll(Closing.lines(results));
        next = next(totals, results.stations());
        return lines.stream().map(Closing::printable).toList();
    }

    private String next(List<ColumnTotal> totals, List<StationRow> stations) {
        long steps = (long) stations.stream()
                .filter(StationRow::ok)
                .mapToDouble(row -> row.number("steps"))
                .min()
                .orElse(0);
        List<String> analysis = NextCommand.analysis(totals, steps);
        if (analysis.isEmpty()) {
            analysis = remedy(stations);
        }
        return analysis.isEmpty()
                ? ""
                : NextCommand.line(analysis, data, NextCommand.carried(spec, Set.copyOf(analysis)));
    }

    /** Where every station failed, {@code inspect} again with the option that the first failure proposes. */
    private static List<String> remedy(List<StationRow> stations) {
        Pattern proposal = Pattern.compile("with (--step|--duplicates) ([\\w.]+)");
        return stations.stream()
                .filter(row -> !row.ok())
                .map(row -> proposal.matcher(row.message()))
                .filter(Matcher::find)
                .map(found -> List.of("inspect", found.group(1), found.group(2)))
                .findFirst()
                .orElse(List.of());
    }

    private static List<String> table(List<ColumnTotal> totals) {
        if (totals.isEmpty()) {
            return List.of();
        }
        List<ColumnTotal> shown = totals.subList(0, Math.min(COLUMNS_SHOWN, totals.size()));
        int width = shown.stream().mapToInt(total -> total.name().length()).reduce("column".length(), Math::max);
        String form = "%-" + Math.min(width, 48) + "s %12s %10s %11s %11s %11s";
        List<String> lines = new ArrayList<>();
        lines.add(String.format(Locale.ROOT, form, "column", "present", "missing", "min", "mean", "max"));
        for (ColumnTotal total : shown) {
            ColumnStats stats = total.stats();
            lines.add(String.format(
                    Locale.ROOT,
                    form,
                    total.name(),
                    stats.present(),
                    total.missing(),
                    figure(stats.min()),
                    figure(stats.mean()),
                    figure(stats.max())));
        }
        if (totals.size() > shown.size()) {
            lines.add("  ... and " + (totals.size() - shown.size()) + " more in the columns table");
        }
        return lines;
    }

    private static String figure(double value) {
        return Double.isFinite(value) ? Numbers.rounded(value, 5) : "-";
    }

    @Override
    public Integer call() throws IOException {
        int code = super.call();
        if (!run.quiet && !next.isEmpty()) {
            spec.commandLine().getOut().println("Next, you could run:");
            spec.commandLine().getOut().println("  " + next);
        }
        return code;
    }
}
