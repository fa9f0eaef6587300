package io.lagwise.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Shell;
import io.lagwise.series.ColumnStats;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectCommandTest {
    @TempDir
    Path folder;

    private Path days(String name) throws IOException {
        Random random = new Random(1);
        String rows = IntStream.range(0, 240)
                .filter(day -> day < 100 || day >= 110)
                .mapToObj(day -> "007," + LocalDate.of(2020, 1, 1).plusDays(day) + "," + random.nextInt(9) + ","
                        + random.nextDouble() + ",5,\n")
                .collect(Collectors.joining());
        return Files.writeString(folder.resolve(name), "gauge,date,rain,it's $flow,constant,empty\n" + rows);
    }

    private static String lastLine(Call call) {
        return call.out()
                .lines()
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .strip();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stations", "blocks --block-rows 33"})
    void countsGapsRangeAndCoverage(String way) throws IOException {
        Path out = folder.resolve("out");
        Call call = Call.on("inspect", days("days.csv"), out, "--station gauge --no-report --execution " + way)
                .succeeded();
        assertThat(call.out()).containsPattern("constant +230 +10 +5 +5 +5").contains("007: 240 steps of 1 day");
        assertThat(Csv.read(out, "stations").rows().get(0))
                .containsAllEntriesOf(Map.of(
                        "station",
                        "007",
                        "first",
                        "2020-01-01T00:00:00Z",
                        "last",
                        "2020-08-27T00:00:00Z",
                        "step",
                        "1d",
                        "steps",
                        "240"));
        assertThat(Files.readAllLines(out.resolve("columns.csv")))
                .startsWith("station,column,present,missing,min,mean,max,sum")
                .contains("007,constant,230,10,5,5,5,1150", "007,empty,0,240,,,,0");
        Csv rain = Csv.read(out, "coverage").where("column", "rain");
        assertThat(rain.numbers("share")).containsExactly(1, 0, 1);
        assertThat(rain.texts("start"))
                .containsExactly("2020-01-01T00:00:00Z", "2020-04-10T00:00:00Z", "2020-04-20T00:00:00Z");
    }

    @Test
    void itEndsWithACommandThatCarriesTheReadingOptions() throws IOException {
        Path data = days("my data.csv");
        Call call = Call.on("inspect", data, folder.resolve("out"), "--station gauge --to 2020-07 --no-report")
                .succeeded();
        assertThat(lastLine(call))
                .isEqualTo("./lagwise irf '" + data
                        + "' --station gauge --to 2020-07 --x rain --y 'it'\\''s $flow' --lags 0..10");
        Call.of(
                        "irf",
                        data,
                        "--station",
                        "gauge",
                        "--to",
                        "2020-07",
                        "--x",
                        "rain",
                        "--y",
                        "it's $flow",
                        "--lags",
                        "0..10",
                        "--no-report",
                        "--out",
                        folder.resolve("next"))
                .succeeded();
    }

    @Test
    void whereNoStationHasAGridItProposesAStep() throws IOException {
        Random random = new Random(1);
        Path data = Files.writeString(
                folder.resolve("uneven.csv"),
                IntStream.range(0, 50)
                        .mapToObj(i -> (10 * i + 6 * random.nextDouble()) + "," + i)
                        .collect(Collectors.joining("\n", "time,y\n", "\n")));
        Call call = Call.on("inspect", data, folder.resolve("out"), "--no-report");
        assertThat(call.exit()).isEqualTo(1);
        assertThat(lastLine(call)).isEqualTo("./lagwise inspect " + data + " --step 20");
    }

    @Test
    void wordsAreQuotedForAShell() {
        assertThat(Stream.of("a.csv", "", "*.csv", "~x", "=x", "a;b `c`", "a\u001b'\n")
                        .map(word -> Shell.line(List.of(word))))
                .containsExactly("a.csv", "''", "'*.csv'", "'~x'", "'=x'", "'a;b `c`'", "$'a\\033\\047\\012'");
        assertThat(Shell.option("--missing", "-9999")).containsExactly("--missing=-9999");
    }

    @Test
    void theColumnsAreGuessedFromTheirNames() {
        assertThat(proposal("RECORD", "Q", "temp", "Prec")).isEqualTo("irf --x Prec --y Q --lags 0..50");
        assertThat(proposal("month_index", "rain", "evaporation", "head"))
                .isEqualTo("irf --x rain --y head --lags 0..50");
        assertThat(proposal("gas", "co2")).isEqualTo("irf --x gas --y co2 --lags 0..50");
        assertThat(proposal("#", "sunspots")).isEqualTo("noise --y sunspots --max-embedding 3");
    }

    private static String proposal(String... names) {
        return String.join(
                " ",
                NextCommand.analysis(
                        Arrays.stream(names)
                                .map(name -> new ColumnTotal(name, new ColumnStats(1000, 1, 0, 1), 0, true))
                                .toList(),
                        1000));
    }
}
