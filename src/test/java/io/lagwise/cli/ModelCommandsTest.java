package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.simulate.Systems;
import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fit} and {@code predict} as users call them, on simulated rivers. */
class ModelCommandsTest {
    private static final String FIT = "--y flow --x rain,evaporation --no-report ";
    private static final LocalDate START = LocalDate.of(2010, 1, 1);
    private static final int DAYS = 3300;
    private static final Path FIXTURE = Path.of("src/test/resources/models-format-1");

    @TempDir
    static Path shared;

    private static Path data;
    private static Path models;
    private static Csv whole;

    @TempDir
    Path folder;

    /** The flow has a gap of 10 days in every 100. */
    private static Path rivers(Path file, BiFunction<LocalDate, Double, Double> flow, String... stations)
            throws IOException {
        StringBuilder text = new StringBuilder("station,time,rain,evaporation,flow\n");
        for (String station : stations) {
            Map<String, double[]> river = Systems.named("river").sample(DAYS, station.hashCode());
            for (int i = 0; i < DAYS; i++) {
                LocalDate day = START.plusDays(i);
                text.append(station + "," + day + "," + river.get("rain")[i] + "," + river.get("evaporation")[i] + ","
                        + (i % 100 < 90 ? flow.apply(day, river.get("flow")[i]) : "") + "\n");
            }
        }
        return Files.writeString(file, text);
    }

    @BeforeAll
    static void fit() throws IOException {
        data = rivers(shared.resolve("rivers.csv"), (day, flow) -> flow, "a", "b");
        models = shared.resolve("models");
        Call.on("fit", data, models, FIT + "--test-from 2015").succeeded();
        whole = predict(data, shared.resolve("whole"), "--model " + models);
    }

    private static Csv predict(Path file, Path out, String options) {
        Call.on("predict", file, out, "--no-report " + options).succeeded();
        return Csv.read(out, "predictions");
    }

    private static Csv from(Csv table, String day) {
        return new Csv(
                table.header(),
                table.rows().stream()
                        .filter(row -> row.get("time").compareTo(day) >= 0)
                        .toList());
    }

    private Path withModels(UnaryOperator<String> change) throws IOException {
        Path changed = Files.createDirectory(folder.resolve("changed"));
        Files.writeString(changed.resolve("models.csv"), change.apply(Files.readString(models.resolve("models.csv"))));
        return changed;
    }

    @Test
    void everyStepHasARowAndNoObservationChanges() {
        Csv given = Csv.read(data);
        assertThat(whole.numbers("observed")).isEqualTo(given.numbers("flow"));
        assertThat(whole.where("source", "observed").numbers("filled"))
                .isEqualTo(whole.where("source", "observed").numbers("observed"));
        assertThat(whole.where("source", "filled").numbers("filled"))
                .hasSize(2 * DAYS / 10)
                .doesNotContain(Double.NaN);
        Csv stations = Csv.read(models, "stations");
        assertThat(Arrays.stream(stations.numbers("test_nse"))).allMatch(nse -> nse > 0.85);
        assertThat(stations.texts("summary")).allMatch(summary -> summary.contains("the response to rain"));
    }

    @Test
    void theOutputAfterTestFromChangesNoModelAndNoSimulation() throws IOException {
        Path other = rivers(
                folder.resolve("other.csv"), (day, flow) -> day.getYear() < 2015 ? flow : 7 - 3 * flow, "a", "b");
        Call.on("fit", other, folder.resolve("m"), FIT + "--test-from 2015").succeeded();
        assertThat(folder.resolve("m/models.csv")).hasSameTextualContentAs(models.resolve("models.csv"));
        assertThat(Csv.read(folder.resolve("m"), "stations").texts("message"))
                .allMatch(message -> message.contains("differs from the period"));
        Csv predicted = predict(other, folder.resolve("p"), "--model " + models);
        List.of("simulated", "lower", "upper")
                .forEach(column -> assertThat(predicted.numbers(column)).isEqualTo(whole.numbers(column)));
    }

    @Test
    void aPeriodGivesItsPartOfTheWholeRunAndReadsOnlyItsWarmUp() throws IOException {
        Path conflicting =
                Files.writeString(folder.resolve("c.csv"), Files.readString(data) + "a,2010-01-02,99,99,99\n");
        predict(conflicting, folder.resolve("p"), "--strict --from 2018-12-01 --model " + models)
                .assertCloseTo(from(whole, "2018-12-01"), 1e-9);
    }

