package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.analysis.Method;
import io.lagwise.run.Methods;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.toy.PeakCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new method is one class, and one line in a list. */
class ToyMethodTest {
    @TempDir
    Path folder;

    private static Call call(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<Method> methods = Stream.concat(Methods.ALL.stream(), Stream.of(new PeakCommand()))
                .toList();
        int exit = Main.run(
                methods,
                new PrintWriter(out),
                new PrintWriter(err),
                false,
                Child.flatten(words).toArray(String[]::new));
        return new Call(exit, out.toString(), err.toString());
    }

    @Test
    void itGetsItsCommandHelpJobKeysTablesAndReport() throws IOException {
        assertThat(call("--help").succeeded().out()).contains("peak", "How high does it get?");
        assertThat(call("peak", "--help").succeeded().out())
                .containsSubsequence("How high", "--scale", "Default: 1.", "--station");

        Path data =
                Files.writeString(folder.resolve("data.csv"), "time,flow\n2020-01-01,1\n2020-01-02,4\n2020-01-03,2\n");
        Path out = folder.resolve("out");
        call("peak", data, "--y", "flow", "--out", out).succeeded();
        assertThat(Csv.read(out, "stations").numbers("highest")).containsExactly(4);
        assertThat(Csv.read(out, "extremes").numbers("value")).containsExactly(1, 4);
        assertThat(Files.readString(out.resolve("report.html"))).contains("\"command\":\"peak\"", "\"extremes\"");
        assertThat(new ObjectMapper()
                        .readTree(out.resolve("run.json").toFile())
                        .at("/defaults/scale")
                        .asText())
                .isEqualTo("1");

        Path job = Files.writeString(
                folder.resolve("job.yaml"), "data: " + data + "\nanalyses: {top: {command: peak, y: flow, scale: 10}}");
        call("run", job, "--out", out).succeeded();
        assertThat(Csv.read(out.resolve("top"), "stations").numbers("highest")).containsExactly(40);
        Files.writeString(job, Files.readString(job).replace("10}", "ten}"));
        call("run", job, "--out", out).refused("line 2", "'scale' is 'ten', and must be a number");
    }
}
