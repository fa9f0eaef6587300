package io.lagwise.grid;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The options that say how rows become a time grid. */
public final class GridKeys {
    /** The comma between two rules, as against one in a column's name. */
    private static final Pattern BETWEEN_RULES = Pattern.compile("(?i)(?<==sum|=mean|=last)\\s*,");

    /** The step to resample to. */
    public static final Option<String> STEP = Option.text(
            "step", "STEP", "Resample to 15m, 1h, 1d, 1mo or a number. Default: each station's commonest interval.");
    /** The rules of resampling. */
    public static final Option<String> AGGREGATE = Option.text(
                    "aggregate", "COL=RULE", "How a column is resampled: mean (default), sum or last.")
            .repeatable();
    /** The derived columns. */
    public static final Option<String> DERIVE = Option.text(
                    "derive",
                    "NAME=FORMULA",
                    "A column made on the grid from others, with + - * / ^, log, exp, sqrt, abs, min, max and COL@K.")
            .repeatable();

    /** The rule for two values at one time. */
    public static final Option<GridOptions.Duplicates> DUPLICATES = Option.choice(
                    "duplicates",
                    "RULE",
                    GridOptions.Duplicates.class,
                    "Two different values for one station, time and column: fail, first, last or mean.")
            .byDefault(GridOptions.Duplicates.FAIL);

    private static final Option<String> FROM = Option.text(
            "from",
            "TIME",
            "The start of the period: 2020, 2020-03-01, 2020-03-01T12:00 or a number. A duration such as -90d counts"
                    + " back from --to, or else from the data's last time.");
    private static final Option<String> TO = Option.text("to", "TIME", "The end of the period, which is included.");

    /** All of them. */
    public static final OptionGroup GROUP =
            new OptionGroup("Grid", List.of(STEP, AGGREGATE, DERIVE, DUPLICATES, FROM, TO));

    private GridKeys() {}

    /** The base with what the user gave. */
    public static GridOptions apply(Arguments given, GridOptions base, ColumnNames columns) {
        GridOptions options = given.apply(DUPLICATES, base, GridOptions::withDuplicates);
        options = given.apply(STEP, options, GridOptions::withStep);
        options = period(given, options);
        options = given.apply(DERIVE, options, GridOptions::withDerived);
        for (String argument : given.all(AGGREGATE)) {
            boolean whole = columns.find(column(argument)).isPresent();
            for (String rule : whole ? new String[] {argument} : BETWEEN_RULES.split(argument, -1)) {
                GridOptions.Aggregate aggregate = aggregate(rule);
                if (columns.find(column(rule)).isEmpty()
                        && given.all(DERIVE).stream()
                                .anyMatch(text -> text.split("=", 2)[0]
                                        .strip()
                                        .equalsIgnoreCase(column(rule).strip()))) {
                    throw new UsageException("--aggregate: '" + column(rule)
                            + "' is derived after resampling, so give the rules of the columns that it is made of");
                }
                for (String column : columns.requireAll("--aggregate", List.of(column(rule)))) {
                    options = options.withAggregate(column, aggregate);
                }
            }
        }
        return options;
    }

    /** The base with the period that the user gave, which needs no columns. */
    public static GridOptions period(Arguments given, GridOptions base) {
        return given.apply(TO, given.apply(FROM, base, GridOptions::withFrom), GridOptions::withTo);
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
