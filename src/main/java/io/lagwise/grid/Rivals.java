package io.lagwise.grid;

import io.lagwise.analysis.Shell;
import io.lagwise.fault.StationException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How files that hold one column of one station over the same period agree. Those that disagree throughout hold
 * different things under one name. The tallies of stretches of time merge.
 */
final class Rivals implements Serializable {
    private static final long serialVersionUID = 1;

    /** Of one series dealt out to two files, about a third of the values lie apart, even if it is pure noise. */
    private static final double THROUGHOUT = 0.8;

    private static final int FEWEST = 8;
    private static final Pattern GENERIC = Pattern.compile(
            "(?i)\\W*(.*(value|wert|valeur|valor)e?s?|val|data|result|reading|measurement|obs|mean|state|c\\d+|y)\\W*");

    private final HashMap<Pair, Tally> pairs = new HashMap<>();
    private String station = "";

    private record Pair(int column, int first, int second) implements Serializable {}

    /** So many values were compared, and so many of them disagreed. */
    private record Share(long compared, long apart) implements Serializable {
        Share plus(Share other) {
            return new Share(compared + other.compared, apart + other.apart);
        }

        boolean throughout() {
            return compared >= FEWEST && apart >= THROUGHOUT * compared;
        }
    }

    /** At equal stamps; between the first file's stamps; between the second's. {@code fewer} counts the shorter file. */
    private record Tally(Share same, Share inFirst, Share inSecond, long fewer) implements Serializable {
        Tally plus(Tally other) {
            return new Tally(
                    same.plus(other.same),
                    inFirst.plus(other.inFirst),
                    inSecond.plus(other.inSecond),
                    fewer + other.fewer);
        }

        boolean differ() {
            return (same.throughout() && 2 * same.compared() >= fewer) || inFirst.throughout() || inSecond.throughout();
        }
    }

    /** A file's values of one column, in time order. */
    private record Track(int source, double[] times, double[] values) {
        static Track of(int source, Readings readings, int[] inOrder, int column) {
            int[] rows = Arrays.stream(inOrder)
                    .filter(row -> !Double.isNaN(readings.value(row, column)))
                    .toArray();
            return new Track(
                    source,
                    Arrays.stream(rows).mapToDouble(readings::time).toArray(),
                    Arrays.stream(rows)
                            .mapToDouble(row -> readings.value(row, column))
                            .toArray());
        }

        /** The other's values at this one's stamps, or else those between them. Zeros in both show nothing. */
        Share compare(Track other, boolean atStamps) {
            long compared = 0;
            long apart = 0;
            int next = 0;
            for (int i = 0; i < times.length; i++) {
                for (; next < other.times.length && other.times[next] <= times[i]; next++) {
                    if (atStamps && other.times[next] == times[i] && (values[i] != 0 || other.values[next] != 0)) {
                        compared++;
                        apart += values[i] == other.values[next] ? 0 : 1;
                    }
                }
                if (!atStamps && i + 1 < times.length && other.alone(next, times[i + 1])) {
                    double value = other.values[next];
                    double change = Math.abs(values[i + 1] - values[i]);
                    compared += value != 0 || values[i] != 0 || change != 0 ? 1 : 0;
                    apart += Math.abs(value - (values[i] + values[i + 1]) / 2) > 1.5 * change ? 1 : 0;
                }
            }
            return new Share(compared, apart);
        }

        /** Whether this row is the last before a time. Where several are, the other file is too coarse to judge them. */
        private boolean alone(int row, double end) {
            return row < times.length && times[row] < end && (row + 1 == times.length || times[row + 1] >= end);
        }
    }

    /** Compares each file with the earlier one that reaches farthest into its period. */
    void see(SortedMap<Integer, List<Batch>> files, SortedMap<Integer, BitSet> held, Rules rules) {
        Map<Integer, DoubleSummaryStatistics> periods = new HashMap<>();
        files.forEach((source, own) -> periods.put(
                source,
                own.stream()
                        .flatMapToDouble(batch -> Arrays.stream(batch.times()))
                        .summaryStatistics()));
        Function<Integer, DoubleSummaryStatistics> period = source -> Objects.requireNonNull(periods.get(source));
        List<Integer> byStart = files.keySet().stream()
                .sorted(Comparator.comparingDouble(
                        source -> period.apply(source).getMin()))
                .toList();
        for (int column = 0; column < rules.width(); column++) {
            int earlier = -1;
            for (int source : byStart) {
                if (!Objects.requireNonNull(held.get(source)).get(column)
                        || rules.origin().columns().get(column).category()) {
                    continue;
                }
                if (earlier >= 0
                        && period.apply(source).getMin() < period.apply(earlier).getMax()) {
                    add(
                            column,
                            track(files, Math.min(earlier, source), column, rules),
                            track(files, Math.max(earlier, source), column, rules));
                }
                boolean farther = earlier < 0
                        || period.apply(source).getMax() > period.apply(earlier).getMax();
                earlier = farther ? source : earlier;
            }
        }
    }

