package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.option.Option;
import io.lagwise.run.Methods;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import io.lagwise.testing.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The reference of options, and the help, are made from the declarations. */
class OptionsPageTest {
    private static final Path PAGE = Path.of("docs/options.md");
    private static final List<Command> COMMANDS = Main.commands(Methods.ALL);

    private static String row(String name, String meaning) {
        return "| `" + name.strip().replace("|", "\\|") + "` | " + meaning.replace("|", "\\|") + " |\n";
    }

    private static String table(String first, List<Option<?>> options) {
        String rows = first
                + options.stream()
                        .map(option -> row(
                                option.name() + " " + option.label(),
                                option.help() + (option.isRequired() ? " Required." : "")))
                        .collect(Collectors.joining());
        return rows.isEmpty() ? "" : "\n| Option | Meaning |\n|---|---|\n" + rows;
    }

    private static String page() {
        StringBuilder text = new StringBuilder(
                "# Options\n\nThis page is made from the code; `./lagwise COMMAND --help` says the same. In a [job file](jobs.md), the keys are these options without their dashes.\n");
        text.append("\n## Every analysis\n\n`./lagwise COMMAND DATA... [options]`. `DATA`: "
                + COMMANDS.get(0).operand().meaning() + "\n");
        Methods.SHARED.forEach(
                group -> text.append("\n### " + group.title() + " options\n" + table("", group.options())));
        for (Command command : COMMANDS) {
            text.append("\n## " + command.name() + "\n\n" + command.purpose() + "\n");
            text.append(table(
                    command instanceof AnalysisCommand
                            ? ""
                            : row(command.operand().label(), command.operand().meaning()),
                    command.groups().get(0).options()));
        }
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
    void simulateListsItsSystemsAndOtherwiseNeedsOne() {
        assertThat(Call.of("simulate", "--list").succeeded().out().lines().map(line -> line.split(" ", 2)[0]))
                .containsExactlyElementsOf(
                        Systems.all().stream().map(SimulatedSystem::name).toList());
        assertThat(Call.of("simulate").err()).contains("simulate needs SYSTEM");
    }

    @Test
    void everyHelpOpensWithThePurposeAndAnExampleAndEndsWithTheSharedOptions() {
        for (Command command : COMMANDS) {
            String help = Call.of(command.name(), "--help").succeeded().out();
            assertThat(help).startsWith(command.purpose() + "\nExample: lagwise " + command.name() + " ");
            assertThat(help.substring(help.indexOf("options:")))
                    .containsSubsequence(
                            command.options().stream().map(Option::name).toList());
        }
        assertThat(Call.of("run", "--help").out()).contains("Fills ${NAME}");
    }
}
