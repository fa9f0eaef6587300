package io.lagwise.inspect;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Completed;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.Shell;
import io.lagwise.analysis.StationRow;
import io.lagwise.option.Option;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The command {@code inspect}. */
public final class InspectCommand implements Method {
    private static final long serialVersionUID = 1;
    private static final int COLUMNS_SHOWN = 60;

    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public String purpose() {
        return "How were my files read?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv";
    }

    @Override
    public List<Option<?>> options() {
        return List.of();
    }

    @Override
    public Analysis analysis(Invocation call) {
        return new InspectAnalysis(call.data().numericColumns());
    }

    private static List<ColumnTotal> totals(Completed results) {
        return results.fold(InspectAnalysis.COLUMNS, ColumnTotal::of, ColumnTotal::mergeEach)
                .map(List::of)
                .orElse(List.of());
    }

    @Override
    public List<String> closing(Invocation call, Completed results, List<String> usual) {
        List<String> lines = new ArrayList<>(call.data().describe());
        // Windows may overlap, so their totals would count some steps twice.
        lines.addAll(results.windowed() ? List.of() : table(totals(results)));
        List<String> others = new ArrayList<>(call.columns().names());
        others.removeAll(Set.copyOf(call.data().numericColumns()));
        if (!others.isEmpty()) {
            lines.add("Other columns: " + String.join(", ", others));
        }
        lines.addAll(usual);
        return lines;
    }

    @Override
    public Optional<String> next(Invocation call, Completed results) {
        long steps = (long) results.stations().stream()
                .filter(StationRow::ok)
                .mapToDouble(row -> row.number("steps"))
                .min()
                .orElse(0);
        List<String> analysis = NextCommand.analysis(totals(results), steps);
        List<String> words = analysis.isEmpty() ? remedy(results.stations()) : analysis;
        return words.isEmpty()
                ? Optional.empty()
                : Optional.of(Shell.line(Stream.of(
                                List.of("./lagwise", words.get(0)),
                                call.sameData(Set.copyOf(words)),
                                words.subList(1, words.size()))
                        .flatMap(List::stream)
                        .toList()));
    }

    /** Where every station failed, {@code inspect} again with the options that the first failure proposes. */
    private List<String> remedy(List<StationRow> stations) {
        return stations.stream()
                .map(StationRow::remedy)
                .filter(words -> !words.isEmpty())
                .findFirst()
                .map(words -> Stream.concat(Stream.of(name()), words.stream()).toList())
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
}
