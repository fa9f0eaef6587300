package io.lagwise.cli;

import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import io.lagwise.output.Manifest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Words to options, and options to help, by picocli. */
final class Parser {
    private static final String PURPOSE =
            "How each station's output responds to its inputs, whether that is nonlinear or drifting, and how much is noise.";

    private Parser() {}

    /** A parser that knows these commands. */
    static CommandLine of(List<Command> commands) {
        CommandSpec root = spec("lagwise", PURPOSE);
        root.usageMessage()
                .footer("", "Example:", "  lagwise irf notebooks-data/catchments.csv --x rain --y flow --lags 0..48");
        commands.forEach(command -> root.addSubcommand(command.name(), spec(command)));
        CommandLine line = new CommandLine(root).setExpandAtFiles(false);
        commands.forEach(command -> line.getSubcommands()
                .get(command.name())
                .setHelpSectionKeys(List.of("all"))
                .setHelpSectionMap(Map.of("all", help -> help(command, help))));
        return line;
    }

    private static CommandSpec spec(String name, String purpose) {
        CommandSpec spec = CommandSpec.create().name(name).version("lagwise " + Manifest.programVersion());
        spec.usageMessage().width(100).sortOptions(false).description(literal(purpose));
        return spec.addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());
    }

    private static CommandSpec spec(Command command) {
        CommandSpec spec = spec(command.name(), command.purpose());
        Command.Operand operand = command.operand();
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(operand.label())
                .description(operand.meaning())
                .index(operand.many() ? "0..*" : "0")
                .arity(operand.many() ? "1..*" : "1")
                .required(true)
                .type(operand.many() ? String[].class : String.class)
                .build());
        for (Option<?> option : command.options()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.name())
                    .description(literal(option.help()))
                    .required(option.isRequired());
            spec.addOption((option.kind() == Option.Kind.FLAG
                            ? builder.type(boolean.class)
                            : builder.type(option.isRepeatable() ? String[].class : String.class)
                                    .arity("1")
                                    .paramLabel(option.label()))
                    .build());
        }
        return spec;
    }

    /** picocli takes a description for a format, with variables. */
    private static String literal(String text) {
        return text.replace("%", "%%").replace("${", "$${");
    }

    private static String help(Command command, CommandLine.Help help) {
        List<String> lines = new ArrayList<>(
                List.of(command.purpose(), "Example: lagwise " + command.name() + " " + command.example(), ""));
        Command.Operand operand = command.operand();
        lines.add("Usage: lagwise " + command.name() + " " + operand.label() + (operand.many() ? "..." : "")
                + command.options().stream()
                        .filter(Option::isRequired)
                        .map(option -> " " + option.name() + " " + option.label())
                        .collect(Collectors.joining())
                + " [options]");
        lines.add("  " + operand.label() + ": " + operand.meaning());
        lines.add("");
        for (OptionGroup group : command.groups()) {
            if (!group.options().isEmpty()) {
                lines.add(group.title() + " options:");
                lines.add(help.optionListExcludingGroups(group.options().stream()
                        .map(option -> help.commandSpec().findOption(option.name()))
                        .toList()));
            }
        }
        lines.addAll(command.footer());
        return String.join(System.lineSeparator(), lines).stripTrailing() + System.lineSeparator();
    }

    /** The options that were typed. */
    static Arguments arguments(ParseResult parsed) {
        Map<String, List<String>> given = new HashMap<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            given.put(
                    option.longestName().substring(2),
                    option.typeInfo().isBoolean()
                            ? List.of(String.valueOf(Boolean.TRUE.equals(option.getValue())))
                            : List.copyOf(option.originalStringValues()));
        }
        return new Arguments(given);
    }
}
