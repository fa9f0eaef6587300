package io.lagwise.grid;

import io.lagwise.analysis.Shell;
import io.lagwise.fault.NoRowsException;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options of gridding, checked against the data that they apply to. */
public final class Rules implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Pattern AMOUNT = Pattern.compile(
            "(?i)(?!.*(cum|rate|intens|flag|qual|_cd))(.*(rain|precip|prcp|niederschlag|pluie|lluvia).*|.*00045.*|tips?)");

    private final Origin origin;
    private final GridOptions options;
    private final Period period;
    private final GridOptions.Aggregate[] aggregates;

    /** The same for data whose last time is known, so that {@code --from} can count back from it. */
    public Rules(Origin origin, GridOptions options, double lastTime) {
        this(origin, options.endingAt(lastTime));
    }

    /** Refuses options that do not suit the data's kind of time. */
    public Rules(Origin origin, GridOptions options) {
        this.origin = origin;
        this.options = options;
        this.period = options.period(origin);
        this.aggregates = origin.columns().stream().map(options::aggregate).toArray(GridOptions.Aggregate[]::new);
        Span step = options.step();
        if (step != null && (step.unit() == Span.Unit.NUMBER) == origin.calendar()) {
            throw new UsageException("--step " + step.text()
                    + (origin.calendar()
                            ? ": the data's times are dates, so give a unit, as in 15m, 1h, 1d or 1mo"
                            : ": the data's times are numbers, not dates, so give a number"));
        }
    }

    /** The time of {@code --from}, or minus infinity. The rows of a warm-up are earlier. */
    public double from() {
        return options.asked(origin).first();
    }

    /** The time of {@code --to}, or infinity. */
    public double to() {
        return period.last();
    }

    /** Whether the user asked for a step. */
    public boolean resamples() {
        return options.step() != null;
    }

    Origin origin() {
        return origin;
    }

    @Nullable
    Span step() {
        return options.step();
    }

    GridOptions.Duplicates duplicates() {
        return options.duplicates();
    }

    Period period() {
        return period;
    }

    int width() {
        return aggregates.length;
    }

    GridOptions.Aggregate aggregate(int column) {
        return aggregates[column];
    }

    String name(int column) {
        return origin.columns().get(column).name();
    }

    String file(int source) {
        return origin.files().get(source);
    }

    String describe(double time) {
        return origin.calendar() ? TimeAxis.instant(time).toString() : Numbers.plain(time);
    }

    /** A failure that a step cures. Columns that are named as rain is are proposed as sums. */
    StationException resample(String cause, String step) {
        List<String> words = new ArrayList<>(List.of("--step", step));
        origin.columns().stream()
                .filter(column -> AMOUNT.matcher(column.name()).matches()
                        && options.aggregate(column) == GridOptions.Aggregate.MEAN)
                .forEach(column -> words.addAll(Shell.option("--aggregate", column.name() + "=sum")));
        return new StationException(
                cause + ": to resample, add " + Shell.line(words)
                        + ". That averages the values in each interval, but for columns with --aggregate COL=sum",
                words);
    }

    StationException noRows() {
        return new NoRowsException(
                period.bounded() ? "there are no rows in the period of --from and --to" : "there are no rows");
    }
}
