package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.arx.Arx;
import io.lagwise.arx.ArxOptions;
import io.lagwise.arx.ArxResult;
import io.lagwise.arx.ArxTerm;
import io.lagwise.series.Series;
import io.lagwise.simulate.Systems;
import io.lagwise.spark.Lagwise;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command {@code arx} and its DataFrame twin, as users call them. */
class ArxCommandTest {
    private static final String BOTH = "--x x1,x2 --y y ";
    private static final List<String> TABLES =
            List.of("stations", "terms", "irf", "irf_summary", "search", "noise_model", "predictions");

    @TempDir
    Path folder;

    private static Map<String, double[]> record(int rows, long seed) {
        return Systems.named("arx").sample(rows, seed);
    }

    private Path write(Map<String, Map<String, double[]>> stations) throws IOException {
        return Csv.write(folder.resolve("data.csv"), new TreeMap<>(stations));
    }

    private Path run(Path data, String name, String options) {
        Call.on("arx", data, folder.resolve(name), options).succeeded();
        return folder.resolve(name);
    }

    @Test
    void recoversTheTruthOfTheSimulatedSystem() {
        Path simulated = folder.resolve("simulated");
        Call.of("simulate", "arx-exact", "--out", simulated).succeeded();
        Path out = run(simulated.resolve("data.csv"), "out", BOTH);

        Csv truth = Csv.read(simulated, "truth");
        for (String input : List.of("x1", "x2")) {
            assertThat(Csv.read(out, "irf").where("input", input).numbers("irf"))
                    .containsExactly(truth.where("term", input).numbers("irf"), within(1e-9));
        }
        assertThat(Csv.read(out, "terms").numbers("coefficient"))
                .containsExactly(
                        Arrays.stream(truth.numbers("coefficient"))
                                .filter(value -> value != 0)
                                .toArray(),
                        within(1e-9));
        assertThat(Csv.read(out, "stations").texts("summary"))
                .containsExactly("y responds to x1 after 3 hours and x2 after 1 hour; a model of 6 parameters explains"
                        + " 100% one step ahead and 100% in simulation");
    }

