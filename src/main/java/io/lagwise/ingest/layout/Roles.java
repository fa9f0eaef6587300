package io.lagwise.ingest.layout;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.shape.NameRule;
import io.lagwise.ingest.shape.Names;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.time.CellKind;
import io.lagwise.ingest.time.SampleColumn;
import io.lagwise.ingest.time.TimeFinder;
import io.lagwise.ingest.time.TimePlan;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns hold the station and the time.
 *
 * @param station a position, or -1
 * @param usedTimes those arguments of {@code --time} whose columns the table has
 */
public record Roles(int station, TimePlan time, List<String> usedTimes) implements Serializable {

    private static final Set<String> STATIONS = Set.of("station", "station_id", "site", "site_no");

    public static boolean isStationName(String name) {
        return STATIONS.contains(name.strip().toLowerCase(Locale.ROOT));
    }

    public static int station(List<String> names, ReadOptions options) {
        String given = options.station();
        Optional<String> found = given == null ? Optional.empty() : new ColumnNames(names).find(given);
        if (found.isEmpty()) {
            found = renamedAsStation(names, options);
        }
        if (found.isEmpty() && options.stationFromPath() == null) {
            List<String> keys = Shape.keys(names, options);
            found = names.stream()
                    .filter(name ->
                            isStationName(name) && !name.equalsIgnoreCase(options.sharedBy()) && !keys.contains(name))
                    .findFirst();
        }
        return found.map(names::indexOf).orElse(-1);
    }

    /** Files may call their stations' ids differently, and {@code --rename} brings them together. */
    private static Optional<String> renamedAsStation(List<String> names, ReadOptions options) {
        return options.rename().stream()
                .flatMap(argument -> NameRule.renames(argument).stream())
                .filter(rule -> options.station() == null
                        ? isStationName(rule.name())
                        : rule.name().equalsIgnoreCase(options.station()))
                .flatMap(rule -> names.stream().filter(rule::matches))
                .findFirst();
    }

    /** The columns of these names that {@code --time} lists. */
    public static List<String> givenTimes(List<String> names, ReadOptions options) {
        ColumnNames known = new ColumnNames(names);
        return known.requireAll("--time", usedTimes(known, options)).stream()
                .distinct()
                .toList();
    }

    public static List<String> usedTimes(ColumnNames known, ReadOptions options) {
        return options.time().stream()
                .filter(argument -> known.split(List.of(argument)).stream()
                        .allMatch(name -> known.find(name).isPresent()))
                .toList();
    }

    public static boolean wantsRowOrder(List<String> names, ReadOptions options) {
        return options.time().size() == 1
                && options.time().get(0).equalsIgnoreCase("none")
                && new ColumnNames(names).find("none").isEmpty();
    }

    /** Refuses a {@code --station} or {@code --time} that names none of these columns. */
    public static void requireGiven(List<String> names, ReadOptions options) {
        ColumnNames known = new ColumnNames(names);
        if (options.station() != null && renamedAsStation(names, options).isEmpty()) {
            known.require("--station", options.station());
        }
        if (!wantsRowOrder(names, options)) {
            known.requireAll("--time", options.time());
        }
    }

    /**
     * Finds the roles.
     *
     * @param named whether the names are more than positions
     * @param rows the first rows
     */
    public static Roles of(
            List<String> names, boolean named, List<List<String>> rows, ReadOptions options, String file) {
        int byName = station(names, options);
        // The corner of a wide table may say what its header lists.
        boolean corner = byName == 0
                && !Shape.wide(file, options).isEmpty()
                && !rows.isEmpty()
                && CellKind.of(cells(rows, 0).get(0)) == CellKind.DATE;
        int station = corner ? -1 : byName;
        if (wantsRowOrder(names, options)) {
            return new Roles(station, TimePlan.ROW_ORDER, options.time());
        }
        List<String> stations = cells(rows, station);
        List<SampleColumn> columns = IntStream.range(0, names.size())
                .mapToObj(column -> new SampleColumn(column, names.get(column), cells(rows, column), stations))
                .toList();
        List<String> reserved = Stream.concat(Shape.keys(names, options).stream(), options.value().stream())
                .toList();
        TimeFinder finder = new TimeFinder(
                columns.stream()
                        .filter(column -> column.index != station && !reserved.contains(names.get(column.index)))
                        .toList(),
                named,
                options,
                file);
        List<String> given = givenTimes(names, options);
        return new Roles(
                station,
                given.isEmpty()
                        ? finder.detect()
                        : finder.given(given.stream()
                                .map(name -> columns.get(names.indexOf(name)))
                                .toList()),
                usedTimes(new ColumnNames(names), options));
    }

    private static List<String> cells(List<List<String>> rows, int column) {
        return rows.stream()
                .map(row -> column >= 0 && column < row.size() ? row.get(column) : "")
                .toList();
    }

    /** The names of the other columns. */
    public List<String> values(List<String> names) {
        List<Integer> times = time.columns();
        return IntStream.range(0, names.size())
                .filter(column -> column != station && !times.contains(column))
                .mapToObj(names::get)
                .toList();
    }

    /** The station that a file's path gives, if {@code --station-from-path} is set or a folder is named as in {@code station=7}. */
    public static Optional<String> stationInPath(String path, ReadOptions options) {
        Pattern pattern = options.stationFromPath();
        if (pattern != null) {
            Matcher found = pattern.matcher(path);
            if (!found.find()
                    && !found.reset(path.substring(path.lastIndexOf('/') + 1)).find()) {
                throw new UsageException("--station-from-path: '" + pattern + "' does not match " + path);
            }
            if (found.group(1) == null || found.group(1).isEmpty()) {
                throw new UsageException(
                        "--station-from-path: the first group of '" + pattern + "' is empty for " + path);
            }
            return Optional.of(found.group(1));
        }
        String given = options.station();
        return Pattern.compile("([^/=]+)=([^/]+)(?=/)")
                .matcher(path)
                .results()
                .filter(folder -> given == null
                        ? isStationName(folder.group(1))
                        : folder.group(1).equalsIgnoreCase(given.strip()))
                .map(folder -> Names.unescaped(folder.group(2)))
                .findFirst();
    }
}
