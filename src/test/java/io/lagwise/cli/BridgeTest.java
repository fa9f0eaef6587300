package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.run.Methods;
import io.lagwise.testing.Call;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BridgeTest {
    private final StringWriter said = new StringWriter();

    private int bridge(Object... words) {
        PrintWriter to = new PrintWriter(said, true);
        return Bridge.run(to, to, Stream.of(words).map(String::valueOf).toArray(String[]::new));
    }

    @Test
    void everyOptionOfEveryCommandIsDeclared() throws IOException {
        assertThat(bridge("declare")).isZero();
        JsonNode declared = new ObjectMapper().readTree(said.toString()).get("commands");
        List<Command> commands = Main.commands(Methods.ALL);
        assertThat(declared.findValuesAsText("name"))
                .isEqualTo(commands.stream().map(Command::name).toList());
        for (int i = 0; i < commands.size(); i++) {
            assertThat(declared.get(i).findValuesAsText("key"))
                    .isEqualTo(commands.get(i).options().stream()
                            .map(option -> option.key())
                            .toList());
        }
    }

    @Test
    void aCopyHasTheTypesOfItsColumnsAndReplacesOnlyResults(@TempDir Path work) throws IOException {
        Path first = work.resolve("first");
        Call.of("simulate", "gamma", "--rows", 50, "--out", first).succeeded();
        Path copy = work.resolve("copy");
        assertThat(bridge("copy", first, copy)).isZero();
        assertThat(bridge("copy", first, copy)).isZero();
        for (String file : List.of("data.csv", "run.json", "report.html", "_SUCCESS")) {
            assertThat(copy.resolve(file)).hasSameBinaryContentAs(first.resolve(file));
        }
        JsonNode types =
                new ObjectMapper().readTree(copy.resolve("run.json").toFile()).at("/columns/data");
        assertThat(types.toString())
                .startsWith("{\"station\":\"text\",\"time\":\"time\",")
                .contains("real");

        Path mine = Files.writeString(work.resolve("data.csv"), "mine");
        assertThat(bridge("copy", first, work)).isEqualTo(2);
        assertThat(said.toString()).contains("is in the way");
        assertThat(mine).hasContent("mine");
    }
}
