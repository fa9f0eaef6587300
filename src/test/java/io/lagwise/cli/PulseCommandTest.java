package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.pulse.Basis;
import io.lagwise.pulse.Pulse;
import io.lagwise.pulse.PulseMethod;
import io.lagwise.pulse.PulseOptions;
import io.lagwise.pulse.PulseResult;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseCommandTest {
    @TempDir
    Path folder;

    private static double[] mixed(int rows, long seed) {
        return Systems.named("pulse-mixed").sample(rows, seed).get("x");
    }

    private Path network() throws IOException {
        double[] gappy = mixed(600, 2);
        Arrays.fill(gappy, 200, 300, Double.NaN);
        return Csv.write(
                folder.resolve("in.csv"),
                Map.of(
                        "whole", Map.of("x", mixed(600, 1)),
                        "gappy", Map.of("x", gappy),
                        "flat", Map.of("x", new double[100]),
                        "short", Map.of("x", mixed(9, 3))));
    }

    @Test
    void writesEveryTableAndGivesAReasonForEachFailure() throws IOException {
        Path out = folder.resolve("out");
        Call call = Call.on("pulse", network(), out, "--y x").succeeded();
        assertThat(call.out()).contains("x comes in pulses that build up over", "(mixed delay)");
        Csv stations = Csv.read(out, "stations");
        assertThat(stations.where("station", "flat").texts("message").get(0)).contains("constant");
        assertThat(stations.where("station", "short").texts("message").get(0)).contains("too short");
        assertThat(stations.where("status", "ok").texts("delay_character")).containsExactly("mixed", "mixed");

        PulseResult fit = Pulse.fit(mixed(600, 1), PulseOptions.defaults());
        Function<String, Csv> table = name -> Csv.read(out, name).where("station", "whole");
        assertThat(table.apply("filter").numbers("lag")).containsExactly(-1, 0, 1, 2);
        double[] errors = fit.coefficientErrors();
        assertThat(table.apply("filter").numbers("se")).containsExactly(errors[0], 0, errors[1], errors[2]);
        assertThat(table.apply("filter").numbers("coefficient"))
                .isEqualTo(fit.filter().coefficients());
        assertThat(table.apply("pulse").numbers("pulse")).isEqualTo(fit.pulse().coefficients());
        assertThat(table.apply("pulse").numbers("superposed")).isEqualTo(fit.superposedPulse());
        assertThat(table.apply("pulse").numbers("minimum_delay"))
                .isEqualTo(fit.minimumDelayPulse().coefficients());
        assertThat(table.apply("innovations").numbers("innovation")).containsExactly(fit.innovations(), within(1e-12));
        assertThat(table.apply("innovations").numbers("observed")).isEqualTo(Arrays.copyOfRange(mixed(600, 1), 2, 599));
        assertThat(Arrays.stream(table.apply("histogram").numbers("count")).sum())
                .isEqualTo(597);
        assertThat(table.apply("spectrum").where("frequency", "0.25").numbers("power"))
                .containsExactly(fit.spectrum(0.25));
        assertThat(table.apply("search").where("chosen", "true").numbers("measure"))
                .containsExactly(fit.dependence());
        assertThat(Csv.read(out, "innovations").where("station", "gappy").rows())
                .hasSize(494);
    }

    @Test
    void blocksGiveWhatOneTaskGives() throws IOException {
        Path data = Csv.write(folder.resolve("in.csv"), Map.of("a", Map.of("x", mixed(600, 1))));
        String options = "--y x --filter -1..1 --ma 0..1 --difference 1 --no-report --execution ";
        Call.on("pulse", data, folder.resolve("task"), options + "stations").succeeded();
        Call.on("pulse", data, folder.resolve("blocks"), options + "blocks --block-rows 150")
                .succeeded();
        for (String table : List.of("filter", "moving_average", "innovations")) {
            Csv.read(folder.resolve("blocks"), table).assertCloseTo(Csv.read(folder.resolve("task"), table), 1e-9);
        }
        PulseOptions same = PulseOptions.defaults()
                .withFilter(-1, 1)
                .withMovingAverage(0, 1)
                .withDifference(1);
        assertThat(Csv.read(folder.resolve("blocks"), "innovations").numbers("innovation"))
                .containsExactly(Pulse.fit(mixed(600, 1), same).innovations(), within(1e-9));
    }

    @Test
    void theContinuousFilterTakesUnevenDates() throws IOException {
        double[] values = Systems.named("pulse-decay").sample(400, 1).get("x");
        long[] seconds = new SplittableRandom(1).longs(400, 70_000, 100_000).toArray();
        Arrays.parallelPrefix(seconds, Long::sum);
        Path data = Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, 400)
                        .mapToObj(i -> Instant.ofEpochSecond(1_600_000_000 + seconds[i]) + "," + values[i])
                        .collect(Collectors.joining("\n", "time,x\n", "\n")));
        Path out = folder.resolve("out");
        Call.on("pulse", data, out, "--y x --filter 0..1 --continuous --basis local --spacing 1")
                .succeeded();
        double[] days =
                Arrays.stream(seconds).mapToDouble(second -> second / 86_400.0).toArray();
        PulseResult fit = Pulse.fit(
                days,
                values,
                PulseOptions.defaults().withFilter(0, 1).withBasis(Basis.LOCAL).withSpacing(1));
        assertThat(fit.filter().at(1)).isCloseTo(-0.7, within(0.1));
        Csv innovations = Csv.read(out, "innovations");
        assertThat(innovations.numbers("innovation")).containsExactly(fit.innovations(), within(1e-4));
        assertThat(innovations.numbers("observed")).isEqualTo(Arrays.copyOfRange(values, 1, 400));
        assertThat(innovations.texts("time"))
                .startsWith(Instant.ofEpochSecond(1_600_000_000 + seconds[1]).toString());
        Csv lag = Csv.read(out, "pulse").where("lag", "2");
        assertThat(lag.texts("lag_unit")).containsExactly("days");
        assertThat(lag.numbers("lag_time")).containsExactly(new double[] {2}, within(1e-9));
    }

    @Test
    void theContinuousFilterSaysWhenItFindsNoUnevenTimes() throws IOException {
        Call.on("pulse", network(), folder.resolve("out"), "--y x --continuous --filter 0..1 --no-report")
                .succeeded();
        assertThat(Csv.read(folder.resolve("out"), "stations")
                        .where("station", "whole")
                        .texts("message")
                        .get(0))
                .contains("--time");
    }

    @Test
    void aDataFrameGivesWhatArraysGive() throws IOException {
        Dataset<Row> readings = SharedSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(network().toString());
        PulseOptions options =
                PulseOptions.defaults().withMethod(PulseMethod.YULE_WALKER).withFilter(0, 2);
        try (Results results = Lagwise.of(readings).pulse("x", options)) {
            List<Row> rows = results.table("filter")
                    .where("station = 'whole'")
                    .orderBy("lag")
                    .collectAsList();
            assertThat(rows.stream()
                            .mapToDouble(row -> row.<Double>getAs("coefficient"))
                            .toArray())
                    .isEqualTo(Pulse.fit(mixed(600, 1), options).filter().coefficients());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--filter 1..3 | must include lag 0",
                "--filter wide | --filter: 'wide' is no lag range",
                "--filter -100..100 | the limit of --method independence is 20",
                "--max-order 0 | --max-order must be from 1",
                "--max-order 3 --filter 0..1 | give one or the other",
                "--dependence-lags 9999 | from 1 to 50",
                "--difference -1 | from 0 to 3",
                "--method yule-walker --filter -1..1 | on the past alone",
                "--method wiener | l1-iterated",
                "--continuous --ma 0..1 | need even steps",
                "--spacing 3 | add --continuous",
                "--continuous --spacing 0 | must be above 0"
            })
    void refusesAWrongCall(String options, String words) throws IOException {
        Call.on("pulse", network(), folder.resolve("out"), "--y x " + options).refused(words);
    }

    @Test
    void aSimulatedRecordDoesNotDependOnItsPieces() {
        SimulatedSystem system = Systems.named("pulse-mixed-noisy");
        SimulatedSystem.Generator generator = system.start(1000, new SplittableRandom(1));
        generator.next(300);
        assertThat(generator.next(700)[0])
                .containsExactly(Arrays.copyOfRange(system.sample(1000, 1).get("x"), 300, 1000), within(1e-12));
    }
}
