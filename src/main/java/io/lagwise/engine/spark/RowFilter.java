package io.lagwise.engine.spark;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;

import io.lagwise.grid.Selection;
import io.lagwise.ingest.files.DateRange;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.time.TimePlan;
import io.lagwise.series.TimeAxis;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;

/**
 * Conditions on a frame's rows that Spark can hand to Parquet, to partitions and to a database. Each keeps all rows of
 * a selection, and perhaps more. Users' text enters only as literals.
 *
 * @param takesLocalTimes whether the source can be handed a time with no zone
 */
record RowFilter(List<String> names, List<DataType> types, Roles roles, boolean takesLocalTimes) {
    private static final double DAY = 86_400e6;
    private static final String WHOLE_NUMBER = "byte|short|integer|long";
    private static final String TEXT = "(string|char|varchar).*";

    /** Longer chains of conditions cost more to plan than they save. */
    private static final int PREFIXES = 50;

    /** The years 1 to 9999 hold these times, and every source can write those as literals. */
    private static final double FARTHEST = 6e16;

    /** Spark 3 writes a time with no zone into a database's SQL without quotes. */
    static boolean takesLocalTimes(Dataset<Row> frame) {
        return !frame.sparkSession().version().startsWith("3.")
                || !frame.queryExecution().sparkPlan().toString().contains("JDBC");
    }

    private boolean is(int column, String type) {
        return types.get(column).typeName().matches(type);
    }

    /** The column whose order is that of time, if there is one. */
    Optional<Integer> orderedTime() {
        List<TimePlan.Part> parts = roles.time().parts();
        return parts.stream()
                .filter(part -> parts.size() == 1)
                .filter(part -> is(part.column(), "timestamp.*|date")
                        || (is(part.column(), WHOLE_NUMBER + "|double")
                                && (part.role() == TimePlan.Role.NUMBER || part.role() == TimePlan.Role.EPOCH)))
                .map(TimePlan.Part::column)
                .findFirst();
    }

    /** Rows with no time stay, so that they are counted. */
    Column period(Selection wanted) {
        return orderedTime()
                .filter(column -> wanted.bounded() && (takesLocalTimes || !is(column, "timestamp_ntz")))
                .map(column -> {
                    Column time = FrameTable.column(column);
                    Column from = Math.abs(wanted.first()) < FARTHEST
                            ? time.geq(bound(column, wanted.first(), -1))
                            : lit(true);
                    Column to =
                            Math.abs(wanted.last()) < FARTHEST ? time.leq(bound(column, wanted.last(), 1)) : lit(true);
                    return from.and(to).or(time.isNull());
                })
                .orElse(lit(true));
    }

    /** A time as a value of the column, moved outwards. A local clock is less than a day from UTC. */
    private Column bound(int column, double time, int outwards) {
        if (is(column, "timestamp")) {
            return lit(TimeAxis.instant(time + outwards * 1e6));
        }
        if (is(column, "timestamp_ntz|date")) {
            LocalDateTime local = LocalDateTime.ofInstant(TimeAxis.instant(time + outwards * DAY), ZoneOffset.UTC);
            return is(column, "date") ? lit(local.toLocalDate()) : lit(local);
        }
        long scale = roles.time().scale();
        double number = !roles.time().calendar()
                ? time
                : scale > 0 ? (time + outwards * 1e6) / (double) scale : (time + outwards * 1e6) * 1000;
        return is(column, "double") ? lit(number) : lit((long) (outwards < 0 ? Math.floor(number) : Math.ceil(number)));
    }

    /** The columns that are named as partitions by date are, from the year down. */
    List<Integer> dateColumns() {
        return IntStream.range(0, names.size())
                .boxed()
                .filter(column -> roles.time().calendar()
                        && DateRange.KEY.matcher(names.get(column)).matches()
                        && is(column, WHOLE_NUMBER + "|date|" + TEXT)
                        && !orderedTime().equals(Optional.of(column)))
                .sorted(Comparator.comparing(
                        column -> -List.of("day", "month", "year").indexOf(name(column))))
                .toList();
    }

    private String name(int column) {
        return names.get(column).toLowerCase(Locale.ROOT);
    }

    /** What {@link DateRange#within} and {@link DateRange#overlaps} decide, as a condition on the date columns. */
    Column dates(Selection wanted) {
        DateRange days = DateRange.holding(wanted.first(), wanted.last());
        Column keep = lit(true);
        Column key = lit(0);
        int unit = 1_000_000;
        for (int column : dateColumns()) {
            Column text = FrameTable.column(column).cast("string");
            Column digits = functions.translate(text, "-", "");
            keep = keep.and(functions
                    .when(
                            text.rlike(DateRange.WHOLE.pattern()),
                            functions
                                    .rpad(digits, 8, "9")
                                    .geq(written(days.first()))
                                    .and(functions.rpad(digits, 8, "0").leq(written(days.last()))))
                    .otherwise(true));
            if (name(column).equals(unit == 1_000_000 ? "year" : unit == 10_000 ? "month" : "day") && unit > 1) {
                unit /= 100;
                key = key.plus(functions
                        .when(text.rlike("^[0-9]{1,4}$"), expr("try_cast(c" + column + " as int)"))
                        .multiply(unit));
                keep = keep.and(
                        functions.coalesce(key.plus(unit - 1).geq(days.first()).and(key.leq(days.last())), lit(true)));
            }
        }
        return keep;
    }

    private static String written(int day) {
        return String.format(Locale.ROOT, "%08d", day);
    }

    Column stations(List<String> wanted) {
        int column = roles.station();
        return column < 0 || wanted.isEmpty() || !is(column, TEXT)
                ? likeStations(wanted)
                : functions
                        .trim(FrameTable.column(column), " \t\r\n")
                        .isin(wanted.toArray())
                        .and(likeStations(wanted));
    }

    /**
     * The part of {@link #stations} that a source can decide alone, so that it can be handed a limit too. Blanks around
     * a name are no part of it, so a source can be asked only how a name begins.
     */
    Column likeStations(List<String> wanted) {
        int column = roles.station();
        if (column < 0 || wanted.isEmpty() || !is(column, WHOLE_NUMBER + "|" + TEXT)) {
            return lit(true);
        }
        Column station = FrameTable.column(column);
        if (is(column, WHOLE_NUMBER)) {
            return station.isin(wanted.stream()
                    .filter(name -> name.matches("-?[0-9]+"))
                    .map(java.math.BigInteger::new)
                    .map(java.math.BigInteger::longValue)
                    .toArray());
        }
        if (wanted.size() > PREFIXES) {
            return lit(true);
        }
        Column begins = station.startsWith(" ").or(station.startsWith("\t"));
        for (String name : wanted) {
            // Databases differ in how a pattern escapes these.
            begins = begins.or(station.startsWith(name.replaceFirst("(?s)['\\\\\\[].*", "")));
        }
        return begins;
    }
}