    @Test
    void writesEveryTableAndFailsOnlyTheBadStations() throws IOException {
        Map<String, double[]> idle = record(3000, 2);
        idle.put("x1", record(3000, 3).get("x1"));
        Map<String, double[]> stuck = record(300, 4);
        Arrays.fill(stuck.get("x2"), 5);
        Map<String, double[]> good = record(3000, 1);
        Path out = run(
                write(Map.of("good", good, "idle", idle, "short", record(20, 5), "stuck", stuck)),
                "out",
                BOTH + "--lags X1=-2..5 --lags 6 --max-ar-order 4 --horizon 40 --predictions");

        Csv stations = Csv.read(out, "stations");
        assertThat(stations.texts("status")).containsExactly("ok", "ok", "failed", "failed");
        assertThat(stations.texts("rows")).containsExactly("2992", "2992", "", "");
        assertThat(stations.texts("message").get(2)).contains("20 values", "12 rows", "at least 22 rows");
        assertThat(stations.texts("message").get(3)).contains("'x2' is constant");
        assertThat(Csv.read(out, "irf_summary").texts("delay")).containsExactly("3", "1", "", "1");
        assertThat(Csv.read(out, "irf")
                        .where("station", "idle")
                        .where("input", "x1")
                        .texts("irf"))
                .hasSize(43)
                .containsOnly("0");

        Csv search = Csv.read(out, "search").where("station", "good");
        assertThat(search.where("stage", "order").texts("ar_order")).containsExactly("0", "1", "2", "3", "4");
        Csv ranked = search.where("stage", "terms");
        assertThat(ranked.texts("rank")).hasSize(1 + 8 + 7).startsWith("", "1", "2");
        assertThat(ranked.where("chosen", "true").numbers("criterion"))
                .containsExactly(
                        Arrays.stream(ranked.numbers("criterion")).min().orElseThrow());

        ArxResult fit = Arx.fit(
                Series.of(good),
                "y",
                List.of("x1", "x2"),
                ArxOptions.lags(0, 6).withLags("x1", -2, 5).withMaxArOrder(4));
        Csv predictions = Csv.read(out, "predictions").where("station", "good");
        assertThat(predictions.numbers("observed")).containsExactly(good.get("y"));
        assertThat(predictions.numbers("predicted")).containsExactly(fit.oneStepPredictions(), within(1e-9));
        assertThat(predictions.numbers("simulated")).containsExactly(fit.simulation(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {BOTH + "--lags x1=-3..6,x2=1..20 --refine", "--y y --criterion F-Test"})
    void bothExecutionPathsAgreeAcrossGapsAndAbsentRows(String options) throws IOException {
        Map<String, double[]> holed = record(2500, 6);
        Arrays.fill(holed.get("y"), 300, 900, Double.NaN);
        holed.get("x2")[1200] = Double.NaN;
        Path data = write(Map.of("a", holed));
        List<String> lines = new ArrayList<>(Files.readAllLines(data));
        lines.subList(1600, 2000).clear();
        lines.subList(1400, 1402).clear();
        Files.write(data, lines);

        Path whole = run(data, "whole", options + " --predictions --execution stations");
        Path spread = run(data, "spread", options + " --predictions --execution blocks --block-rows 150");
        for (String table : TABLES) {
            if (options.startsWith(BOTH) || !table.startsWith("irf")) {
                Csv.read(spread, table).assertCloseTo(Csv.read(whole, table), 1e-9);
            } else {
                assertThat(Csv.read(spread, table).rows()).isEmpty();
            }
        }
    }

    @Test
    void windowsFollowAChangeOfDelayOnBothPaths() throws IOException {
        Map<String, double[]> data = record(3000, 10);
        double[] x1 = data.get("x1");
        System.arraycopy(x1, 1502, x1, 1500, 1498);
        Path file = write(Map.of("a", data));
        String options = BOTH + "--window 1500 --stride 1500 --predictions --execution ";

        Path whole = run(file, "whole", options + "stations");
        assertThat(Csv.read(whole, "stations").texts("rows")).containsExactly("1490", "1490");
        assertThat(Csv.read(whole, "irf_summary").where("input", "x1").texts("delay"))
                .containsExactly("3", "5");
        Path spread = run(file, "spread", options + "blocks --block-rows 600");
        for (String table : TABLES) {
            Csv.read(spread, table).assertCloseTo(Csv.read(whole, table), 1e-9);
        }
    }

    @Test
    void aNameWithCommasAndEqualSignsTakesItsOwnRange() throws IOException {
        Path data = write(Map.of("a", record(500, 7)));
        Files.writeString(data, Files.readString(data).replaceFirst("x1", "\"p,z=2\""));
        Path out =
                run(data, "out", "--y y --x p,z=2 --x x2 --lags p,z=2=2..4 --lags -1..1 --max-ar-order 0 --keep-all");
        assertThat(Csv.read(out, "terms").where("term", "p,z=2").texts("lag")).containsExactly("2", "3", "4");
        assertThat(Csv.read(out, "terms").where("term", "x2").texts("lag")).containsExactly("-1", "0", "1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--x x1,y | 'y' is the output",
                "--x x1,X1 | 'x1' is named twice",
                "--x x1 --lags x2=0..3 | 'x2' is no input: add it to --x",
                "--x x1 --lags y=1..3 | --max-ar-order sets",
                "--x x1 --lags x3=0..3 | --lags: there is no column 'x3'",
                "--x x1 --lags x1=3 --lags x1=4 | 'x1' has two ranges",
                "--x x1 --lags 3 --lags 4 | two ranges name no input",
                "--x x1 --lags x1=5..2 | --lags: the lag range 5..2 is empty",
                "--x x1 --lags x1 | --lags: 'x1' is no lag range",
                "--x x1 --lags 0..5000000 | the limit with",
                "--criterion bic | mdl, aic or f-test",
                "--significance 1 | --significance must be between 0 and 1",
                "--max-ar-order -1 | --max-ar-order must be from 0 to 1000",
                "--horizon 100001 | --horizon must be from 0 to 100000",
                "--keep-all --refine | drop one"
            })
    void aWrongCallIsRefused(String options, String words) throws IOException {
        Call.on("arx", write(Map.of("a", record(50, 8))), folder.resolve("out"), "--y y " + options)
                .refused(words);
    }

    @Test
    void aDataFrameGivesWhatTheArraysGive() {
        Map<String, double[]> data = record(1000, 9);
        double[] y = data.get("y");
        double[] x1 = data.get("x1");
        double[] x2 = data.get("x2");
        Dataset<Row> readings = SharedSpark.session()
                .createDataFrame(
                        IntStream.range(0, y.length)
                                .mapToObj(n -> RowFactory.create(n, x1[n], x2[n], y[n]))
                                .toList(),
                        StructType.fromDDL("step int, x1 double, x2 double, y double"));

        ArxOptions options = ArxOptions.lags(0, 9).withLags("x2", 1, 6).withMaxArOrder(5);
        ArxResult fit = Arx.fit(y, Map.of("x1", x1, "x2", x2), options);
        OptionalInt delay = fit.delay("x1");
        double[] response = fit.response("x1").irf();

        Dataset<Row> terms =
                Lagwise.of(readings).arx("y", List.of("x1", "x2"), options).table("terms");

        assertThat(delay).hasValue(3);
        assertThat(response[3]).isCloseTo(-1, within(0.2));
        List<Row> rows = terms.collectAsList();
        assertThat(rows).hasSameSizeAs(fit.terms());
        for (ArxTerm term : fit.terms()) {
            assertThat(rows)
                    .anyMatch(row -> row.getString(1).equals(term.column())
                            && row.<Number>getAs("lag").intValue() == term.lag()
                            && Math.abs(row.<Double>getAs("coefficient") - term.coefficient()) < 1e-10);
        }
    }
}
