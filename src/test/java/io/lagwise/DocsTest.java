package io.lagwise;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands run, its Java stands in tests, and its links lead somewhere. */
class DocsTest {
    private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]|'[^']*'|\"[^\"]*\")+");

    /** The commands that need real processes, by how they start, and the file that runs each. */
    private static final Map<String, String> RUN_ELSEWHERE = Map.of(
            "mvn", ".ci/run",
            "pip", "src/test/python/test_install.py",
            "spark-submit --jars postgresql.jar", "src/test/java/io/lagwise/cluster/TablesIT.java",
            "spark-submit target/lagwise.jar", "src/test/java/io/lagwise/cli/SubmitIT.java");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("README.md")),
                    files.filter(file -> file.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** The arguments of a line, with {@code results} moved into the folder. */
    private static List<String> arguments(String line, Path folder) {
        List<String> words = new ArrayList<>(WORD.matcher(line.replaceFirst("\\s+#.*", ""))
                .results()
                .skip(1)
                .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .map(word ->
                        word.replaceFirst("(^|=)results(?=/|$)", "$1" + Matcher.quoteReplacement(folder.toString())))
                .toList());
        if (Stream.of("--out", "--help", "--version").noneMatch(words::contains)) {
            Collections.addAll(words, "--out", folder.resolve("default").toString());
        }
        return words;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandRuns(Path page, @TempDir Path folder) throws IOException {
        for (String block : blocks(page, "sh")) {
            for (String line : block.replace("\\\n", " ")
                    .lines()
                    .filter(text -> text.startsWith("./lagwise "))
                    .toList()) {
                Call call = Call.of(arguments(line, folder).toArray());
                assertThat(call.exit())
                        .as("%s%n%s%s", line, call.out(), call.err())
                        .isZero();
                assertThat(call.out()).as(line).doesNotContain("Failed ");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyOtherCommandIsRunElsewhere(Path page) throws IOException {
        for (String block : blocks(page, "sh")) {
            for (String line : block.replace("\\\n", " ")
                    .lines()
                    .filter(text -> !text.startsWith("./lagwise "))
                    .toList()) {
                assertThat(RUN_ELSEWHERE.entrySet())
                        .as("a test that runs %s", line)
                        .filteredOn(runner -> line.startsWith(runner.getKey()))
                        .singleElement()
                        .satisfies(runner ->
                                assertThat(Path.of(runner.getValue())).content().contains(runner.getKey()));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyBlockIsOfAKindThatIsTestedAndEveryBenchmarkExists(Path page) throws IOException {
        String text = Files.readString(page);
        assertThat(Pattern.compile("```(.*)\n(?s:.*?)```")
                        .matcher(text)
                        .results()
                        .map(block -> block.group(1)))
                .isSubsetOf("sh", "java", "python", "yaml");
        assertThat(Pattern.compile("\\./benchmark ([a-z-]+)").matcher(text).results())
                .map(call -> call.group(1).replace("-", "") + "benchmark.java")
                .isSubsetOf(Stream.concat(
                                Folders.names(Path.of("src/test/java/io/lagwise/bench")).stream()
                                        .map(name -> name.toLowerCase(Locale.ROOT)),
                                Stream.of("listbenchmark.java"))
                        .toList());
    }

    @Test
    void everyJavaExampleStandsInATest() throws IOException {
        StringBuilder tests = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src/test"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                tests.append(Files.readString(file).replaceAll("\\s", ""));
            }
        }
        for (Path page : pages().toList()) {
            for (String block : blocks(page, "java")) {
                assertThat(tests.indexOf(block.replaceAll("\\s", "")))
                        .as("a test with this from %s:%n%s", page, block)
                        .isNotNegative();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
        Matcher link =
                Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)").matcher(Files.readString(page));
        while (link.find()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .as("the headings of %s", target)
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(Files.readString(Path.of("README.md")))
                .contains(pages().skip(1)
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
    }
}
