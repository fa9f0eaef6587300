package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.DataOutline;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Shell;
import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridKeys;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.ReadKeys;
import io.lagwise.ingest.Source;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One analysis of a run: all of a single command, or an entry of a job file.
 *
 * @param name the analysis's name in its job, which is also its folder; empty for a single command
 * @param data the files, folders and globs; none for a DataFrame
 * @param locate adds to a refusal where in the job file its cause is
 */
public record Step(
        String name, Method method, List<String> data, Arguments arguments, UnaryOperator<UsageException> locate) {
    /** A step that is all of its run. */
    public static Step single(Method method, List<String> data, Arguments arguments) {
        return new Step("", method, data, arguments, UnaryOperator.identity());
    }

    /**
     * Checks the options against the data's columns. They apply over {@code grid} and {@code schedule}.
     *
     * @param models those that a {@link ModelMethod} applies; null for any other method
     */
    public Request request(Source source, GridOptions grid, Schedule schedule, @Nullable Models models) {
        GridOptions gridding = GridKeys.apply(
                models == null ? arguments : models.completing(arguments, source), grid, source.columns());
        Schedule running = ExecutionKeys.apply(arguments, schedule);
        source.requireUnmixed(
                gridding, () -> WantedRows.of(source, gridding, running).selection());
        DataOutline outline = gridding.outline(source);
        List<Need> modelled = models == null ? List.of() : models.needs(outline.columns());
        Invocation call = new Invocation(
                arguments,
                outline,
                data.stream().map(Secrets::hiddenInUris).toList(),
                carried(),
                gridding.remembered(),
                modelled,
                Secrets.hiddenInUris(arguments.get(RunKeys.OUT)),
                arguments.get(RunKeys.SEED));
        return new Request(
                call,
                PerStepAnalysis.of(method, call),
                models == null
                        ? gridding
                        : models.widening(
                                gridding, gridding.derivation(source, modelled).reach(models.step())),
                running,
                models);
    }

    private Map<String, List<String>> carried() {
        Map<String, List<String>> carried = new LinkedHashMap<>();
        for (OptionGroup group : List.of(ReadKeys.GROUP, GridKeys.GROUP)) {
            for (Option<?> option : group.options()) {
                for (String value : arguments.texts(option)) {
                    carried.computeIfAbsent(option.name(), key -> new ArrayList<>())
                            .addAll(
                                    option.kind() != Option.Kind.FLAG
                                            ? Shell.option(option.name(), Secrets.hiddenInUris(value))
                                            : Boolean.parseBoolean(value) ? List.of(option.name()) : List.of());
                }
            }
        }
        return carried;
    }

    /** Equal for steps that can share one reading of the data. */
    List<Object> reading() {
        return List.of(
                data,
                ReadKeys.GROUP.options().stream()
                        .map(option -> arguments.texts(option))
                        .toList());
    }

    <T> T located(Supplier<T> work) {
        try {
            return work.get();
        } catch (UsageException e) {
            throw new UsageException(String.valueOf(locate.apply(e).getMessage()), e.remedy());
        }
    }

    /** What the options of a step ask for. */
    public record Request(
            Invocation call,
            Analysis analysis,
            GridOptions grid,
            Schedule schedule,
            @Nullable Models models) {}
}
