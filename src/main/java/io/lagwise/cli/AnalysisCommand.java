package io.lagwise.cli;

import io.lagwise.analysis.Method;
import io.lagwise.option.Arguments;
import io.lagwise.option.OptionGroup;
import io.lagwise.run.Methods;
import io.lagwise.run.Pipeline;
import io.lagwise.run.Step;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A method as a command: read, run, write, and say how it went. */
record AnalysisCommand(Method method) implements Command {
    @Override
    public String name() {
        return method.name();
    }

    @Override
    public String purpose() {
        return method.purpose();
    }

    @Override
    public String example() {
        return method.example();
    }

    @Override
    public Operand operand() {
        return new Operand("DATA", "Files, folders or globs, local or by Hadoop URI, or table:NAME.", true);
    }

    @Override
    public List<OptionGroup> groups() {
        return Stream.concat(Stream.of(new OptionGroup(name(), method.options())), Methods.SHARED.stream())
                .toList();
    }

    @Override
    public int run(List<String> data, Arguments arguments, Terminal terminal) throws IOException {
        return terminal.tell(
                Engines.run(
                        arguments,
                        terminal,
                        context -> new Pipeline(List.of(Step.single(method, data, arguments)), context)
                                .run(manifests -> manifests.values().iterator().next())),
                arguments);
    }
}
