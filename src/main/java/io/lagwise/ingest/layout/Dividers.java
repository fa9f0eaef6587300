package io.lagwise.ingest.layout;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Shell;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Cells;
import io.lagwise.ingest.text.Gaps;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.time.CellKind;
import io.lagwise.ingest.time.DateClues;
import io.lagwise.ingest.time.TimeFormat;
import io.lagwise.ingest.time.TimeReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks in a sample of rows for columns whose values divide them into series, as against flags, which only describe a row. */
public final class Dividers {
    private static final Pattern VARIABLE = Pattern.compile(
            "(?i)[\\W_]*(variable|var|param(eter|ètre|etre)?|parm|field|entity|metric|element|measure|measurand|characteristic|observed.?property|datatype|messgr(ö|oe)(ß|ss)e)[\\W_]?(id|name|code|cd)?");
    private static final Pattern STATION = Pattern.compile(
            "(?i).*(station|site|gau?ge|gage|location|well|borehole|probe|device|logger|machine|basin|catchment|pegel|messstelle|stn|staid).{0,12}|id|name");
    private static final Pattern SENSOR = Pattern.compile(
            "(?i).*(sensor|channel|topic|series|signal|statistic|measurement)[\\W_]?(id|name|code|cd|type)?|tag(.?name)?|ts_id");
    private static final Pattern FLAG = Pattern.compile(
            "(?i).*(flag|qual|status|approv|remark|comment|note|grade|symbol|day|month|season|revis|version).*|(.*[\\W_])?(qc|qa|qn|sym)([\\W_].*)?");

    /** So many rows show what chance would not. */
    private static final int FEWEST = 3;

    private final String file;
    private final List<String> names;
    private final Roles roles;
    private final ReadOptions options;
    private final List<List<String>> first;
    private final List<List<String>> sample;
    private final List<Integer> given;

    /**
     * Prepares the search.
     *
     * @param first the table's first rows
     * @param sample in the table's order, all rows of some of its stations and times
     */
    public Dividers(
            String file,
            List<String> names,
            Roles roles,
            ReadOptions options,
            List<List<String>> first,
            List<List<String>> sample) {
        this.file = file;
        this.names = names;
        this.roles = roles;
        this.options = options;
        this.first = first;
        this.sample = sample;
        this.given = Stream.concat(
                        Stream.of(roles.station()),
                        Stream.concat(
                                        Shape.keys(names, options).stream(),
                                        names.stream().filter(name -> name.equalsIgnoreCase(options.sharedBy())))
                                .map(names::indexOf))
                .filter(column -> column >= 0)
                .toList();
    }

    /** The column whose name says that it holds the names of variables. */
    public static Optional<String> namedAsVariables(List<String> names, ReadOptions options) {
        return names.stream()
                .filter(name -> VARIABLE.matcher(name).matches() && !name.equalsIgnoreCase(options.sharedBy()))
                .findFirst();
    }

    /** Whether the name is that of a column that tells series apart. */
    public static boolean namedAsKey(String name) {
        return rank(name) < 3 && !namedAsFlag(name);
    }

    /** Whether the name is that of a column that only describes its row. */
    public static boolean namedAsFlag(String name) {
        return FLAG.matcher(name).matches();
    }

