package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.run.Methods;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.QuickCalls;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command through spark-submit, from one jar, on Spark 4 and on Spark 3.5. */
class SubmitIT {
    /** These end a search at a tolerance, so their numbers differ by more than rounding without the vector module. */
    private static final Set<String> SEARCHES = Set.of("nsmap", "noise", "pulse", "diagnose", "fit");

    private static final String SECRET = "wJalrXUtnFEMI-example";

    @TempDir
    static Path work;

    private static QuickCalls calls;
    private static Path job;

    @BeforeAll
    static void writeInputs() throws IOException {
        calls = QuickCalls.in(work, 2);
        Path parquet = work.resolve("simulated");
        Call.of("simulate", "gamma", "--rows", 300, "--format", "parquet", "--out", parquet)
                .succeeded();
        job = Files.writeString(
                work.resolve("job.yaml"), """
                data: %s
                analyses:
                  in-blocks: {command: irf, x: rain, y: flow, lags: 12, execution: blocks, block-rows: 200}
                  from-parquet: {command: inspect, data: %s}
                  from-a-spreadsheet: {command: inspect, data: %s}
                """.formatted(calls.data(), parquet.resolve("data.parquet"), spreadsheet()));
    }

    /** Its reader has the longest chain of bundled libraries. */
    private static Path spreadsheet() throws IOException {
        String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + types + "sheet.main+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relations
                        + "'><sheets><sheet name='a' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Type='" + relations
                        + "/worksheet' Target='sheet1.xml'/></Relationships>",
                "xl/sheet1.xml",
                "<worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>level</t></is></c></row>"
                        + IntStream.range(2, 9)
                                .mapToObj(row ->
                                        "<row r='%1$s'><c r='A%1$s'><v>%2$s.5</v></c></row>".formatted(row, row % 3))
                                .collect(Collectors.joining())
                        + "</sheetData></worksheet>");
        Path file = work.resolve("levels.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : new TreeMap<>(parts).entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    static Stream<Object[]> calls() {
        return Main.commands(Methods.ALL).stream()
                .map(Command::name)
                .flatMap(command -> Stream.of(new Object[] {command, 4}, new Object[] {command, 3}));
    }

    private static List<String> call(String command, Path out) {
        return Child.flatten(
                switch (command) {
                    case "simulate" -> List.of("simulate", "gamma", "--stations", 2, "--rows", 300);
                    case "run" -> List.of("run", job);
                    default -> calls.words(command);
                },
                "--out",
                out);
    }

    @ParameterizedTest(name = "{0} on Spark {1}")
    @MethodSource("calls")
    void givesTheEmbeddedResultAndNoLog(String command, int major) throws IOException {
        Path expected = work.resolve(command);
        if (!Files.exists(expected)) {
            Call.of(call(command, expected).toArray()).succeeded();
        }
        Path out = work.resolve(command + major);
        Call call = SparkHome.of(major)
                .run(work, "local[2]", List.of(), call(command, out))
                .succeeded();
        assertThat(call.err().lines()).allMatch(line -> line.matches("WARNING: .*|Picked up .*|.*NativeCodeLoader.*"));
        assertThat(call.out()).contains(out.toString()).doesNotContain(" INFO ", " WARN ");
        assertThat(Folders.names(out))
                .contains("report.html", "run.json", "_SUCCESS")
                .isEqualTo(Folders.names(expected));
        if (SEARCHES.contains(command)) {
            Csv stations = Csv.read(out, "stations");
            assertThat(stations.header())
                    .isEqualTo(Csv.read(expected, "stations").header());
            assertThat(stations.texts("status")).containsExactly("ok", "ok");
        } else {
            Folders.assertSameTables(out, expected);
        }
    }

    @Test
    void theReadmesLineRuns() throws IOException {
        String start = "spark-submit target/lagwise.jar ";
        List<String> words = Files.readAllLines(Path.of("README.md")).stream()
                .filter(line -> line.startsWith(start))
                .flatMap(line -> Stream.of(line.substring(start.length()).split(" ")))
                .map(word -> word.startsWith("notebooks-data/")
                        ? SparkHome.ROOT.resolve(word).toString()
                        : word)
                .toList();
        Path out = work.resolve("readme");
        SparkHome.of(4).run(work, "local[2]", List.of(), words, "--out", out).succeeded();
        assertThat(Csv.read(out, "stations").texts("status")).containsExactly("ok", "ok", "ok");
    }

    @Test
    void spark3WritesParquetFromRealExecutors() throws IOException {
        SparkHome spark = SparkHome.of(3);
        Path out = work.resolve("executors");
        Path expected = work.resolve("no-executors");
        Call.of(call("run", expected).toArray()).succeeded();
        spark.run(work, "local-cluster[1,1,1024]", List.of(), call("run", out), "--format", "parquet")
                .succeeded();
        Folders.assertSameInParquet(out.resolve("in-blocks"), expected.resolve("in-blocks"), "irf");
    }

    @Test
    void theVerboseLogShowsTheUsersSettingsAndNoSecret() throws IOException {
        Path out = work.resolve("verbose");
        Call call = SparkHome.of(4)
                .run(
                        work,
                        "local[2]",
                        List.of(
                                "--conf",
                                "spark.logConf=true",
                                "--conf",
                                "spark.shuffle.compress=true",
                                "--conf",
                                "spark.hadoop.fs.azure.account.key.example=" + SECRET + "1"),
                        call("irf", out),
                        "--verbose",
                        "--conf",
                        "spark.store.login=ftp://reader:" + SECRET + "2@127.0.0.1/")
                .succeeded();
        assertThat(call.err())
                .contains(
                        "spark.shuffle.compress=true",
                        "spark.shuffle.spill.compress=false",
                        "ftp://reader:***@127.0.0.1/");
        assertThat(call.out() + call.err() + Folders.content(out)).doesNotContain(SECRET);
    }
}
