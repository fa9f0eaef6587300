package io.lagwise.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a station's stamps show, for each file and for all together: enough to choose its grid. The surveys of
 * stretches of time merge into that of the station.
 */
public final class Survey implements Serializable {
    /** In place of a file: all of the station's files. */
    static final int POOLED = -1;

    /** In place of a column: every row. */
    static final int ALL_ROWS = -1;

    /** In place of a column: the rows that have any value. */
    static final int ROWS_WITH_VALUES = -2;

    private static final long serialVersionUID = 1;
    private static final int POOLED_SAMPLE = 2048;
    private static final int FILE_SAMPLE = 512;

    private final HashMap<Group, Stamps> groups = new HashMap<>();

    /** For each file with rows, the columns in which it has values. */
    private final TreeMap<Integer, BitSet> held = new TreeMap<>();

    private final Rivals rivals = new Rivals();

    private record Group(int source, int column) implements Serializable {}

    private Survey() {}

    /** Surveys batches of one station. */
    public static Survey of(List<Batch> batches, Rules rules) {
        Survey survey = new Survey();
        TreeMap<Integer, List<Batch>> files = new TreeMap<>();
        for (Batch whole : batches) {
            Period period = rules.period();
            Batch batch = period.bounded()
                    ? whole.splitBy(time -> period.contains(time) ? 1 : 0).get(1L)
                    : whole;
            if (batch != null && batch.size() > 0) {
                files.computeIfAbsent(batch.source(), source -> new ArrayList<>())
                        .add(batch);
                BitSet columns = survey.held.computeIfAbsent(batch.source(), source -> new BitSet());
                IntStream.range(0, rules.width())
                        .filter(c -> Arrays.stream(batch.values()[c]).anyMatch(value -> !Double.isNaN(value)))
                        .forEach(columns::set);
            }
        }
        survey.add(POOLED, files.values().stream().flatMap(List::stream).toList(), rules);
        if (rules.origin().files().size() > 1) {
            files.forEach((source, own) -> survey.add(source, own, rules));
        }
        if (files.size() > 1) {
            survey.rivals.see(files, survey.held, rules);
        }
        return survey;
    }

    private void add(int source, List<Batch> batches, Rules rules) {
        int capacity = source == POOLED ? POOLED_SAMPLE : FILE_SAMPLE;
        double[] all = stamps(batches, ALL_ROWS);
        if (all.length == 0) {
            return;
        }
        Stamps ofAll = Stamps.of(all, capacity);
        groups.put(new Group(source, ALL_ROWS), ofAll);
        IntStream summed =
                IntStream.range(0, rules.width()).filter(c -> rules.aggregate(c) == GridOptions.Aggregate.SUM);
        IntStream.concat(IntStream.of(ROWS_WITH_VALUES), summed).forEach(column -> {
            boolean complete = batches.stream().allMatch(batch -> complete(batch.values()[Math.max(0, column)]));
            double[] some = complete ? all : stamps(batches, column);
            if (some.length > 0) {
                groups.put(new Group(source, column), some.length == all.length ? ofAll : Stamps.of(some, capacity));
            }
            double[] zeros = column < 0 ? new double[0] : stamps(batches, zerosOf(column));
            if (zeros.length > 0) {
                groups.put(new Group(source, zerosOf(column)), Stamps.of(zeros, capacity));
            }
        });
    }

    /** In place of a summed column: the rows in which it is 0. The function is its own inverse. */
    static int zerosOf(int column) {
        return ROWS_WITH_VALUES - 1 - column;
    }

    private static boolean complete(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return false;
            }
        }
        return values.length > 0;
    }

    /** The sorted stamps of the rows that have a value in a column. */
    private static double[] stamps(List<Batch> batches, int column) {
        double[] times = new double[batches.stream().mapToInt(Batch::size).reduce(0, Math::addExact)];
        int size = 0;
        for (Batch batch : batches) {
            for (int i = 0; i < batch.size(); i++) {
                if (column == ALL_ROWS || present(batch, column, i)) {
                    times[size++] = batch.time(i) + 0.0;
                }
            }
        }
        Arrays.sort(times, 0, size);
        return size == times.length ? times : Arrays.copyOf(times, size);
    }

    private static boolean present(Batch batch, int column, int row) {
        if (column != ROWS_WITH_VALUES) {
            return column < 0 ? batch.value(zerosOf(column), row) == 0 : !Double.isNaN(batch.value(column, row));
        }
        for (double[] any : batch.values()) {
            if (any.length > 0 && !Double.isNaN(any[row])) {
                return true;
            }
        }
        return false;
    }

    /** Adds the other to this, and returns this. */
    public Survey merge(Survey other) {
        other.groups.forEach((group, stamps) -> groups.merge(group, stamps, Stamps::merge));
        other.held.forEach((source, columns) ->
                held.computeIfAbsent(source, key -> new BitSet()).or(columns));
        rivals.merge(other.rivals);
        return this;
    }

    /** Whether merged surveys overlapped in time. If so, cut the rows at {@link #cuts} and survey them again. */
    public boolean interleaved() {
        Stamps all = stamps(POOLED, ALL_ROWS);
        return all != null && all.interleaved();
    }

    /** Times that cut the stamps into at most so many stretches of about equal size. */
    public double[] cuts(int parts) {
        double[] sample = Objects.requireNonNull(stamps(POOLED, ALL_ROWS)).sample();
        return IntStream.range(1, parts)
                .mapToDouble(i -> sample[(int) ((long) i * sample.length / parts)])
                .distinct()
                .toArray();
    }

    /** The station's grid, or a {@link StationException} that says why it has none. */
    public Grid grid(Rules rules) {
        if (groups.isEmpty()) {
            throw rules.noRows();
        }
        return new GridChoice(this, rules, rivalry(rules)).grid();
    }

    /** Fails the station, or warns, if its files hold different things under one name. */
    List<String> rivalry(Rules rules) {
        return rivals.judge(rules);
    }

    /** Null where there are no such stamps, and for the only file of a data set. */
    @Nullable
    Stamps stamps(int source, int column) {
        return groups.get(new Group(source, column));
    }

    SortedMap<Integer, BitSet> held() {
        return held;
    }
}
