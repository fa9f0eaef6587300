package io.lagwise.irf;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Durations;
import io.lagwise.series.LagRange;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A covariate whose classes each get their own response: a column, or a part of the time. Immutable. */
public final class Split implements Serializable {
    private static final long serialVersionUID = 1;

    /** Where the covariate comes from. */
    enum Source {
        COLUMN,
        HOUR,
        MONTH,
        ELAPSED
    }

    private final Source source;
    private final String name;
    private final int lag;
    private final List<Cut> cuts;

    /** Where these are given, they are the bounds of the elapsed steps, and each station finds its own. */
    private final List<String> dates;

    private Split(Source source, String name, int lag, List<Cut> cuts) {
        this(source, name, lag, cuts, List.of());
    }

    private Split(Source source, String name, int lag, List<Cut> cuts, List<String> dates) {
        this.dates = dates;
        this.source = source;
        this.name = name;
        this.lag = lag;
        this.cuts = cuts;
    }

    /** One class for each value of a column, unless {@link #at} gives bounds. */
    public static Split by(String column) {
        return new Split(Source.COLUMN, column, 0, List.of());
    }

    /** By the hour of the day, 0 to 23. */
    public static Split byHour() {
        return new Split(Source.HOUR, "hour", 0, List.of());
    }

    /** By the month, 1 to 12. */
    public static Split byMonth() {
        return new Split(Source.MONTH, "month", 0, List.of());
    }

    /** By the steps since the record began, at these bounds: {@code p50} gives its two halves. */
    public static Split byElapsed(String bounds) {
        return new Split(Source.ELAPSED, "elapsed", 0, List.of()).at(bounds);
    }

    /** Before and from each of these rising dates, written as for {@code --from}: {@code 2009-09,2014-03-01}. */
    public static Split byDates(String bounds) {
        List<String> dates = List.of(bounds.split(",", -1));
        double earlier = Double.NEGATIVE_INFINITY;
        for (String date : dates) {
            double time = Durations.moment("--split", date, true, ZoneOffset.UTC);
            if (time <= earlier) {
                throw new UsageException("--split: the dates " + bounds + " must rise");
            }
            earlier = time;
        }
        return new Split(Source.ELAPSED, "elapsed", 0, List.of(), dates);
    }

    /**
     * Reads {@code COL[@K][=LIST]}, or {@code time=DATES}. A column named hour, month or elapsed wins over the time.
     */
    public static Split parse(String argument, ColumnNames columns) {
        if (argument.matches("time=\\d{4}-\\d.*")) {
            return byDates(argument.substring("time=".length()));
        }
        ColumnNames known = new ColumnNames(Stream.concat(
                        columns.names().stream(),
                        Stream.of("hour", "month", "elapsed")
                                .filter(part -> columns.find(part).isEmpty()))
                .toList());
        int equals = known.find(argument).isPresent()
                        || known.find(argument.replaceFirst("@\\d+$", "")).isPresent()
                ? -1
                : argument.lastIndexOf('=');
        ColumnNames.Lagged covariate =
                known.requireLagged("--split", equals < 0 ? argument : argument.substring(0, equals));
        Source source = columns.names().contains(covariate.column())
                ? Source.COLUMN
                : Source.valueOf(covariate.column().toUpperCase(Locale.ROOT));
        if (source == Source.ELAPSED && equals < 0) {
            throw new UsageException(
                    "--split elapsed needs bounds, such as elapsed=p50 for the two halves of the record");
        }
        Split split = new Split(source, covariate.column(), 0, List.of()).lagged(covariate.lag());
        return equals < 0 ? split : split.at(argument.substring(equals + 1));
    }

    /** By the covariate so many steps earlier. */
    public Split lagged(int steps) {
        if (Math.abs((long) steps) > LagRange.LIMIT) {
            throw new UsageException("--split: the lag " + steps + " is past the limit of " + LagRange.LIMIT);
        }
        return new Split(source, name, steps, cuts, dates);
    }

    /** Classes [lower, upper) between these bounds: values ({@code 1,2.5}) or percentiles ({@code p50,p85}). */
    public Split at(String bounds) {
        List<Cut> parsed = Cut.parse("--split", bounds);
        if (parsed.stream().anyMatch(cut -> cut.kind() == Cut.Kind.PERCENT_OF_SUM)) {
            throw new UsageException("--split takes values and percentiles; '" + bounds
                    + "' has a percent of the sum, which is for --input-knots");
        }
        return new Split(source, name, lag, parsed);
    }

    Source source() {
        return source;
    }

    String name() {
        return name;
    }

    int lag() {
        return lag;
    }

    List<Cut> cuts() {
        return cuts;
    }

    List<String> dates() {
        return dates;
    }

    /** The classes that the options alone show it to have, at least. */
    int knownClasses() {
        int bounds = cuts.size() + dates.size();
        return bounds > 0 ? bounds + 1 : source == Source.HOUR ? 24 : source == Source.MONTH ? 12 : 1;
    }

    @Override
    public String toString() {
        return new ColumnNames.Lagged(name, lag).toString();
    }
}
