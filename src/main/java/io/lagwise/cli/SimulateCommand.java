package io.lagwise.cli;

import io.lagwise.output.Manifest;
import io.lagwise.output.ResultFolder;
import io.lagwise.output.Secrets;
import io.lagwise.series.Numbers;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import io.lagwise.spark.Simulation;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code simulate}. */
@Command(
        name = "simulate",
        description = "Make data with a known answer: the tables data and truth.",
        modelTransformer = SimulateCommand.SystemList.class,
        footer = {"", "Example:", "  lagwise simulate gamma --stations 100 --rows 10000 --out simulated"})
final class SimulateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "SYSTEM", description = "One of the systems below.")
    private String name = "";

    @Option(names = "--stations", paramLabel = "N", description = "How many stations. Default: 1.")
    private int stations = 1;

    @Option(
            names = "--rows",
            paramLabel = "N",
            description = "The rows of each station. Default: as in the system's paper.")
    private @Nullable Long rows;

    @Mixin
    private RunFlags run = new RunFlags();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        SimulatedSystem system = Systems.named(name);
        Simulation simulation = new Simulation(system, stations, rows == null ? system.defaultRows() : rows, run.seed);
        try (Engine engine = new Engine(run, spec.commandLine().getErr());
                ResultFolder folder = engine.folder()) {
            String data = run.format.fileName("data");
            String truth = run.format.fileName("truth");
            folder.expect(run.noReport ? List.of(data, truth) : List.of(data, truth, Reports.FILE));
            folder.write(data, engine.spark(), simulation.data(engine.spark()), run.format);
            folder.write(truth, engine.spark(), simulation.truth(engine.spark()), run.format);
            Map<String, Object> options = GivenOptions.of(spec);
            Secrets secrets = Main.secrets(spec);
            if (!run.noReport) {
                String page = Reports.page(List.of(Reports.simulation(engine.spark(), simulation, options)));
                folder.write(Reports.FILE, secrets.hide(page));
            }
            folder.publish(
                    new Manifest("simulate", options, secrets)
                            .put("system", system.name())
                            .put("tables", List.of("data", "truth"))
                            .put(
                                    "counts",
                                    new TreeMap<>(
                                            Map.of("stations", (long) stations, "rows", stations * simulation.rows()))),
                    true);
        }
        if (!run.quiet) {
            spec.commandLine()
                    .getOut()
                    .println("Simulated " + Numbers.counted(stations, "station") + " of "
                            + Numbers.counted(simulation.rows(), "row") + ". The data and the truth are in " + run.out);
        }
        return 0;
    }

    /** Lists the systems in the help. */
    static final class SystemList implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            Stream<String> systems = Systems.all().stream()
                    .map(system -> String.format(
                            Locale.ROOT,
                            "  %-22s %s",
                            system.name(),
                            system.description().replace("%", "%%")));
            command.usageMessage()
                    .footer(Stream.of(
                                    Stream.of("", "Systems:"),
                                    systems,
                                    Stream.of(command.usageMessage().footer()))
                            .flatMap(lines -> lines)
                            .toArray(String[]::new));
            return command;
        }
    }
}
