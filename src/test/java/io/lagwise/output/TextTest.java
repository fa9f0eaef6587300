package io.lagwise.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.fault.Secrets;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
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
    void resultsHoldNoSecretOfASettingOrOfAUri() throws IOException {
        String data = "faulty://reader:open-sesame@store" + SparkHome.CATCHMENTS;
        Secrets secrets = new Secrets();
        secrets.learn(data);
        assertThat(new Manifest("irf", Map.of("out", data), secrets)
                        .put("inputs", List.of(data))
                        .toJson())
                .contains("faulty://***@store/")
                .doesNotContain("open-sesame");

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
