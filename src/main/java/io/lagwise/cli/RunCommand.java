package io.lagwise.cli;

import io.lagwise.analysis.Method;
import io.lagwise.cli.job.Job;
import io.lagwise.engine.local.LocalStorage;
import io.lagwise.fault.Secrets;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import io.lagwise.run.Pipeline;
import io.lagwise.run.Publication;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Step;
import io.lagwise.storage.Places;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command {@code run}, for job files that name these methods. */
record RunCommand(List<Method> methods) implements Command {
    private static final Option<Map.Entry<String, String>> SET =
            Option.settings("set", "NAME=VALUE", "Fills ${NAME} in the file, before the environment does.");
    private static final Option<Boolean> DRY_RUN = Option.flag("dry-run", "Check the file and the columns, and stop.");

    @Override
    public String name() {
        return "run";
    }

    @Override
    public String purpose() {
        return "Do several analyses on one reading of the data, as a job file lists them.";
    }

    @Override
    public String example() {
        return "jobs/catchments.yaml";
    }

    @Override
    public Operand operand() {
        return new Operand("JOB", "A YAML file, local or by Hadoop URI.", false);
    }

    @Override
    public List<OptionGroup> groups() {
        return List.of(new OptionGroup(name(), List.of(SET, DRY_RUN)), RunKeys.GROUP);
    }

    @Override
    public List<String> footer() {
        return List.of("The keys of a job file are the commands' long options. Options given here win over the file.");
    }

    @Override
    public int run(List<String> operands, Arguments arguments, Terminal terminal) throws IOException {
        String file = operands.get(0);
        String shown = Secrets.hiddenInUris(file);
        Map<String, String> variables = new HashMap<>(System.getenv());
        arguments.all(SET).forEach(variable -> variables.put(variable.getKey(), variable.getValue()));
        // A plain path is local even where HDFS is the default, as for a file that came by spark-submit's --files.
        String text = Places.hasScheme(file)
                ? Engines.run(
                        arguments,
                        terminal,
                        context -> Job.text(file, context.engine().storage()))
                : Job.text(file, new LocalStorage());
        List<Step> steps = new Job(file, methods, arguments, terminal.secrets()).steps(text, variables);
        Arguments run = steps.get(0).arguments();
        if (arguments.get(DRY_RUN)) {
            List<String> lines = Engines.run(run, terminal, context -> new Pipeline(steps, context).describe());
            if (!run.get(RunKeys.QUIET)) {
                lines.forEach(terminal.out()::println);
                terminal.out()
                        .println(shown + " is sound. Its results would go to "
                                + Secrets.hiddenInUris(run.get(RunKeys.OUT)));
            }
            return 0;
        }
        return terminal.tell(
                Engines.run(
                        run,
                        terminal,
                        context -> new Pipeline(steps, context)
                                .run(analyses -> Publication.manifest(context, name(), arguments, options())
                                        .put("defaults", run.defaults(RunKeys.WHOLE_JOB))
                                        .put("job", shown)
                                        .gather(analyses))),
                run);
    }
}
