package io.lagwise.cli;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how rows become a time grid. */
final class GridFlags {
    /** The comma between two rules, as against one in a column's name. */
    private static final Pattern BETWEEN_RULES = Pattern.compile("(?i)(?<==sum|=mean|=last)\\s*,");

    @Option(
            names = "--step",
            paramLabel = "STEP",
            description = "Resample to 15m, 1h, 1d, 1mo or a number. Default: each station's commonest interval.")
    private @Nullable String step;

    @Option(
            names = "--aggregate",
            paramLabel = "COL=RULE",
            description = "How a column is resampled: mean (default), sum or last. Repeatable.")
    private List<String> aggregates = new ArrayList<>();

    @Option(
            names = "--duplicates",
            paramLabel = "RULE",
            description = "Two different values for one station, time and column: fail (default), first, last or mean.")
    private GridOptions.Duplicates duplicates = GridOptions.Duplicates.FAIL;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start of the period: 2020, 2020-03-01, 2020-03-01T12:00 or a number.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The end of the period, which is included.")
    private @Nullable String to;

    GridOptions options(ColumnNames columns) {
        GridOptions options = GridOptions.defaults().withDuplicates(duplicates);
        options = step == null ? options : options.withStep(step);
        options = from == null ? options : options.withFrom(from);
        options = to == null ? options : options.withTo(to);
        for (String argument : aggregates) {
            boolean whole = columns.find(column(argument)).isPresent();
            for (String rule : whole ? new String[] {argument} : BETWEEN_RULES.split(argument, -1)) {
                GridOptions.Aggregate aggregate = aggregate(rule);
                for (String column : columns.requireAll("--aggregate", List.of(column(rule)))) {
                    options = options.withAggregate(column, aggregate);
                }
            }
        }
        return options;
    }

    private static String column(String rule) {
        return rule.substring(0, Math.max(0, rule.lastIndexOf('=')));
    }

    private static GridOptions.Aggregate aggregate(String rule) {
        String name = rule.substring(rule.lastIndexOf('=') + 1).strip();
        return Arrays.stream(GridOptions.Aggregate.values())
                .filter(known -> rule.contains("=") && known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new UsageException("--aggregate: write COL=sum, COL=mean or COL=last, not '" + rule + "'"));
    }
}