    private static int rank(String name) {
        return VARIABLE.matcher(name).matches()
                ? 0
                : STATION.matcher(name).matches() ? 1 : SENSOR.matcher(name).matches() ? 2 : 3;
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    private Stream<String> cells(int column) {
        return Stream.concat(first.stream(), sample.stream())
                .map(row -> cell(row, column))
                .filter(cell -> !Gaps.isUsualWord(cell));
    }

    private static double number(String cell) {
        return NumberText.parse(
                cell, cell.lastIndexOf(',') > cell.lastIndexOf('.') ? NumberText.Mark.COMMA : NumberText.Mark.POINT);
    }

    private boolean holdsNumbers(int column) {
        return cells(column)
                        .limit(100)
                        .mapToInt(cell -> Double.isNaN(number(cell)) ? -1 : 3)
                        .sum()
                > 0;
    }

    private Stream<Integer> others() {
        return roles.values(names).stream().map(names::indexOf).filter(column -> !given.contains(column));
    }

    /** The columns of words or whole numbers that are not named as flags or values are, the likeliest first. */
    List<Integer> candidates() {
        return others().filter(column -> !namedAsFlag(names.get(column))
                        && (namedAsKey(names.get(column))
                                || !Shape.VALUE.matcher(names.get(column)).matches()))
                .filter(column -> options.value().stream().noneMatch(names.get(column)::equalsIgnoreCase))
                .filter(column -> cells(column).noneMatch(cell -> Math.abs(number(cell) % 1) > 0)
                        && cells(column)
                                .limit(3)
                                .map(CellKind::of)
                                .noneMatch(kind -> kind == CellKind.DATE || kind == CellKind.CLOCK))
                .sorted(Comparator.comparing((Integer column) -> rank(names.get(column)))
                        .thenComparing(this::holdsNumbers))
                .toList();
    }

    /** Whether one of these columns is a candidate that holds words, or is named as a key. */
    public boolean suspects(List<String> columns) {
        return candidates().stream()
                .filter(column -> columns.contains(names.get(column)))
                .anyMatch(column -> namedAsKey(names.get(column))
                        || (cells(column).findAny().isPresent() && !holdsNumbers(column)));
    }

    /** {@code named} is a column of {@link #namedAsVariables} that is known to have several values, or nothing. */
    public Optional<Division> find(String named) {
        List<Integer> found = new ArrayList<>();
        List<List<String>> rows = sample.stream().distinct().toList();
        for (int column : candidates()) {
            List<Integer> keys = Stream.concat(given.stream(), found.stream()).toList();
            // A column of whole numbers under such a name may be a measurement, unless it is called a code.
            boolean byName = names.get(column).equals(named)
                    && (!holdsNumbers(column) || named.matches("(?i).*(param|parm|id|code|cd).*"));
            if (byName
                    || (!roles.time().rowOrder()
                            && (separates(rows, column, keys) || interleaves(rows, column, keys)))) {
                found.add(column);
            }
        }
        List<Integer> measured = others().filter(column -> !found.contains(column)
                        && holdsNumbers(column)
                        && !namedAsKey(names.get(column))
                        && !namedAsFlag(names.get(column)))
                .toList();
        return found.isEmpty() || measured.isEmpty() ? Optional.empty() : Optional.of(division(found, measured));
    }

    private static Collection<List<List<String>>> grouped(List<List<String>> rows, List<Integer> columns) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> columns.stream().map(column -> cell(row, column)).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /** Whether rows of one time differ in this column as a rule, and in another too. */
    private boolean separates(List<List<String>> distinct, int column, List<Integer> keys) {
        long parted = 0;
        int largest = 0;
        long shared = 0;
        for (List<List<String>> moment : grouped(
                distinct,
                Stream.concat(keys.stream(), roles.time().columns().stream()).toList())) {
            int labels = grouped(moment, List.of(column)).size();
            shared += moment.size() > 1 ? 1 : 0;
            parted += labels > 1
                            && grouped(
                                                    moment,
                                                    others().filter(other -> other != column)
                                                            .toList())
                                            .size()
                                    > 1
                    ? 1
                    : 0;
            largest = Math.max(largest, labels);
        }
        if (parted < FEWEST) {
            return false;
        }
        int[] counts = grouped(distinct, List.of(column)).stream()
                .mapToInt(List::size)
                .sorted()
                .toArray();
        // A measurement in whole numbers differs among repeated rows too, but it takes ever new values.
        boolean few = counts.length <= (holdsNumbers(column) ? largest + largest / 2 : 3 * largest)
                && counts[counts.length - 2] >= FEWEST
                && 2 * parted >= shared;
        return (few || namedAsKey(names.get(column))) && 10 * parted >= counts[counts.length - 2];
    }

    /** Whether the column's values cover the same period, at stamps of their own. */
    private boolean interleaves(List<List<String>> distinct, int column, List<Integer> keys) {
        boolean named = namedAsKey(names.get(column));
        if (!named && holdsNumbers(column)) {
            return false;
        }
        long inFile = 0;
        long inTime = 0;
        long labels = 0;
        for (List<List<String>> series : grouped(distinct, keys)) {
            List<List<String>> rows =
                    series.stream().filter(row -> !cell(row, column).isEmpty()).toList();
            double[] times = times(rows);
            labels += Math.max(0, grouped(rows, List.of(column)).size() - 1);
            inFile += changes(rows, column);
            inTime += changes(
                    IntStream.range(0, rows.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(row -> times[row]))
                            .map(rows::get)
                            .toList(),
                    column);
        }
        boolean inBlocks = inFile == labels && inTime >= 2 * inFile + FEWEST;
        return inBlocks
                || (inFile > labels && grouped(first, keys).stream().anyMatch(rows -> takeTurns(rows, column, named)));
    }

    /** Flags change too, but in rows with an even step, or with values like the others'. */
    private boolean takeTurns(List<List<String>> rows, int column, boolean named) {
        int labels = grouped(rows, List.of(column)).size();
        long changes = changes(rows, column);
        if (labels < 2 || 2 * labels > rows.size() || changes < Math.max(2 * FEWEST, rows.size() / 4)) {
            return false;
        }
        double[] times = times(rows);
        long commonest = Collections.max(IntStream.range(1, times.length)
                .mapToObj(row -> times[row] - times[row - 1])
                .collect(Collectors.groupingBy(interval -> interval, Collectors.counting()))
                .values());
        boolean even = commonest > 0.7 * times.length;
        boolean inTurn = IntStream.range(labels, rows.size())
                .allMatch(row -> cell(rows.get(row), column).equals(cell(rows.get(row - labels), column)));
        return named
                ? !even || inTurn
                : (!even || (inTurn && labels < 7))
                        && others().anyMatch(other -> other != column
                                && Shape.VALUE.matcher(names.get(other)).matches())
                        && others().anyMatch(other -> other != column && explains(rows, column, other));
    }

    /** Whether the labels account for most of another column's variance. */
    private static boolean explains(List<List<String>> rows, int column, int other) {
        double within = grouped(rows, List.of(column)).stream()
                .mapToDouble(own -> squares(own, other))
                .sum();
        return within < 0.5 * squares(rows, other);
    }

    private static double squares(List<List<String>> rows, int column) {
        double[] values = rows.stream()
                .mapToDouble(row -> number(cell(row, column)))
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }

    private static long changes(List<List<String>> rows, int column) {
        return IntStream.range(1, rows.size())
                .filter(row -> !cell(rows.get(row), column).equals(cell(rows.get(row - 1), column)))
                .count();
    }

    private double[] times(List<List<String>> rows) {
        Cells cells = new Cells(StandardCharsets.UTF_8, file);
        TimeReader reader = TimeReader.provisional(roles.time(), options, file);
        // Where the order of day and month is open, a wrong guess would shuffle the rows.
        DateClues dates = new DateClues();
        rows.forEach(row -> {
            if (reader.scan(cells.set(row)) && reader.stamp.open()) {
                dates.see(reader.stamp, () -> reader.text(cells));
            }
        });
        try {
            Optional<TimeReader> settled = dates.choose(
                            TimeFormat.of(options.timeFormat()).order(), file)
                    .map(choice -> new TimeReader(roles.time(), choice, null, options, file));
            return rows.stream()
                    .mapToDouble(row -> settled.filter(own -> own.scan(cells.set(row)))
                            .map(TimeReader::time)
                            .orElse(0.0))
                    .toArray();
        } catch (UsageException e) {
            return new double[rows.size()];
        }
    }

    private Division division(List<Integer> found, List<Integer> measured) {
        List<String> varying = measured.stream()
                .filter(column -> cells(column).distinct().count() > 1)
                .map(names::get)
                .toList();
        List<String> values =
                varying.isEmpty() ? measured.stream().map(names::get).toList() : varying;
        Optional<String> generic =
                values.stream().filter(Shape.VALUE.asMatchPredicate()).findFirst();
        String value = options.value().stream()
                .flatMap(name -> new ColumnNames(names).find(name).stream())
                .findFirst()
                .or(() -> generic)
                .orElse(values.get(0));
        List<String> columns = found.stream().map(names::get).toList();
        List<String> variables = new ArrayList<>(columns);
        List<String> remedy = new ArrayList<>();
        if (roles.station() < 0 && options.stationFromPath() == null) {
            columns.stream()
                    .filter(name -> rank(name) == 1
                            && (generic.isEmpty() || columns.size() > 1 || !name.equalsIgnoreCase("name")))
                    .findFirst()
                    .or(() -> columns.stream()
                            .filter(name -> rank(name) > 1
                                    && (generic.isEmpty() || rank(columns.get(0)) == 0 && rank(name) > 2))
                            .findFirst())
                    .ifPresent(station -> {
                        remedy.addAll(Shell.option("--station", station));
                        variables.remove(station);
                    });
        }
        if (!variables.isEmpty()) {
            remedy.addAll(Shell.option("--variable", String.join(",", variables)));
            remedy.addAll(Shell.option("--value", value));
        }
        return new Division(
                file,
                columns,
                remedy,
                values.stream()
                        .filter(name -> !variables.isEmpty() && !name.equals(value))
                        .toList());
    }
}
