package io.lagwise.cli;

import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The text of {@code --help}. */
final class Help {
    private static final int WIDTH = 100;

    private Help() {}

    /** The list of commands. */
    static List<String> of(List<Command> commands) {
        List<String> lines = new ArrayList<>(List.of(
                "How each station's output responds to its inputs, whether that is nonlinear or drifting, and how",
                "much is noise.",
                "Example: lagwise irf notebooks-data/catchments.csv --x rain --y flow --lags 0..48",
                "",
                "Usage: lagwise COMMAND [--help] ..., or lagwise --version",
                ""));
        commands.forEach(command -> addRow(lines, command.name(), command.purpose(), 12));
        return lines;
    }

    /** The purpose, an example, the command's own options, and last the shared ones. */
    static List<String> of(Command command) {
        Command.Operand operand = command.operand();
        List<String> lines = new ArrayList<>(List.of(
                command.purpose(),
                "Example: lagwise " + command.name() + " " + command.example(),
                "",
                "Usage: lagwise " + command.name() + " " + operand.label() + (operand.many() ? "..." : "")
                        + command.options().stream()
                                .filter(Option::isRequired)
                                .map(option -> " " + option.name() + " " + option.label())
                                .collect(Collectors.joining())
                        + " [options]"));
        addRow(lines, operand.label(), operand.meaning(), 30);
        for (OptionGroup group : command.groups()) {
            lines.addAll(group.options().isEmpty() ? List.of() : List.of("", group.title() + " options:"));
            group.options().forEach(option -> addRow(lines, option.name() + " " + option.label(), option.help(), 30));
        }
        lines.addAll(command.footer().isEmpty() ? List.of() : List.of(""));
        lines.addAll(command.footer());
        return lines;
    }

    /** A name, and its text wrapped in a column beside it. */
    private static void addRow(List<String> lines, String name, String text, int column) {
        String line = "  " + name + " ".repeat(Math.max(1, column - 3 - name.length()));
        for (String word : text.split(" ")) {
            if (line.length() + word.length() >= WIDTH) {
                lines.add(line);
                line = " ".repeat(column - 1);
            }
            line += " " + word;
        }
        lines.add(line);
    }
}