    @Test
    void blocksEqualStationsThroughParquet() {
        String blocks = "--only a --execution blocks --block-rows 1000 ";
        Call.on("fit", data, folder.resolve("m"), FIT + blocks + "--test-from 2015 --format parquet")
                .succeeded();
        predict(data, folder.resolve("p"), blocks + "--model " + folder.resolve("m"))
                .assertCloseTo(whole.where("station", "a"), 1e-7);
    }

    @Test
    void aJobPredictsWithTheFitBeforeIt() throws IOException {
        Path job = Files.writeString(folder.resolve("job.yaml"), """
                version: 1
                data: [%s]
                analyses:
                  learn: {command: fit, y: flow, x: [rain, evaporation], test-from: 2015}
                  apply: {command: predict, from: 2018, horizon: 1d}
                """.formatted(data));
        Call.of("run", job, "--out", folder.resolve("out")).succeeded();
        Csv.read(folder.resolve("out/apply"), "predictions").assertCloseTo(from(whole, "2018"), 1e-9);
        assertThat(Files.readString(folder.resolve("out/report.html"))).contains("input evaporation");
    }

    @Test
    void dataFramesPassModelsOn() {
        Dataset<Row> readings = SharedSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(data.toString())
                .where("station = 'a'");

        Results fitted = Lagwise.of(readings).fit("flow", List.of("rain", "evaporation"));
        Results predicted = Lagwise.of(readings).predict(fitted.table("models"));

        assertThat(predicted
                        .table("predictions")
                        .where("source = 'filled' and filled is not null")
                        .count())
                .isEqualTo(DAYS / 10);
        predicted.close();
        fitted.close();
    }

