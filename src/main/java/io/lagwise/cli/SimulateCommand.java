package io.lagwise.cli;

import io.lagwise.fault.Secrets;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Simulation;
import io.lagwise.series.Numbers;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The command {@code simulate}. */
final class SimulateCommand implements Command {
    private static final Option<Integer> STATIONS =
            Option.whole("stations", "N", "How many stations.").byDefault(1);
    private static final Option<Long> ROWS =
            Option.large("rows", "N", "The rows of each station. Default: as in the system's paper.");
    private static final Option<Boolean> LIST = Option.flag("list", "Print the systems, and make nothing.");

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String purpose() {
        return "Make data with a known answer: the tables data and truth.";
    }

    @Override
    public String example() {
        return "gamma --stations 100 --rows 10000 --out simulated";
    }

    @Override
    public Operand operand() {
        return new Operand("SYSTEM", "One of those that --list prints.", false);
    }

    @Override
    public List<OptionGroup> groups() {
        return List.of(new OptionGroup(name(), List.of(LIST, STATIONS, ROWS)), RunKeys.GROUP);
    }

    @Override
    public boolean needsOperand(Arguments arguments) {
        return !arguments.get(LIST);
    }

    @Override
    public int run(List<String> operands, Arguments arguments, Terminal terminal) throws IOException {
        if (arguments.get(LIST)) {
            Systems.all()
                    .forEach(system ->
                            terminal.out().printf(Locale.ROOT, "%-22s %s%n", system.name(), system.description()));
            return 0;
        }
        SimulatedSystem system = Systems.named(operands.get(0));
        Simulation simulation = new Simulation(
                system,
                arguments.get(STATIONS),
                arguments.find(ROWS).orElse(system.defaultRows()),
                arguments.get(RunKeys.SEED));
        Engines.run(arguments, terminal, context -> simulation.publish(context, arguments, options()));
        if (!arguments.get(RunKeys.QUIET)) {
            terminal.out()
                    .println("Simulated " + Numbers.counted(simulation.stations(), "station") + " of "
                            + Numbers.counted(simulation.rows(), "row") + ". The data and the truth are in "
                            + Secrets.hiddenInUris(arguments.get(RunKeys.OUT)));
        }
        return 0;
    }
}
