package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.simulate.Systems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The reference of options is made from the commands themselves. */
class OptionsPageTest {
    private static final Path PAGE = Path.of("docs/options.md");

    private static String cell(String text) {
        return text.replace("|", "\\|").replace("%n", " ");
    }

    private static String row(ArgSpec argument) {
        String name = argument instanceof OptionSpec option
                ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                : argument.paramLabel();
        return "| `" + cell(name) + "` | " + cell(String.join(" ", argument.description()))
                + (argument.isOption() && argument.required() ? " Required." : "") + " |\n";
    }

    private static String table(Stream<? extends ArgSpec> arguments) {
        String rows = arguments.map(OptionsPageTest::row).collect(Collectors.joining());
        return rows.isEmpty() ? "" : "\n| Option | Meaning |\n|---|---|\n" + rows;
    }

    private static String page() {
        Map<String, CommandLine> commands = Main.commandLine().getSubcommands();
        StringBuilder text = new StringBuilder(
                "# Options\n\nThis page is made from the code; `./lagwise COMMAND --help` says the same. In a [job file](jobs.md), the keys are these options without their dashes.\n");
        Set<String> shared = new HashSet<>(List.of(
                row(commands.get("irf").getCommandSpec().positionalParameters().get(0))));
        text.append(
                "\n## Every analysis\n\n`./lagwise COMMAND DATA... [options]`. `DATA` is a file, folder or glob, local or by Hadoop URI.\n");
        commands.get("irf").getCommandSpec().mixins().forEach((name, mixin) -> {
            if (mixin.userObject() != null
                    && mixin.userObject().getClass().getSimpleName().endsWith("Flags")) {
                text.append("\n### ")
                        .append(name.substring(0, 1).toUpperCase(Locale.ROOT))
                        .append(name.substring(1))
                        .append(" options\n")
                        .append(table(mixin.options().stream()));
                mixin.options().forEach(option -> shared.add(row(option)));
            }
        });
        commands.forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            text.append("\n## ")
                    .append(name)
                    .append("\n\n")
                    .append(String.join(" ", spec.usageMessage().description()))
                    .append('\n');
            text.append(table(spec.args().stream()
                    .filter(argument -> !argument.inherited()
                            && !argument.hidden()
                            && !shared.contains(row(argument))
                            && !(argument instanceof OptionSpec option
                                    && (option.usageHelp() || option.versionHelp())))));
            if (name.equals("simulate")) {
                text.append("\n| System | What it is |\n|---|---|\n");
                Systems.all()
                        .forEach(system -> text.append("| `")
                                .append(system.name())
                                .append("` | ")
                                .append(cell(system.description()))
                                .append(" |\n"));
            }
        });
        return text.toString();
    }

    @Test
    void thePageIsCurrent() throws IOException {
        if (Boolean.getBoolean("lagwise.update")) {
            Files.writeString(PAGE, page());
        }
        assertThat(Files.readString(PAGE))
                .as("docs/options.md; -Dlagwise.update=true rewrites it")
                .isEqualTo(page());
    }

    @Test
    void everyHelpHasAnExample() {
        Main.commandLine()
                .getSubcommands()
                .forEach((name, command) ->
                        assertThat(command.getUsageMessage()).contains("Example", "lagwise " + name));
    }
}
