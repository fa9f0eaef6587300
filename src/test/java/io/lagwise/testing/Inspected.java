package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.series.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A call of {@code inspect}, and what it wrote. */
public record Inspected(Call call, Path out) {
    /** The arguments are paths, words, and lists of words. */
    public static Inspected of(Path folder, Object... arguments) throws IOException {
        Path out = Files.createTempDirectory(folder, "_out").resolve("results");
        return new Inspected(
                Call.of(Stream.concat(
                                Stream.of("inspect", "--no-report", "--out", out),
                                Stream.of(arguments)
                                        .flatMap(word ->
                                                word instanceof List<?> words ? words.stream() : Stream.of(word)))
                        .toArray()),
                out);
    }

    public Csv table(String name) {
        call.succeeded();
        return Csv.read(out, name);
    }

    /** For each station and column with values: "station column count sum". */
    public List<String> sums() {
        return table("columns").rows().stream()
                .filter(row -> !row.get("present").equals("0"))
                .map(row -> row.get("station") + " " + row.get("column") + " " + row.get("present") + " "
                        + Numbers.rounded(Double.parseDouble(row.get("sum")), 9))
                .sorted()
                .toList();
    }

    /** All that was printed. */
    public String said() {
        return call.out() + call.err();
    }

    /** The options that a refusal or a failure gives to paste, which follow the word "add". */
    public List<String> proposed() {
        assertThat(call.exit()).as(said()).isPositive();
        Matcher options = Pattern.compile("[Aa]dd((?: --[a-z-]+[ =](?:'[^']*'|[^\\s']*[^\\s'.,;]))+)")
                .matcher(said());
        assertThat(options.find()).as(said()).isTrue();
        return Pattern.compile("'([^']*)'|\\S+")
                .matcher(options.group(1))
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }
}
