package io.lagwise.ingest.shape;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.Input;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.text.Shown;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * How one table stores its variables: each in a column, long or wide.
 *
 * @param keys the columns that name a long table's variables, or none
 * @param value the column with a long table's values
 * @param wide the variable of a wide table, or nothing
 * @param stations the columns of a wide table that are stations
 * @param group the column of {@code --shared-by}, or nothing
 * @param names each variable's name, by the name that the table has for it
 * @param numeric the names of the variables that hold numbers
 */
public record Shape(
        List<String> keys,
        String value,
        String wide,
        List<String> stations,
        String group,
        Map<String, String> names,
        List<String> numeric)
        implements Serializable {
    /** The most variables in a long table. */
    public static final int VARIABLES = 2000;

    /** What the values of a long table are usually called. */
    public static final Pattern VALUE = Pattern.compile(
            "(?i)[\\W_]*(.*(value|wert|valeur|valor|waarde)e?s?|val|state|result|reading|measurement|obs|data)([\\W_]*)");

    /** The shape that the options give a table. */
    public static Shape of(Input input, ReadOptions options) {
        ColumnNames columns = new ColumnNames(input.valueColumns());
        String group =
                Optional.ofNullable(options.sharedBy()).flatMap(columns::find).orElse("");
        String wide = wide(input.name(), options);
        List<String> keys = wide.isEmpty() ? keys(input.valueColumns(), options) : List.of();
        List<String> numbers = input.numericColumns().stream()
                .filter(name -> !name.equals(group) && !keys.contains(name))
                .toList();
        String value = keys.isEmpty() ? "" : value(input, numbers, options);
        Map<String, Boolean> variables = new LinkedHashMap<>();
        if (!wide.isEmpty()) {
            requireWide(input, numbers, options);
            variables.put(wide, true);
        } else if (!keys.isEmpty()) {
            variables.putAll(input.variables(keys));
            if (variables.size() > VARIABLES) {
                throw new UsageException("--variable: " + input.name() + " has more than "
                        + Numbers.counted(VARIABLES, "variable") + " in " + String.join(", ", keys)
                        + ", which is the limit. If those are stations, give --station");
            }
        } else {
            input.valueColumns().forEach(name -> variables.put(name, false));
            numbers.forEach(name -> variables.put(name, true));
            variables.remove(group);
        }
        List<NameRule> rules = options.rename().stream()
                .flatMap(argument -> NameRule.renames(argument).stream())
                .toList();
        Map<String, String> names = new LinkedHashMap<>();
        variables
                .keySet()
                .forEach(own -> names.put(
                        own,
                        NameRule.best(rules.stream().filter(rule -> rule.matches(own)), input.name())
                                .map(NameRule::name)
                                .orElse(own)));
        List<String> numeric = names.entrySet().stream()
                .filter(name -> variables.getOrDefault(name.getKey(), false))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        return new Shape(keys, value, wide, wide.isEmpty() ? List.of() : numbers, group, names, numeric);
    }

    /** The variable that {@code --wide} gives a file, or nothing. */
    public static String wide(String file, ReadOptions options) {
        return NameRule.best(options.wide().stream().map(NameRule::wide), file)
                .map(NameRule::name)
                .orElse("");
    }

    /** Those of the columns that {@code --variable} lists. An argument counts only where all its columns are. */
    public static List<String> keys(List<String> names, ReadOptions options) {
        ColumnNames known = new ColumnNames(names);
        return options.variable().stream()
                .map(argument -> known.split(List.of(argument)))
                .filter(listed ->
                        listed.stream().allMatch(name -> known.find(name).isPresent()))
                .flatMap(listed -> known.requireAll("--variable", listed).stream())
                .distinct()
                .toList();
    }

    /** Whether the user has said that no column divides the rows into series. */
    public static boolean neverLong(ReadOptions options) {
        return options.variable().equals(List.of("none"));
    }

    /** The variable that a row's keys name; nothing if they are all empty. */
    public static String variable(int[] keys, IntFunction<String> cell) {
        String name = "";
        for (int key : keys) {
            String text = cell.apply(key);
            name = name.isEmpty() ? text : text.isEmpty() ? name : name + "_" + text;
        }
        return Names.normal(name);
    }

    private static String value(Input input, List<String> numbers, ReadOptions options) {
        ColumnNames columns = new ColumnNames(input.valueColumns());
        if (!options.value().isEmpty()) {
            return options.value().stream()
                    .flatMap(name -> columns.find(name).stream())
                    .findFirst()
                    .orElseGet(() -> columns.require(
                            "--value, in " + input.name(), options.value().get(0)));
        }
        List<String> likely = numbers.size() == 1
                ? numbers
                : numbers.stream().filter(VALUE.asMatchPredicate()).toList();
        if (likely.size() != 1) {
            throw new UsageException("--variable needs --value, to say which column of " + input.name()
                    + " holds the values: " + Shown.some(numbers));
        }
        return likely.get(0);
    }

    private static void requireWide(Input input, List<String> numbers, ReadOptions options) {
        if (options.headerRow() == null
                && input.allColumns().stream().allMatch(name -> name.matches("c\\d+"))
                && input.describe().get(0).contains("no header")) {
            throw new UsageException(
                    "--wide: no header with the stations' ids was found in " + input.name()
                            + ". If it is the first line, add --header-row 1; with --header-row 0 the stations are numbered",
                    List.of("--header-row", "1"));
        }
        if (input.roles().station() >= 0 || numbers.isEmpty()) {
            throw new UsageException("--wide: " + input.name()
                    + (numbers.isEmpty()
                            ? " has no column of numbers"
                            : " has the station column '"
                                    + input.allColumns().get(input.roles().station())
                                    + "', so its columns are no stations")
                    + ". Name the wide files, as in --wide PART=NAME");
        }
    }

    /** The variables' names, each once. */
    public List<String> variables() {
        return names.values().stream().distinct().toList();
    }

    /** The columns that hold a variable's values. */
    public List<String> columnsOf(String variable) {
        List<String> own = names.entrySet().stream()
                .filter(name -> name.getValue().equals(variable))
                .map(Map.Entry::getKey)
                .toList();
        return own.isEmpty() ? own : !wide.isEmpty() ? stations : keys.isEmpty() ? own : List.of(value);
    }

    /** What was changed, as lines for the terminal. */
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        if (!keys.isEmpty()) {
            lines.add("  long: '" + value + "' holds " + Numbers.counted(names.size(), "variable") + ", named by "
                    + String.join(", ", keys));
        }
        if (!wide.isEmpty()) {
            lines.add("  wide: '" + wide + "' at " + Numbers.counted(stations.size(), "station")
                    + ", one in each column");
        }
        List<String> renamed = names.entrySet().stream()
                .filter(name -> !name.getKey().equals(name.getValue()))
                .map(name -> name.getKey() + " to " + name.getValue())
                .toList();
        if (!renamed.isEmpty()) {
            lines.add("  renamed: " + Shown.some(renamed));
        }
        return lines;
    }
}
