package io.lagwise.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.simulate.Systems;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One network of simulated rivers with seasons, each spoilt in its own way. */
class RiversTest {
    private static final LocalDate START = LocalDate.of(2000, 1, 1);
    private static final int DAYS = 5479;
    private static final int BREAK = DAYS - 90;
    private static final int STEP = 3300;
    private static final int RAIN = 0;
    private static final int FLOW = 2;

    @TempDir
    static Path folder;

    private static final Map<String, double[][]> STATIONS = new TreeMap<>();
    private static Call call;
    private static Csv found;

    private static void add(String name, int days, Consumer<double[][]> spoil) {
        double[][] columns = Systems.named("river")
                .start(0, days, new SplittableRandom(STATIONS.size()))
                .next(days);
        spoil.accept(columns);
        STATIONS.put(name, columns);
    }

    private static void scale(double[] values, int from, double factor) {
        IntStream.range(from, values.length).forEach(j -> values[j] *= factor);
    }

    private static void takeOtherYears(double[][] river) {
        double[] flow = river[FLOW].clone();
        Arrays.setAll(river[FLOW], j -> flow[(j + 365) % flow.length]);
    }

    @BeforeAll
    static void diagnose() throws IOException {
        add("steady", DAYS, river -> {});
        add("frozen", DAYS, river -> Arrays.fill(river[FLOW], BREAK, DAYS, 0.5));
        add("silent", BREAK, river -> {});
        add("tenfold", DAYS, river -> scale(river[FLOW], BREAK, 10));
        add("dry gauge", DAYS, river -> Arrays.fill(river[RAIN], BREAK, DAYS, 0));
        add("step", DAYS, river -> scale(river[FLOW], STEP, 1.3));
        add("datum", DAYS, river -> Arrays.setAll(river[FLOW], j -> 100 + river[FLOW][j] - (j < STEP ? 0 : 0.5)));
        add("other years", DAYS, RiversTest::takeOtherYears);
        add("short, other years", 1096, RiversTest::takeOtherYears);
        add("short", 1096, river -> {});
        List<String> lines = new ArrayList<>(List.of("station,time,rain,evaporation,flow"));
        STATIONS.forEach((name, columns) -> IntStream.range(0, columns[0].length)
                .forEach(j -> lines.add("\"" + name + "\"," + START.plusDays(j)
                        + Arrays.stream(columns).map(column -> "," + column[j]).collect(Collectors.joining()))));
        call = Call.on(
                        "diagnose",
                        Files.write(folder.resolve("rivers.csv"), lines),
                        folder.resolve("out"),
                        "--x rain,evaporation --y flow --lags 0..20")
                .succeeded();
        found = Csv.read(folder.resolve("out"), "stations");
    }

    private static Map<String, String> row(String station) {
        return found.where("station", station).rows().get(0);
    }

    private static double number(String station, String column) {
        return Double.parseDouble(row(station).get(column));
    }

    private static double day(String time) {
        return ChronoUnit.DAYS.between(START, LocalDate.parse(time.substring(0, 10)));
    }

    @Test
    void riversThatBrokeLatelyComeFirstWithTheirEventAndAreNotSaidToDrift() {
        Csv events = Csv.read(folder.resolve("out"), "events");
        Map.of("frozen", "stuck", "silent", "missing", "tenfold", "shift", "dry gauge", "stuck")
                .forEach((station, kind) -> {
                    Map<String, String> event = events.where("station", station)
                            .where("kind", kind)
                            .where("end", "")
                            .rows()
                            .get(0);
                    assertThat(day(event.get("start"))).as(station).isCloseTo(BREAK, within(10.0));
                    assertThat(number(station, "rank")).isLessThanOrEqualTo(4);
                    assertThat(row(station)).containsEntry("responds", "true").containsEntry("drifting", "false");
                });
        assertThat(call.out()).containsSubsequence("  silent: ", "no values for 90 days", "  tenfold: ");
        assertThat(row("steady")).containsEntry("events", "0");
    }

