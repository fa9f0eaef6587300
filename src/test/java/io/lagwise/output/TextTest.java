package io.lagwise.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.fault.Secrets;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.FaultyFileSystem;
import io.lagwise.testing.Folders;
import io.lagwise.testing.QuickCalls;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names stay text, and secrets stay out. */
class TextTest {
    private static final List<String> STATIONS =
            List.of("=1+2", "@SUM(A1)", "+x", "-2+3", "-12.5", "007", "a.b", "a b", "a\"b", "a`b", "a'b", "a,b", "'=1");

    @TempDir
    Path folder;

    private static String quoted(String cell) {
        return '"' + cell.replace("\"", "\"\"") + '"';
    }

    private Call irf(String input, String output, Object... more) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("station,step," + quoted(input) + "," + quoted(output) + "\n");
        for (String station : STATIONS) {
            for (int step = 0; step < 60; step++) {
                double x = random.nextGaussian();
                text.append(quoted(station) + "," + step + "," + x + "," + (0.01 * random.nextGaussian() - x) + "\n");
            }
        }
        Path data = Files.writeString(folder.resolve("data.csv"), text);
        return Call.of(Child.flatten(
                                "irf",
                                data,
                                "--x",
                                input,
                                "--y",
                                output,
                                "--lags",
                                0,
                                "--ar-order",
                                0,
                                "--out",
                                folder.resolve("out"),
                                List.of(more))
                        .toArray())
                .succeeded();
    }

    @Test
    void csvHoldsNoFormulaAndNegativeNumbersStayNumbers() throws IOException {
        irf("=rain", "flow `m3.s` \"raw\"");
        Csv responses = Csv.read(folder.resolve("out"), "irf");
        assertThat(responses.texts("station"))
                .containsExactlyInAnyOrder(
                        "'=1+2",
                        "'@SUM(A1)",
                        "'+x",
                        "'-2+3",
                        "-12.5",
                        "007",
                        "a.b",
                        "a b",
                        "a\"b",
                        "a`b",
                        "a'b",
                        "a,b",
                        "''=1");
        assertThat(responses.texts("input")).containsOnly("'=rain");
        assertThat(Arrays.stream(responses.numbers("irf"))).allMatch(value -> Math.abs(value + 1) < 0.02);
    }

    @Test
    void parquetKeepsNamesExactly() throws IOException {
        irf("rain.`mm` 'a'", "flow", "--format", "parquet");
        List<Row> rows = SharedSpark.session()
                .read()
                .parquet(folder.resolve("out/irf.parquet").toString())
                .collectAsList();
        assertThat(rows.stream().map(row -> row.getString(0))).containsExactlyInAnyOrderElementsOf(STATIONS);
        assertThat(rows.stream().map(row -> row.getString(1))).containsOnly("rain.`mm` 'a'");
    }

    @Test
    void resultsHoldNoValueOfASetting() throws IOException {
        Call call = irf(
                "rain",
                "flow",
                "--conf",
                "spark.hadoop.fs.s3a.secret.key=open-sesame",
                "--conf=spark.other=plain-value");
        assertThat(call.out() + call.err() + Folders.content(folder.resolve("out")))
                .doesNotContain("open-sesame", "plain-value");
        assertThat(new ObjectMapper()
                        .readTree(folder.resolve("out/run.json").toFile())
                        .at("/options/conf")
                        .toString())
                .isEqualTo("[\"spark.hadoop.fs.s3a.secret.key\",\"spark.other\"]");
    }

    @Test
    void resultsHoldNoSecretOfAUri() throws IOException {
        String store = "faulty://reader:open-sesame@store";
        Path data = QuickCalls.in(folder, 1).data();
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                "station,area\nother,1\n" + Csv.read(data).texts("station").get(0) + ",2\n");
        for (String command : List.of("inspect", "diagnose --y flow --x rain --lags 0..8")) {
            Call call = Call.of(Child.flatten(
                                    List.of(command.split(" ")),
                                    store + data,
                                    "--stations",
                                    store + list,
                                    "--out",
                                    store + folder.resolve("out"),
                                    "--conf",
                                    "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName())
                            .toArray())
                    .succeeded();
            assertThat(call.out() + call.err() + Folders.content(folder.resolve("out")))
                    .contains("faulty://reader:***@store/")
                    .doesNotContain("sesame");
        }
    }

    /** These stand in the report's data, in its security policy, and among the files of run.json. */
    @Test
    void aSecretThatIsAlsoAWordOfTheResultsChangesNone() throws IOException {
        Call plain = irf(
                "rain", "flow", "--conf", "spark.a.secret=", "--conf", "spark.b.token=", "--conf", "spark.c.password=");
        Map<String, String> expected = Folders.content(folder.resolve("out"));
        for (int night = 0; night < 2; night++) {
            Call call = irf(
                    "rain",
                    "flow",
                    "--conf",
                    "spark.a.secret=stations",
                    "--conf",
                    "spark.b.token=default",
                    "--conf",
                    "spark.c.password=results");
            assertThat(call.out()).isEqualTo(plain.out());
        }
        Map<String, String> found = Folders.content(folder.resolve("out"));
        assertThat(found.get("report.html")).contains("default-src").isEqualTo(expected.get("report.html"));
        assertThat(found.get("run.json")).contains("stations.csv").doesNotContain("***");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://db:5432/river?user=me&password=sesa",
                "jdbc:mysql://me:sesa@db/river",
                "jdbc:sqlserver://db:1433;user=me;password={a;b sesa};encrypt=true",
                "jdbc:oracle:thin:me/sesa@db:1521/river",
                "jdbc:db2://db:50000/river:password=sesa;",
                "jdbc:teradata://db/USER=me,PASSWORD=sesa",
                "https://sesa@db/river"
            })
    void logsHoldNoSecretOfAJdbcUrlHoweverShort(String url) {
        Secrets secrets = new Secrets();
        secrets.learn("spark.kubernetes.authenticate.driver.serviceAccountName", "default");
        StringWriter log = new StringWriter();
        secrets.guard(new PrintWriter(log)).println("no driver for " + url + " by default");
        assertThat(log.toString()).contains("db", "***", "by default").doesNotContain("sesa");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "absent://reader:open-sesame@store/a.csv",
                "absent://reader:open/sesame@store/a.csv",
                "absent://store/a.csv?version=1&sig=open-sesame"
            })
    void refusalsHoldNoSecretOfAUri(String uri) {
        for (Call call : List.of(
                Call.of("irf", uri, "--x", "rain", "--y", "flow", "--out", folder, "--verbose"),
                Call.of("simulate", "gamma", "--out", uri),
                Call.of("simulate", "gamma", uri))) {
            assertThat(call.exit()).isNotZero();
            assertThat(call.err()).contains("***").doesNotContain("sesame");
        }
    }
}
