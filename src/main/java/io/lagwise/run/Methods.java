package io.lagwise.run;

import io.lagwise.analysis.Method;
import io.lagwise.arx.ArxCommand;
import io.lagwise.diagnose.DiagnoseCommand;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridKeys;
import io.lagwise.ingest.ReadKeys;
import io.lagwise.inspect.InspectCommand;
import io.lagwise.irf.IrfCommand;
import io.lagwise.model.FitCommand;
import io.lagwise.model.PredictCommand;
import io.lagwise.model.WatchCommand;
import io.lagwise.noise.NoiseCommand;
import io.lagwise.nsmap.NsmapCommand;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import io.lagwise.pulse.PulseCommand;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that analyse data. */
public final class Methods {
    /** In the order of the help. */
    public static final List<Method> ALL = List.of(
            new InspectCommand(),
            new DiagnoseCommand(),
            new FitCommand(),
            new PredictCommand(),
            new WatchCommand(),
            new IrfCommand(),
            new ArxCommand(),
            new NsmapCommand(),
            new NoiseCommand(),
            new PulseCommand());

    /** The options that every one of them takes. */
    public static final List<OptionGroup> SHARED =
            List.of(ReadKeys.GROUP, GridKeys.GROUP, ExecutionKeys.GROUP, RunKeys.GROUP);

    private Methods() {}

    /** A method's own options, and then the shared ones. */
    public static List<Option<?>> options(Method method) {
        return Stream.concat(method.options().stream(), SHARED.stream().flatMap(group -> group.options().stream()))
                .toList();
    }

    /** The method of this name, or a refusal that lists them. */
    public static Method named(String name) {
        return ALL.stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no analysis '" + name + "'. There are: "
                        + ALL.stream().map(Method::name).collect(Collectors.joining(", "))));
    }
}
