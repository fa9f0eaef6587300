package io.lagwise.cli.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JobTest {
    private static final String DATA = "data: notebooks-data/catchments.csv\n";

    @TempDir
    Path folder;

    private Call run(String text, Object... options) throws IOException {
        Path job = Files.writeString(folder.resolve("job.yaml"), text);
        return Call.of(Child.flatten("run", job, "--out", folder.resolve("out"), List.of(options))
                .toArray());
    }

    private JsonNode manifest(String path) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out").resolve(path).toFile());
    }

    @SuppressWarnings("deprecation")
    private static long bytesRead() {
        return FileSystem.getAllStatistics().stream()
                .mapToLong(FileSystem.Statistics::getBytesRead)
                .sum();
    }

    @Test
    void eachAnalysisEqualsItsCommandAndTheDataIsReadOnce() throws IOException {
        long start = bytesRead();
        Call.on(
                        "irf",
                        SparkHome.CATCHMENTS,
                        folder.resolve("alone"),
                        "--x rain --y flow --lags 0..6 --input-knots p50,p90 --engine spark")
                .succeeded();
        long once = bytesRead() - start;
        run("""
                version: 1
                data: [${FILE}]
                out: ignored
                y: flow
                lags: 0..3
                analyses:
                  bent: {command: irf, x: [rain], lags: 0..${LAST}, input-knots: [p50, p90], robust: false}
                  plain: &plain {command: irf, x: rain, difference: true}
                  copy: {<<: *plain, predictions: yes}
                """, "--set", "FILE=" + SparkHome.CATCHMENTS, "--set", "LAST=6", "--engine", "spark")
                .succeeded();
        assertThat(once).isGreaterThanOrEqualTo(Files.size(SparkHome.CATCHMENTS));
        assertThat(bytesRead() - start - once).isLessThan(once * 3 / 2);

        Path out = folder.resolve("out");
        assertThat(Folders.names(out)).containsExactly("_SUCCESS", "bent", "copy", "plain", "report.html", "run.json");
        Csv.read(out.resolve("bent"), "irf").assertCloseTo(Csv.read(folder.resolve("alone"), "irf"), 1e-12);
        assertThat(Csv.read(out.resolve("plain"), "irf").texts("lag")).containsOnly("0", "1", "2", "3");
        assertThat(out.resolve("copy/predictions.csv")).exists();
        assertThat(manifest("copy/run.json").at("/options/difference").asBoolean())
                .isTrue();
        assertThat(manifest("run.json").at("/analyses/bent/counts/stations_ok").asInt())
                .isEqualTo(3);
        assertThat(manifest("run.json").at("/options/set").toString()).isEqualTo("[\"FILE\",\"LAST\"]");

        run(DATA + "analyses: {plain: {command: irf, x: rain, y: flow, lags: 2}}", "--no-report")
                .succeeded();
        assertThat(Folders.names(out)).containsExactly("_SUCCESS", "plain", "run.json");
    }

    @Test
    void everyFaultIsListedWithItsLineAndTheNearestSpelling() throws IOException {
        run(DATA + """
                formta: csv
                analyses:
                  a:
                    command: irf
                    x: ${INPTU}
                    y: [flow, rain]
                    lgas: 5
                    max-ar-order: many
                    robust: ture
                    execution: block
                    smooth: {a: 1}
                    quiet: true
                    y: flow
                  b: {command: ifr}
                  c: {command: irf, y: flow, weights: }
                  ../d: {x: rain}
                  C: {command: inspect}
                """, "--set", "INPUT=rain")
                .refused(
                        "job.yaml, line 2: there is no key 'formta'. The nearest is 'format'",
                        "line 6: ${INPTU} is not set",
                        "The nearest is 'INPUT'",
                        "line 7: 'y' takes one value, and has a list",
                        "line 8: irf has no key 'lgas'. The nearest is 'lags'",
                        "line 9: 'max-ar-order' is 'many', and must be a whole number",
                        "line 10: 'robust' is 'ture', and must be true or false. The nearest is 'true'",
                        "line 11: 'execution' is 'block'",
                        "The nearest is 'blocks'",
                        "line 12: 'smooth' takes one value, and has a mapping",
                        "line 13: 'quiet' holds for the whole job",
                        "line 14: 'y' is already set on line 7",
                        "line 15: 'command' is 'ifr'",
                        "The nearest is 'irf'",
                        "line 16: 'c' needs the key 'x'",
                        "line 16: 'weights' takes one value, and has nothing",
                        "line 17: '../d' cannot name a folder",
                        "line 17: '../d' needs a mapping with the key 'command'",
                        "line 18: the name 'C' is taken");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aWrongColumnInTheLastAnalysisStopsTheFirst() throws IOException {
        String job = DATA + """
                analyses:
                  good: {command: irf, x: rain, y: flow}
                  bad:
                    command: irf
                    x: rain
                    y: ${OUTPUT}
                """;
        run(job, "--set", "OUTPUT=flwo").refused("line 7: bad: --y: there is no column 'flwo'", "flow");
        run(job, "--set", "OUTPUT=flwo", "--dry-run").refused("line 7");
        assertThat(run(job, "--set", "OUTPUT=flow", "--dry-run").succeeded().out())
                .contains("bad/irf.csv", "is sound");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aVariableIsOnlyEverAValue() throws IOException {
        String job = DATA + "# ${UNSET}\nanalyses: {a: {command: irf, x: rain, y: ${Y}}}";
        run(job, "--set", "Y=flow, robust: true}}").refused("no column 'flow, robust: true}}'");
        run(job.replace("${Y}", "$${Y}")).refused("no column '${Y}'");
        run(job.replace("${Y}", "007")).refused("no column '007'");
        run(job.replace("${Y}", "${PATH}")).refused("no column '" + System.getenv("PATH") + "'");
    }

    static Stream<Object[]> brokenFiles() {
        String analysis = "analyses: {a: {command: inspect}}\n";
        return Stream.of(
                new Object[] {"", "is a mapping with the keys"},
                new Object[] {DATA, "a job needs 'analyses'"},
                new Object[] {analysis, "needs the key 'data'"},
                new Object[] {DATA + analysis + "lags: 3", "line 3: no analysis of this job takes 'lags'"},
                new Object[] {DATA + analysis + "version: 2", "line 3: this release reads job files of version 1"},
                new Object[] {DATA + analysis + "seed: 99999999999999999999", "line 3"},
                new Object[] {DATA + analysis + "conf: plain", "line 3: 'conf' takes a mapping"},
                new Object[] {DATA + analysis + "---\nout: x", "line 3: a job file has one document"},
                new Object[] {analysis + "data: absent.csv", "absent.csv"},
                new Object[] {DATA + "analyses:\n\t a: [", "line 3: this is not YAML"},
                new Object[] {DATA + "out: !!java.io.File x", "line 2: a job file is plain data"},
                new Object[] {"data: *.csv", "Put a glob in quotes"},
                new Object[] {"data: &loop [*loop]", "names nothing above it"},
                new Object[] {"data: " + "[".repeat(100_000), "may nest 8 levels"},
                new Object[] {"a: &a x\nb: [" + "*a, ".repeat(101) + "]", "line 2: a job file may use 100 aliases"},
                new Object[] {"\0", "this is not YAML"},
                new Object[] {"#".repeat(JobText.LARGEST + 1), "1 MiB"});
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("brokenFiles")
    void aBrokenFileIsRefused(String text, String words) throws IOException {
        run(text).refused(words);
    }

    @Test
    void anAbsentFileIsRefused() {
        Call.of("run", folder.resolve("absent.yaml")).refused("no job file", "absent.yaml");
    }

    @Test
    void theExampleJobsRun() throws IOException {
        List<String> jobs = Folders.names(Path.of("jobs")).stream()
                .filter(name -> name.endsWith(".yaml"))
                .sorted(Comparator.comparing("nightly.yaml"::equals))
                .toList();
        assertThat(jobs).isNotEmpty();
        for (String job : jobs) {
            Path out = folder.resolve(job);
            Call.of(
                            "run",
                            "jobs/" + job,
                            "--set",
                            "DATA=" + SparkHome.CATCHMENTS,
                            "--set",
                            "OUT=ignored",
                            "--set",
                            "MODELS=" + folder.resolve("refit.yaml"),
                            "--set",
                            "DAY=2020-06-01",
                            "--out",
                            out,
                            "--strict")
                    .succeeded();
            assertThat(out.resolve("_SUCCESS")).exists();
        }
    }

    /** The fixtures are never written again: every later release must still read them. */
    @Test
    void aJobAndResultsOfFormatVersionOneStillHold() throws IOException {
        Path fixture = Path.of("src/test/resources/formats/1");
        Path out = Folders.copy(fixture.resolve("written"), folder.resolve("out"));
        Call.of("run", fixture.resolve("job.yaml"), "--set", "DATA=" + fixture.resolve("input.csv"), "--out", out)
                .succeeded();
        for (String file : Folders.content(fixture.resolve("written")).keySet()) {
            Path kept = fixture.resolve("written").resolve(file);
            assertThat(out.resolve(file)).exists();
            if (file.endsWith(".csv")) {
                Csv then = Csv.read(kept);
                Csv now = Csv.read(out.resolve(file));
                assertThat(now.header()).containsSubsequence(then.header());
                // The two columns of prose may be reworded, and two errors were too small when the fixture was written.
                List<String> fixed = then.header().stream()
                        .filter(name -> !name.matches("message|summary|peak_lag_se|width_se"))
                        .toList();
                new Csv(fixed, now.rows()).assertCloseTo(new Csv(fixed, then.rows()), 1e-6);
            } else if (file.endsWith(".json")) {
                new ObjectMapper()
                        .readTree(kept.toFile())
                        .properties()
                        .forEach(entry -> assertThat(readManifest(out.resolve(file))
                                        .path(entry.getKey())
                                        .getNodeType())
                                .as(entry.getKey())
                                .isEqualTo(entry.getValue().getNodeType()));
            }
        }
    }

    private static JsonNode readManifest(Path file) {
        try {
            return new ObjectMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
