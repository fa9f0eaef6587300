package io.lagwise.grid;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.DataOutline;
import io.lagwise.analysis.Need;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How rows become a grid. Immutable. */
public final class GridOptions implements Serializable {
    private static final long serialVersionUID = 1;

    /** What to do with two different values for one station, time and column. */
    public enum Duplicates {
        FAIL,
        FIRST,
        LAST,
        MEAN
    }

    /** How the values of an interval become one. The sum of an incomplete interval is a gap. */
    public enum Aggregate {
        MEAN,
        SUM,
        LAST
    }

    private final TreeMap<String, Aggregate> aggregates = new TreeMap<>();
    private Duplicates duplicates = GridKeys.DUPLICATES.byDefault();
    private List<String> derived = List.of();
    private @Nullable Span step;
    private @Nullable String from;
    private @Nullable String to;
    private double lastTime = Double.NaN;
    private double warmUp;
    private double start = Double.NEGATIVE_INFINITY;

    private GridOptions() {}

    /** Each station's commonest interval, over its whole record; a conflict fails the station. */
    public static GridOptions defaults() {
        return new GridOptions();
    }

    private GridOptions copy() {
        GridOptions copy = new GridOptions();
        copy.aggregates.putAll(aggregates);
        copy.duplicates = duplicates;
        copy.derived = derived;
        copy.step = step;
        copy.from = from;
        copy.to = to;
        copy.lastTime = lastTime;
        copy.warmUp = warmUp;
        copy.start = start;
        return copy;
    }

    public GridOptions withDuplicates(Duplicates rule) {
        GridOptions copy = copy();
        copy.duplicates = rule;
        return copy;
    }

    /** Resamples to {@code 15m}, {@code 1h}, {@code 1d}, {@code 1mo} and the like, or to a number where times are numbers. */
    public GridOptions withStep(String length) {
        GridOptions copy = copy();
        copy.step = Span.parse("--step", length);
        return copy;
    }

    /** How a column is resampled. The default is the mean. */
    public GridOptions withAggregate(String column, Aggregate rule) {
        GridOptions copy = copy();
        copy.aggregates.put(column, rule);
        return copy;
    }

    /**
     * The start of the period: an ISO year, month, date or stamp, or a number where times are numbers. A duration with a
     * minus, such as {@code -90d}, counts back from the period's end, or else from the data's last time.
     */
    public GridOptions withFrom(String time) {
        GridOptions copy = copy();
        copy.from = Period.checked("--from", time);
        return copy;
    }

    /** The end of the period, which is included: {@code 2020-12-31} takes in all of that day. */
    public GridOptions withTo(String time) {
        GridOptions copy = copy();
        copy.to = Period.checked("--to", time);
        return copy;
    }

    /** Adds a column that is made on the grid, as in {@code rise=flow - flow@1}. It may take the place of another. */
    public GridOptions withDerived(String definition) {
        GridOptions copy = copy();
        copy.derived = Stream.concat(derived.stream(), Stream.of(definition)).toList();
        return copy;
    }

    /**
     * Also keeps the rows for so long before the period, in the units of a time.
     *
     * @param byDefault where the period starts without {@link #withFrom}
     */
    public GridOptions withWarmUp(double length, double byDefault) {
        GridOptions copy = copy();
        copy.warmUp = length;
        copy.start = byDefault;
        return copy;
    }

    /** What makes other rows into the same columns on the same grid: values of {@link GridKeys}, by their keys. */
    public Map<String, List<String>> remembered() {
        Map<String, List<String>> values = new TreeMap<>();
        values.put(GridKeys.STEP.key(), step == null ? List.of() : List.of(step.text()));
        values.put(GridKeys.DERIVE.key(), derived);
        values.put(
                GridKeys.AGGREGATE.key(),
                aggregates.entrySet().stream()
                        .map(rule ->
                                rule.getKey() + "=" + rule.getValue().name().toLowerCase(Locale.ROOT))
                        .toList());
        values.put(
                GridKeys.DUPLICATES.key(),
                duplicates == Duplicates.FAIL
                        ? List.of()
                        : List.of(duplicates.name().toLowerCase(Locale.ROOT)));
        values.values().removeIf(List::isEmpty);
        return values;
    }

    /** The data with its derived columns. It refuses a wrong formula. */
    public DataOutline outline(DataOutline read) {
        return derived.isEmpty() ? read : DerivedOutline.of(read, derived);
    }

    /** How the columns that an analysis needs come of those that the data has. */
    public Derivation derivation(DataOutline read, List<Need> needs) {
        DerivedOutline outline = DerivedOutline.of(read, derived);
        return new Derivation(outline.formulas(), needs, outline.columns());
    }

    /** The same options for data whose last time is known. */
    GridOptions endingAt(double time) {
        GridOptions copy = copy();
        copy.lastTime = time;
        return copy;
    }

    public Duplicates duplicates() {
        return duplicates;
    }

    @Nullable
    Span step() {
        return step;
    }

    /** The times that were asked for, without the warm-up. */
    Period asked(Origin origin) {
        return Period.of(from, to, lastTime, origin);
    }

    Period period(Origin origin) {
        Period asked = asked(origin);
        double first = (from == null ? Math.min(start, asked.last()) : asked.first()) - warmUp;
        if (warmUp > 0
                && Double.isFinite(first)
                && step != null
                && (step.unit() == Span.Unit.NUMBER) != origin.calendar()) {
            // A warm-up starts with a whole interval, so that none is reported as incomplete.
            Lattice bins = Lattice.bins(step, origin, first);
            first = bins.timeAt(bins.floor(first));
        }
        return new Period(first, asked.last());
    }

    /** Whether the period depends on the data's last time. */
    public boolean countsBack(boolean calendar) {
        return calendar && from != null && to == null && Period.countsBack(from);
    }

    /** The rows that gridding can use, of data with this last time, or negative infinity if that is unknown. */
    public Selection selection(boolean calendar, ZoneId zone, double last) {
        return countsBack(calendar) && !Double.isFinite(last)
                ? Selection.ALL
                : Selection.around(endingAt(last).period(new Origin(List.of(), List.of(), calendar, zone)), calendar);
    }

    /** Refuses a rule for a column that the data does not have. */
    public void requireColumns(ColumnNames columns) {
        aggregates.keySet().forEach(name -> columns.require("--aggregate", name));
    }

    /** Labels cannot be added up, so a category takes its last. */
    Aggregate aggregate(Need column) {
        if (column.category()) {
            return Aggregate.LAST;
        }
        return new ColumnNames(List.copyOf(aggregates.keySet()))
                .find(column.name())
                .map(aggregates::get)
                .orElse(Aggregate.MEAN);
    }
}
