package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IrfCommandTest {
    private static final Path CATCHMENTS = Path.of("notebooks-data/catchments.csv");

    @TempDir
    Path folder;

    private Call irf(String options) {
        return Call.on("irf", CATCHMENTS, folder, options);
    }

    @Test
    void writesItsTablesAndSaysWhereThePeakIs() throws IOException {
        Call call = irf("--x RAIN --y flow --lags=-2..48").succeeded();
        assertThat(call.out())
                .contains("3 stations done, 0 failed", "s1: flow peaks 2.", " hours after rain", folder.toString());
        assertThat(Csv.read(folder, "stations").header())
                .startsWith("station", "status", "message", "rows", "n_eff", "ar_order", "simulation_r2");
        Csv table = Csv.read(folder, "irf");
        assertThat(table.header()).startsWith("station", "input", "lag", "lag_time", "irf", "se", "se_classic");
        assertThat(table.where("station", "s2").texts("lag")).hasSize(51).startsWith("-2", "-1", "0");
        assertThat(Csv.read(folder, "noise_model").where("lag", "1").numbers("ar_coefficient"))
                .containsExactly(new double[] {0.9, 0.9, 0.9}, within(0.1));
        assertThat(Files.readString(folder.resolve("run.json"))).contains("format_version", "linear_algebra");
    }

    @Test
    void inputKnotsGiveTheResponseInTotalAndOnAverage() {
        irf("--x rain --y flow --lags 24 --input-knots 1,4").succeeded();
        Csv table = Csv.read(folder, "irf").where("level", "4");
        assertThat(table.header()).startsWith("station", "input", "segment", "level", "lag");
        assertThat(table.numbers("response"))
                .isNotEmpty()
                .containsExactly(Arrays.stream(table.numbers("irf"))
                        .map(value -> 4 * value)
                        .toArray());
        assertThat(Csv.read(folder, "irf_average").header())
                .contains("irf", "se", "irf_unweighted")
                .doesNotContain("segment");
        assertThat(Csv.read(folder, "irf_summary").rows()).hasSize(9);
    }

    @Test
    void splitsByTimeCross() {
        irf("--x rain --y flow --lags 6 --split hour=12 --split month").succeeded();
        Csv classes = Csv.read(folder, "classes").where("station", "s1").where("covariate", "month");
        assertThat(classes.rows()).hasSize(24);
        assertThat(classes.where("class", "14").rows().get(0))
                .containsEntry("label", "hour >= 12 and month = 2")
                .containsEntry("count", Integer.toString(29 * 12));
        assertThat(Csv.read(folder, "irf").texts("class"))
                .containsOnly("1", "2", "3", "4", "5", "6", "13", "14", "15", "16", "17", "18");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stations", "blocks"})
    void aTextColumnSplitsByItsValuesWithOneNumberingForAllStations(String execution) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> states = List.of("dry", "frozen", "wet");
        StringBuilder text = new StringBuilder("station,step,x,y,state\n");
        for (int row = 0; row < 2000; row++) {
            int state = row < 1000 ? random.nextInt(3) : 2 * random.nextInt(2);
            double x = random.nextGaussian();
            text.append(row / 1000)
                    .append(',')
                    .append(row)
                    .append(',')
                    .append(x)
                    .append(',')
                    .append((state + 1) * x + 0.01 * random.nextGaussian())
                    .append(',')
                    .append(states.get(state))
                    .append('\n');
        }
        Call.on(
                        "irf",
                        Files.writeString(folder.resolve("states.csv"), text),
                        folder.resolve("out"),
                        "--x x --y y --lags 0 --split state --block-rows 300 --execution " + execution)
                .succeeded();
        Csv table = Csv.read(folder.resolve("out"), "irf");
        assertThat(table.texts("class")).containsExactly("1", "2", "3", "1", "3");
        assertThat(table.numbers("irf")).containsExactly(table.numbers("class"), within(0.01));
        assertThat(Csv.read(folder.resolve("out"), "stations").texts("message").get(1))
                .contains("state = frozen", "empty");
    }

    @Test
    void aBadStationFailsAloneWithItsCause() throws IOException {
        Map<String, Map<String, double[]>> stations = new TreeMap<>();
        Stream.of("collinear", "constant", "good", "missing")
                .forEach(name -> stations.put(name, Trial.station(new SplittableRandom(1), 500, 0)));
        stations.put("short", Trial.station(new SplittableRandom(1), 14, 0));
        stations.get("collinear").put("b", stations.get("collinear").get("a"));
        Arrays.fill(stations.get("constant").get("a"), 3);
        Arrays.fill(stations.get("missing").get("y"), Double.NaN);
        Path data = Csv.write(folder.resolve("data.csv"), stations);
        Call.on("irf", data, folder.resolve("out"), "--x a,b --y y --lags 5").succeeded();
        Csv table = Csv.read(folder.resolve("out"), "stations");
        assertThat(table.texts("status")).containsExactly("failed", "failed", "ok", "failed", "failed");
        assertThat(String.join("\n", table.texts("message")))
                .containsSubsequence("'b' is collinear with 'a'", "'a' is constant", "'y' has no values", "too short");
        assertThat(Call.on("irf", data, folder.resolve("out"), "--x a,b --y y --lags 5 --strict")
                        .exit())
                .isEqualTo(1);
        assertThat(Call.on("irf", data, folder.resolve("out"), "--x a,b --y y --lags 400")
                        .exit())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--x rian | no column 'rian'. The nearest are: rain",
                "--x rain --only s4 | no station 's4'. The nearest are: s1",
                "--x rain --wieghts rain | The nearest is --weights",
                "--x flow | is the output too",
                "--x rain,rain | named twice",
                "--x rain --lags 9..3 | --lags: the lag range 9..3 is empty",
                "--x rain --lags 0..many | --lags: '0..many' is no lag range",
                "--x rain --lags 0..900000 | and the limit with",
                "--x rain --ar-order two | --ar-order must be auto",
                "--x rain --smooth 1 | --smooth must be",
                "--x rain --lags 10 --lag-knots 12 | more knots than the 11 lags",
                "--x rain --input-knots 1,1 | coincide",
                "--x rain --input-knots p100 | out of range",
                "--x rain --input-knots heavy | 'heavy' is no value",
                "--x rain --split flow@1 | needs bounds",
                "--x rain --split flow@1=s50 | percent of the sum",
                "--x rain --split hour --split month | 288 classes"
            })
    void aWrongCallIsRefused(String options, String words) {
        irf("--y flow " + options).refused(words);
        assertThat(folder.resolve("run.json")).doesNotExist();
    }
}
