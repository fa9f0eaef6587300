package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.StationModel;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.Durations;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An analysis with durations among its options. Each station turns them into the nearest number of its own steps, and
 * runs the analysis that the method makes of those. All that is asked before a station is seen is answered by a
 * stand-in, made for a step that suits the durations.
 */
final class PerStepAnalysis implements Analysis {
    private static final long serialVersionUID = 1;
    private static final String DURATION = "\\s*[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)\\s*[a-zA-Z]+\\s*";
    private static final Pattern IN_COUNTS = Pattern.compile("(?<=^|[=,]|\\.\\.)" + DURATION + "(?=$|,|\\.\\.)");
    private static final Pattern AFTER_AT = Pattern.compile("(?<=@)" + DURATION + "(?=$|[,=])");

    /** The stand-in's shortest duration is so many steps: the first of these that the method accepts. */
    private static final int[] STAND_IN_STEPS = {10, 1, 100, 1000};

    private final Method method;
    private final Invocation call;
    private final Analysis standIn;
    private final @Nullable StationModel model;

    private PerStepAnalysis(Method method, Invocation call, double shortest) {
        this.method = method;
        this.call = call.with(call.arguments());
        this.standIn = standIn(shortest);
        this.model = null;
    }

    private PerStepAnalysis(PerStepAnalysis other, StationModel model) {
        this.method = other.method;
        this.call = other.call;
        this.standIn = other.standIn.withModel(model);
        this.model = model;
    }

    /** The method's analysis, wrapped only if a duration is among its options. */
    static Analysis of(Method method, Invocation call) {
        List<String> given = new ArrayList<>();
        List<Double> lengths = new ArrayList<>();
        rewritten(method, call, (option, duration) -> {
            lengths.add(Math.abs(Durations.length(option.name(), duration)));
            given.add(option.name() + " " + duration.strip());
            return duration;
        });
        if (given.isEmpty()) {
            return method.analysis(call);
        }
        if (!call.data().calendar()) {
            throw new UsageException(
                    given.get(0) + ": the data's times are numbers, not dates, so give a count of steps");
        }
        PerStepAnalysis analysis = new PerStepAnalysis(
                method,
                call,
                lengths.stream()
                        .filter(length -> length > 0)
                        .min(Double::compare)
                        .orElse(1.0));
        if (analysis.ungridded()) {
            throw new UsageException(given.get(0) + ": rows at their own uneven times have no step, so give a count");
        }
        return analysis;
    }

    private static Arguments rewritten(Method method, Invocation call, BiFunction<Option<?>, String, String> change) {
        Arguments arguments = call.arguments();
        for (Option<?> option : method.options()) {
            if (option.steps() != Option.Steps.NONE && arguments.has(option)) {
                boolean counts = option.steps() == Option.Steps.COUNTS;
                arguments = arguments.with(
                        option,
                        arguments.texts(option).stream()
                                .map(text -> (counts ? IN_COUNTS : AFTER_AT)
                                        .matcher(text)
                                        .replaceAll(found ->
                                                !counts && endsColumn(text.substring(0, found.end()), call.columns())
                                                        ? "$0"
                                                        : change.apply(option, found.group())))
                                .toList());
            }
        }
        return arguments;
    }

    /** A column may be named {@code temp@2m}. */
    private static boolean endsColumn(String text, ColumnNames columns) {
        return columns.find(text).isPresent()
                || columns.find(text.substring(text.lastIndexOf(',') + 1)).isPresent();
    }

    private Analysis standIn(double shortest) {
        List<UsageException> refusals = new ArrayList<>();
        for (int steps : STAND_IN_STEPS) {
            try {
                return forStep(shortest / steps, "");
            } catch (UsageException e) {
                refusals.add(e);
            }
        }
        throw refusals.get(0);
    }

    private Analysis forStep(double step, String inWords) {
        return method.analysis(call.with(rewritten(method, call, (option, duration) -> {
            double length = Durations.length(option.name(), duration);
            long steps = Math.round(Math.abs(length) / step);
            if (steps == 0 && length != 0) {
                throw new UsageException(
                        option.name() + " " + duration.strip() + " is less than the step of " + inWords);
            }
            return Long.toString(length < 0 ? -steps : steps);
        })));
    }

    @Override
    public void analyse(Series series, Findings findings) {
        TimeAxis axis = series.layout().axis();
        Analysis own;
        try {
            own = forStep(Durations.step(axis), axis.describeLag(1));
        } catch (UsageException e) {
            throw new StationException("at this station's step: " + e.getMessage());
        }
        (model == null ? own : own.withModel(model)).analyse(series, findings);
    }

    @Override
    public Analysis withModel(StationModel stored) {
        return new PerStepAnalysis(this, stored);
    }

    @Override
    public String name() {
        return standIn.name();
    }

    @Override
    public List<Need> needs() {
        return standIn.needs();
    }

    @Override
    public List<Field> stationFields() {
        return standIn.stationFields();
    }

    @Override
    public List<Table> tables() {
        return standIn.tables();
    }

    @Override
    public boolean spreads(long rows, long totalRows, int cores) {
        return standIn.spreads(rows, totalRows, cores);
    }

    @Override
    public boolean ungridded() {
        return standIn.ungridded();
    }

    @Override
    public int largestSystem() {
        return standIn.largestSystem();
    }

    @Override
    public boolean compact() {
        return standIn.compact();
    }

    @Override
    public void acrossStations(List<StationRow> stations) {
        standIn.acrossStations(stations);
    }

    @Override
    public boolean sketches() {
        return standIn.sketches();
    }

    @Override
    public Notability notability() {
        return standIn.notability();
    }
}