    @Test
    void aSharedSeasonIsNoResponse() {
        for (String station : List.of("other years", "short, other years")) {
            assertThat(row(station)).containsEntry("responds", "false");
            assertThat(row(station).get("summary")).contains("shows no response");
        }
        assertThat(number("other years", "skill")).isLessThan(0.05);
        assertThat(number("steady", "skill")).isGreaterThan(0.7);
        assertThat(row("short")).containsEntry("responds", "true");
        assertThat(row("short").get("message")).contains("its rows end with 2002-12-31");
    }

    @Test
    void aStepIsDatedAndSized() {
        assertThat(row("steady")).containsEntry("drifting", "false").containsEntry("drift_start", "");
        for (String station : List.of("step", "datum")) {
            assertThat(row(station)).containsEntry("drifting", "true");
            assertThat(day(row(station).get("drift_start"))).isCloseTo(STEP, within(120.0));
            assertThat(number(station, "rank")).isLessThan(number("steady", "rank"));
        }
        assertThat(number("step", "drift_factor")).isCloseTo(1.3, within(0.07));
        assertThat(row("datum")).containsEntry("drift_factor", "");
        assertThat(number("datum", "drift_shift")).isCloseTo(-0.5, within(0.1));
    }

    /** Runs the advice, with these words in place of its splits if there are any. */
    private static Path follow(String station, String... instead) {
        List<String> words = new ArrayList<>(
                List.of(row(station).get("advice").replace("'", "").split(" ")));
        words.remove(0);
        Path out = Path.of(words.get(words.size() - 1));
        if (instead.length > 0) {
            words.subList(words.indexOf("--lags") + 2, words.indexOf("--only")).clear();
            words.addAll(List.of(instead));
        }
        Call.of(words.toArray()).succeeded();
        return out;
    }

    @Test
    void adviceSplitsAtTheDateOfTheChange() {
        String date = row("step").get("drift_start").substring(0, 10);
        assertThat(row("step").get("advice")).contains("time=" + date).doesNotContain("elapsed");
        assertThat(Csv.read(follow("step"), "classes").texts("label"))
                .anyMatch(label -> label.contains("before " + date))
                .anyMatch(label -> label.contains("from " + date + " on"));
    }

    @Test
    void adviceNamesTheSplitThatHelpsMost() {
        assertThat(number("steady", "nonlinear_skill")).isGreaterThan(0.3);
        assertThat(row("steady").get("nonlinear_state")).startsWith("the response to rain ");
        double advised = Csv.read(follow("steady"), "stations").numbers("simulation_r2")[0];
        double knotted =
                Csv.read(follow("steady", "--input-knots", "s50"), "stations").numbers("simulation_r2")[0];
        assertThat(1 - advised).isLessThan(0.8 * (1 - knotted));
    }

    @Test
    void aWellThatIsReadByHandRespondsByItsSkillAndIsSentToFit() {
        Call.of("simulate", "well", "--stations", 3, "--out", folder.resolve("wells"))
                .succeeded();
        Call.on("diagnose", folder.resolve("wells/data.csv"), folder.resolve("heads"), "--x rain,evaporation --y head")
                .succeeded();
        Csv wells = Csv.read(folder.resolve("heads"), "stations");
        assertThat(wells.texts("responds")).containsOnly("true");
        assertThat(wells.texts("advice")).allMatch(advice -> advice.contains(" fit "));
    }

    @Test
    void datesOfASplitMustBeDatesAndRise() {
        Map.of("time=2005-03,2004-01", "must rise", "time=2005-13-01", "is no date")
                .forEach((split, words) -> Call.on(
                                "irf",
                                folder.resolve("rivers.csv"),
                                folder.resolve("bad"),
                                "--x rain --y flow --lags 3 --split " + split)
                        .refused(words));
    }
}