    private Track track(Map<Integer, List<Batch>> files, int source, int column, Rules rules) {
        List<Batch> own = Objects.requireNonNull(files.get(source));
        station = own.get(0).station();
        Readings readings = Readings.of(own, rules.period());
        return Track.of(source, readings, readings.inTimeOrder(), column);
    }

    private void add(int column, Track first, Track second) {
        pairs.merge(
                new Pair(column, first.source(), second.source()),
                new Tally(
                        first.compare(second, true),
                        first.compare(second, false),
                        second.compare(first, false),
                        Math.min(
                                Arrays.stream(first.values())
                                        .filter(value -> value != 0)
                                        .count(),
                                Arrays.stream(second.values())
                                        .filter(value -> value != 0)
                                        .count())),
                Tally::plus);
    }

    void merge(Rivals other) {
        other.pairs.forEach((pair, tally) -> pairs.merge(pair, tally, Tally::plus));
        station = station.isEmpty() ? other.station : station;
    }

    /** Fails the station if files disagree throughout. With a rule for duplicates, the user has spoken: it warns. */
    List<String> judge(Rules rules) {
        List<Pair> rivals = pairs.entrySet().stream()
                .filter(pair -> pair.getValue().differ())
                .map(Map.Entry::getKey)
                .sorted(Comparator.comparingInt(Pair::column)
                        .thenComparingInt(Pair::first)
                        .thenComparingInt(Pair::second))
                .toList();
        if (rivals.isEmpty()) {
            return List.of();
        }
        Pair pair = rivals.get(0);
        String fact = rules.file(pair.first()) + " and " + rules.file(pair.second()) + " disagree on '"
                + rules.name(pair.column()) + "' throughout the same period";
        if (rules.duplicates() != GridOptions.Duplicates.FAIL) {
            return List.of(fact + ", and were mixed; if they are different variables, use --rename");
        }
        boolean stations = station.equals(Origin.ONLY_STATION)
                && rivals.stream()
                        .anyMatch(any ->
                                !GENERIC.matcher(rules.name(any.column())).matches());
        List<String> remedy = stations ? asStations(pair, rules) : renamed(rivals, rules);
        throw new StationException(
                fact + ". If they are different " + (stations ? "stations" : "variables") + ", add "
                        + Shell.line(remedy)
                        + (stations ? "; if different variables, name them with --rename" : "")
                        + ". If they are one series, --duplicates first, last or mean mixes them, and drops values"
                        + " where their stamps are equal",
                remedy);
    }

    private static List<String> asStations(Pair pair, Rules rules) {
        boolean sameNames = baseName(rules.file(pair.first())).equals(baseName(rules.file(pair.second())));
        return List.of("--station-from-path", sameNames ? "([^/]+)/[^/]+$" : "([^/]+?)(?:\\.[a-zA-Z]\\w*)*$");
    }

    private static String baseName(String file) {
        return file.substring(file.lastIndexOf('/') + 1);
    }

    /** Each file's column is named by the last word of its path that no rival's path has. */
    private static List<String> renamed(List<Pair> rivals, Rules rules) {
        Map<List<Integer>, List<String>> against = new LinkedHashMap<>();
        for (Pair pair : rivals) {
            for (int own : List.of(pair.first(), pair.second())) {
                against.computeIfAbsent(List.of(own, pair.column()), key -> new ArrayList<>())
                        .add(rules.file(own == pair.first() ? pair.second() : pair.first()));
            }
        }
        Set<String> arguments = new LinkedHashSet<>();
        against.forEach((key, others) -> {
            String file = rules.file(key.get(0));
            String column = rules.name(key.get(1));
            String part = Stream.of(file.split("[^\\p{L}\\d]+"))
                    .filter(word -> others.stream().noneMatch(other -> other.contains(word)))
                    .reduce((earlier, later) -> later.matches("\\d+") && !earlier.matches("\\d+") ? earlier : later)
                    .orElse(baseName(file));
            boolean several = rivals.stream().anyMatch(pair -> pair.column() != key.get(1));
            arguments.add(part + ":" + column + "=" + (several || part.matches("\\d+") ? column + "_" + part : part));
        });
        return arguments.stream()
                .flatMap(argument -> Shell.option("--rename", argument).stream())
                .toList();
    }
}
