package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Table;
import io.lagwise.engine.spark.FrameSource;
import io.lagwise.engine.spark.SparkEngine;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.Source;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.spark.RunOptions;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
    private static final String FIT = "--x rain --y flow --lags 0..4 --ar-order 1 ";
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    @TempDir
    Path folder;

    /** Simulated hourly lines of station, time, rain and flow, with a few rows absent. */
    static List<String> lines(String station, int hours, Random random) {
        List<String> lines = new ArrayList<>();
        double flow = 0;
        for (int hour = 0; hour < hours; hour++) {
            double rain = random.nextDouble();
            flow = 0.5 * flow + rain;
            if (hour % 97 != 50) {
                lines.add(station + "," + START.plusSeconds(3600L * hour) + "," + rain + ","
                        + (flow + 0.1 * random.nextGaussian()));
            }
        }
        return lines;
    }

    private static List<String> network() {
        Random random = new Random(1);
        return Stream.of(lines("a", 600, random), lines("b", 410, random))
                .flatMap(List::stream)
                .collect(Collectors.toList());
    }

    private Path write(String name, List<String> lines) throws IOException {
        return Files.writeString(folder.resolve(name), "station,time,rain,flow\n" + String.join("\n", lines) + "\n");
    }

    private Path irf(Path data, String name, String options) {
        Call.on("irf", data, folder.resolve(name), FIT + "--no-report " + options)
                .succeeded();
        return folder.resolve(name);
    }

    private static void assertSame(Path got, Path expected, String... tables) {
        Arrays.stream(tables).forEach(table -> Csv.read(got, table).assertCloseTo(Csv.read(expected, table), 1e-9));
    }

    @Test
    void theOrderOfRowsAndTheWayOfRunningChangeNothing() throws IOException {
        List<String> lines = network();
        Path expected = irf(write("sorted.csv", lines), "sorted", "--predictions");
        Collections.shuffle(lines, new Random(2));
        Path shuffled = write("shuffled.csv", lines);
        assertSame(
                irf(shuffled, "stations", "--predictions --execution stations"),
                expected,
                "stations",
                "irf",
                "predictions");
        assertSame(
                irf(shuffled, "blocks", "--predictions --execution blocks --block-rows 70"),
                expected,
                "stations",
                "irf",
                "predictions");
    }

    @Test
    void resamplingAndItsCountsAreTheSameInBlocks() throws IOException {
        Path data = write("data.csv", lines("a", 900, new Random(3)));
        String options = "--step 3h --aggregate rain=sum,flow=last --from 2020-01-03 --to 2020-02-01 ";
        Path stations = irf(data, "stations", options);
        Path blocks = irf(data, "blocks", options + "--execution blocks --block-rows 50");
        assertSame(blocks, stations, "stations", "irf");
        assertThat(Csv.read(stations, "irf").numbers("lag_time")).containsExactly(0, 3, 6, 9, 12);
        for (Path out : List.of(stations, blocks)) {
            assertThat(out.resolve("run.json"))
                    .content()
                    .contains("\"sums_left_out\" : 8", "station a, 2020-01-03T00:00:00Z");
        }
    }

    @Test
    void aFailingStationLeavesTheOthers() throws IOException {
        List<String> lines = network();
        Path expected = irf(write("good.csv", lines), "good", "");
        lines.addAll(lines("short", 3, new Random(4)));
        lines.addAll(lines("twice", 100, new Random(5)));
        lines.add("twice," + START + ",5,5");
        Path data = write("mixed.csv", lines);
        for (String way : List.of("stations", "blocks")) {
            Path out = irf(data, way, "--execution " + way);
            assertSame(out, expected, "irf");
            assertThat(Csv.read(out, "stations").texts("status")).containsExactly("ok", "ok", "failed", "failed");
            assertThat(Csv.read(out, "stations").texts("message").get(3))
                    .contains("'flow' has two values at 2020-01-01T00:00:00Z", "--duplicates");
        }
    }

    @Test
    void aStrayStampWarnsAndChangesNoResponse() throws IOException {
        List<String> lines = lines("a", 400, new Random(6));
        Path expected = irf(write("clean.csv", lines), "clean", "");
        lines.add("a,2099-01-01T00:00:00Z,0.5,1");
        Path data = write("stray.csv", lines);
        for (String way : List.of("stations", "blocks")) {
            Path out = irf(data, way, "--execution " + way);
            assertSame(out, expected, "irf");
            assertThat(Csv.read(out, "stations").texts("message").get(0)).contains("2099-01-01");
        }
    }

    @Test
    void aWindowIsTheAnalysisOfItsPeriod() throws IOException {
        Path data = write("data.csv", network());
        Path windows = irf(data, "windows", "--window 8d,500 --stride 5d");
        Csv stations = Csv.read(windows, "stations");
        assertThat(stations.header())
                .startsWith("station", "window", "status", "message", "window_start", "window_end", "window_length");
        assertThat(stations.texts("window")).containsExactly("1", "2", "3", "4", "5", "1", "2", "3");
        assertThat(stations.where("station", "a").numbers("window_length")).containsExactly(192, 192, 192, 192, 500);
        assertThat(stations.where("status", "failed").texts("message"))
                .containsExactly("the record of 410 steps is shorter than --window 500");
        Csv second = stations.where("window", "2");
        assertThat(second.texts("window_start")).containsOnly("2020-01-06T00:00:00Z");
        assertThat(second.texts("window_end")).containsOnly("2020-01-13T23:00:00Z");
        assertThat(Csv.read(windows, "noise_model").header()).startsWith("station", "window");
        assertThat(Csv.read(windows, "irf").where("window", "2").numbers("irf"))
                .containsExactly(
                        Csv.read(irf(data, "period", "--from 2020-01-06 --to 2020-01-13"), "irf")
                                .numbers("irf"),
                        within(1e-10));
        assertSame(
                irf(data, "blocks", "--window 8d,500 --stride 5d --execution blocks --block-rows 200"),
                windows,
                "stations",
                "irf");
    }

    @Test
    void aFailedWindowIsAFailedRow() throws IOException {
        List<String> lines = lines("a", 288, new Random(7));
        lines.replaceAll(line -> line.matches("a,2020-01-0[5-8].*") ? line.replaceAll(",[^,]*$", ",") : line);
        Call call = Call.on("irf", write("data.csv", lines), folder, FIT + "--no-report --window 4d")
                .succeeded();
        assertThat(call.out()).contains("2 windows done, 1 failed, in 1 station", "Failed a, window 2: 'flow'");
        assertThat(Csv.read(folder, "irf").texts("window")).containsOnly("1", "3");
        assertThat(Files.readString(folder.resolve("run.json")).replaceAll("[\\s\"]", ""))
                .contains("stations_ok:1,stations_failed:0,windows_ok:2,windows_failed:1");
    }

    @Test
    void wrongOptionsAreRefused() throws IOException {
        Path data = write("data.csv", lines("a", 50, new Random(8)));
        Call.on("irf", data, folder, FIT + "--step 5").refused("--step 5", "unit");
        Call.on("irf", data, folder, FIT + "--step 1d --aggregate rian=sum").refused("--aggregate", "rian", "rain");
        Call.on("irf", data, folder, FIT + "--step 1d --aggregate rain=total").refused("--aggregate", "COL=sum");
        Call.on("irf", data, folder, FIT + "--from yesterday").refused("--from", "yesterday");
        Call.on("irf", data, folder, FIT + "--stride 5").refused("--stride needs --window");
        Call.on("irf", data, folder, FIT + "--window 0").refused("--window");
    }

    /** Reports where each station ran, and the time of its last step. */
    private record Probe(boolean ungridded) implements Analysis {
        @Override
        public String name() {
            return "probe";
        }

        @Override
        public List<Need> needs() {
            return List.of(Need.number("y"));
        }

        @Override
        public List<Field> stationFields() {
            return List.of(Field.flag("spread"), Field.real("sum"), Field.time("last"));
        }

        @Override
        public List<Table> tables() {
            return List.of();
        }

        @Override
        public boolean spreads(long rows, long totalRows, int cores) {
            return rows > 1000;
        }

        @Override
        public void analyse(Series series, Findings findings) {
            findings.station()
                    .set("spread", series.blocks(Overlap.NONE) instanceof DistributedBlocks)
                    .set("sum", ColumnStats.of(series.blocks(Overlap.NONE))[0].sum())
                    .set("last", series.layout().axis().timeAt(series.layout().end() - 1));
        }
    }

    private static Dataset<Row> oneLongAmongShort(String time) {
        return SharedSpark.session()
                .range(0, 3200, 1, 3)
                .selectExpr(
                        "case when id < 100 then 'a' when id < 3100 then 'long' else 'z' end as station",
                        time + " as time",
                        "1.0D as y");
    }

    @Test
    void autoSpreadsTheLongStationAlone() {
        try (Results results = Lagwise.of(oneLongAmongShort("id"))
                .with(RunOptions.defaults().withBlockRows(500))
                .run(new Probe(false))) {
            assertThat(results.stations())
                    .extracting(row -> row.station() + " " + row.get("spread") + " " + row.get("sum"))
                    .containsExactly("a false 100.0", "long true 3000.0", "z false 100.0");
        }
    }

    @Test
    void anAnalysisCanAskForTheRowsAsStamped() {
        try (Results results = Lagwise.of(oneLongAmongShort("id * id")).run(new Probe(true))) {
            assertThat(results.stations())
                    .extracting(row -> row.number("sum") + " " + row.number("last"))
                    .containsExactly("100.0 9801.0", "3000.0 9603801.0", "100.0 1.0233601E7");
        }
    }

    @Test
    void readingAndAnalysingShortStationsTakeOneJobEach() {
        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext());
        Dataset<Row> readings = oneLongAmongShort("id").where("station != 'long'");
        Source source = FrameSource.of(readings, "readings", ReadOptions.defaults());
        int before = context.parallelize(List.of(1)).countAsync().jobIds().get(0);
        try (Network network =
                Network.read(Context.silent(SparkEngine.in(SharedSpark.session())), source, new Probe(false).needs())) {
            network.analyse(new Probe(false), GridOptions.defaults(), Schedule.DEFAULT, false)
                    .close();
        }
        int after = context.parallelize(List.of(1)).countAsync().jobIds().get(0);
        assertThat(after - before - 1).isEqualTo(2);
    }
}