    @Test
    void aModelRemembersItsStepAndItsDerivedColumns() {
        Call.on(
                        "fit",
                        data,
                        folder.resolve("m"),
                        "--y flow --x wet --step 2d --aggregate rain=sum --derive wet=rain@40+rain --no-report")
                .succeeded();
        Csv all = predict(data, folder.resolve("p"), "--model " + folder.resolve("m"));
        assertThat(all.where("station", "a").rows().size()).isCloseTo(DAYS / 2, within(1));
        assertThat(Csv.read(folder.resolve("p"), "stations").numbers("nse")[0])
                .isGreaterThan(Csv.read(folder.resolve("m"), "stations").numbers("nse")[0] - 0.05);
        predict(data, folder.resolve("q"), "--from 2018-12-01 --model " + folder.resolve("m"))
                .assertCloseTo(
                        from(
                                all,
                                all.texts("time").stream()
                                        .filter(time -> time.compareTo("2018-12-01") >= 0)
                                        .findFirst()
                                        .orElseThrow()),
                        1e-9);
        assertThat(Csv.read(folder.resolve("q"), "stations").texts("message"))
                .noneMatch(message -> message.contains("incomplete"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            irf | predicted | --x rain,evaporation --lags=-2..30 --lag-knots 8
            irf | predicted | --x rain --lags 0..10 --input-knots p50,p90 --split evaporation@3=p50 --split elapsed=p40
            irf | predicted | --x rain --lags 0..5 --split month --difference
            irf | predicted | --x rain --lags 0..5 --split flow@1=p50
            arx | simulated | --x rain,evaporation --lags 0..4 --max-ar-order 2
            """)
    void aSavedModelSimulatesWhatItsFitDid(String command, String column, String options) {
        Path saved = folder.resolve("saved");
        Call.on(command, data, saved, "--y flow --only a --to 2014 --save --predictions --no-report " + options)
                .succeeded();
        Csv stored = predict(data, folder.resolve("p"), "--only a --to 2014 --model " + saved);
        Map<String, String> simulated =
                stored.rows().stream().collect(Collectors.toMap(row -> row.get("time"), row -> row.get("simulated")));
        // The simulation of arx starts from observations, which it forgets.
        assertThat(from(Csv.read(saved, "predictions"), "2012").rows().stream()
                        .filter(row -> !row.get(column).isEmpty()))
                .hasSizeGreaterThan(700)
                .allSatisfy(row -> assertThat(Double.parseDouble(simulated.get(row.get("time"))))
                        .isCloseTo(Double.parseDouble(row.get(column)), within(1e-6)));
    }

    @Test
    void aClassThatTheFitNeverSawIsUnsupported() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        StringBuilder text = new StringBuilder("step,x,y,gate\n");
        for (int i = 0; i < 600; i++) {
            double x = 1 + random.nextDouble();
            text.append(i + "," + x + "," + (i < 500 ? (1 + i % 2) * x + 0.01 * random.nextGaussian() : "") + ","
                    + (i >= 550 ? "new" : i % 2 == 0 ? "shut" : "open") + "\n");
        }
        Path file = Files.writeString(folder.resolve("gate.csv"), text);
        Call.on(
                        "irf",
                        file,
                        folder.resolve("m"),
                        "--time step --y y --x x --lags 0..1 --split gate --to 499 --save --no-report")
                .succeeded();
        List<String> sources = predict(file, folder.resolve("p"), "--time step --model " + folder.resolve("m"))
                .texts("source");
        assertThat(sources.subList(500, 550)).containsOnly("filled");
        assertThat(sources.subList(550, 600)).containsOnly("unsupported");
    }

    @Test
    void aModelWithNoInputForecastsFromTheOutputAlone() {
        Call.on("arx", data, folder.resolve("m"), "--y flow --only a --save --no-report")
                .succeeded();
        Csv observed = predict(data, folder.resolve("p"), "--only a --model " + folder.resolve("m"))
                .where("source", "observed");
        assertThat(Csv.read(folder.resolve("p"), "stations").numbers("coverage")[0])
                .isBetween(0.88, 0.95);
        double correlation =
                new PearsonsCorrelation().correlation(observed.numbers("observed"), observed.numbers("forecast"));
        // The forecasts include those just after a gap, which arx leaves out.
        assertThat(correlation * correlation)
                .isCloseTo(Csv.read(folder.resolve("m"), "stations").numbers("one_step_r2")[0], within(0.03));
    }

    @Test
    void noiseHasNoSkillAndAnEmptyInputIsLeftOut() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path noise = Csv.write(
                folder.resolve("noise.csv"),
                Map.of(
                        "s",
                        Map.of(
                                "x",
                                random.doubles(500).toArray(),
                                "y",
                                random.doubles(500).toArray(),
                                "z",
                                new double[500])));
        Call.on("fit", noise, folder.resolve("m"), "--y y --x x,z --no-report").succeeded();
        Map<String, String> row =
                Csv.read(folder.resolve("m"), "stations").rows().get(0);
        assertThat(row.get("summary")).startsWith("no skill");
        assertThat(row.get("message")).contains("no skill", "'z' is empty or constant");
    }

    @Test
    void theOutputMayBeAbsentButNoInput() throws IOException {
        Path blind = Files.writeString(
                folder.resolve("blind.csv"), Files.readString(data).replaceFirst("flow", "other"));
        assertThat(predict(blind, folder.resolve("p"), "--model " + models).numbers("simulated"))
                .isEqualTo(whole.numbers("simulated"));
        Path dry = Files.writeString(
                folder.resolve("dry.csv"), Files.readString(data).replaceFirst("rain", "other"));
        Call.on("predict", dry, folder.resolve("q"), "--model " + models).refused("station a", "no column 'rain'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format_version"":1 | format_version"":2 | its model has format 2
            members            | membranes          | its model is damaged ('members' is missing)
            ,""errors.*        | ''                 | its model is damaged
            (?m)^a,            | z,                 | it has no model
            """)
    void aBadModelFailsItsStationAlone(String pattern, String replacement, String message) throws IOException {
        Csv predicted = predict(
                data, folder.resolve("p"), "--model " + withModels(text -> text.replaceFirst(pattern, replacement)));
        assertThat(Csv.read(folder.resolve("p"), "stations")
                        .where("station", "a")
                        .texts("message")
                        .get(0))
                .contains(message);
        predicted.assertCloseTo(whole.where("station", "b"), 0);
    }

    @Test
    void anotherStepFailsTheStation() {
        assertThat(Call.on("predict", data, folder, "--step 2d --model " + models)
                        .exit())
                .isEqualTo(1);
        assertThat(Csv.read(folder, "stations").texts("message"))
                .allMatch(message -> message.contains("its step is 2d, and its model's is 1d"));
    }

    @Test
    void wrongCallsAreRefusedAndTheModelsSurvive() {
        Call.on("predict", data, models, "--model " + models).refused("--out");
        Call.on("predict", data, models, "--model " + models.resolve("models.csv"))
                .refused("--out");
        assertThat(Csv.read(models, "models").rows()).hasSize(2);
        Call.on("predict", data, folder, "").refused("needs --model");
        Call.on("predict", data, folder, "--model " + shared.resolve("whole")).refused("has no table of models");
        Call.on("predict", data, folder, "--level 90 --model " + models).refused("--level");
        Call.on("fit", data, folder, FIT + "--test-from soon").refused("--test-from");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "irf", "arx"})
    void modelsOfFormatOneStillPredictTheSame(String command) {
        predict(FIXTURE.resolve("data.csv"), folder, "--from -20d --horizon 2 --model " + FIXTURE.resolve(command))
                .assertCloseTo(Csv.read(FIXTURE.resolve(command), "predictions"), 1e-9);
    }
}
