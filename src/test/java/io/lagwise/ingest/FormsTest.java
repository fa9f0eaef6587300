package io.lagwise.ingest;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.engine.spark.HadoopStorage;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.files.Listing;
import io.lagwise.parallel.Scheduler;
import io.lagwise.simulate.Systems;
import io.lagwise.storage.Storage;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One simulated network in many forms, each of which must give the irf table of the clean file. */
class FormsTest {
    private static final String RAIN = "pluie.é `a` \"b\"";
    private static final List<Reading> READINGS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Csv expected;
    private static int runs;

    private record Reading(String station, LocalDateTime time, double rain, double flow) {
        String at(String pattern) {
            return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
        }
    }

    @BeforeAll
    static void fitTheCleanFile() throws IOException {
        Random random = new Random(5);
        for (String station : List.of("007", "042")) {
            double store = 0;
            for (int hour = 0; hour < 120; hour++) {
                double rain = random.nextInt(40) / 4.0;
                store = 0.6 * store + rain;
                READINGS.add(new Reading(
                        station,
                        LocalDateTime.of(2021, 10, 29, 0, 0).plusHours(hour),
                        rain,
                        hour == 30 ? Double.NaN : Math.round(8000 * store + random.nextInt(9000)) / 100.0));
            }
        }
        expected = irf(write("clean.csv", clean(row -> true), StandardCharsets.UTF_8));
    }

    private static String quoted() {
        return '"' + RAIN.replace("\"", "\"\"") + '"';
    }

    private static String clean(Predicate<Reading> keep) {
        return lines(
                "station,time," + quoted() + ",flow\n",
                keep,
                row -> row.station + "," + row.time + ":00Z," + row.rain + "," + row.flow + "\n");
    }

    private static String lines(String top, Predicate<Reading> keep, Function<Reading, String> line) {
        return READINGS.stream().filter(keep).map(line).collect(Collectors.joining("", top, ""));
    }

    private static Path write(String name, String text, Charset charset) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text, charset);
    }

    private static Csv irf(Object... arguments) {
        Path out = folder.resolve("out" + runs++);
        Call.of(Stream.concat(
                                Stream.of(
                                        "irf",
                                        "--x",
                                        RAIN,
                                        "--y",
                                        "flow",
                                        "--lags",
                                        "4",
                                        "--ar-order",
                                        "0",
                                        "--strict",
                                        "--no-report",
                                        "--out",
                                        out),
                                Stream.of(arguments))
                        .toArray())
                .succeeded();
        return Csv.read(out, "irf");
    }

    private static void givesTheSameTable(Object... arguments) {
        irf(arguments).assertCloseTo(expected, 1e-12);
    }

    @Test
    void bytes() throws IOException {
        givesTheSameTable(write(
                "unicode [1].txt",
                "\ufeff" + clean(row -> true).replace(',', '\t').replace("\n", "\r\n"),
                StandardCharsets.UTF_16LE));
        givesTheSameTable(Files.write(
                folder.resolve("12:30.csv.gz"),
                RandomDialect.gzip(clean(row -> true).replace('\n', '\r').getBytes(Charset.forName("windows-1252")))));
    }

    @Test
    void layoutNumbersAndTime() throws IOException {
        String text = lines(
                "sep=;\nExport;;;;\nStand:;01.11.2021;;;\n\nSite ; Datum ; Zeit ; " + quoted()
                        + " ; FLOW ;\n;;;mm;l/s;\n",
                row -> true,
                row -> {
                    Reading local = new Reading(
                            "",
                            row.time
                                    .atOffset(ZoneOffset.UTC)
                                    .atZoneSameInstant(ZoneId.of("Europe/Berlin"))
                                    .toLocalDateTime(),
                            0,
                            0);
                    return String.format(
                                    Locale.GERMANY,
                                    "%s;%s; %.2f;%,.2f;\r\n",
                                    row.station,
                                    local.at("dd.MM.yy;h:mm a"),
                                    row.rain,
                                    row.flow)
                            .replace("NaN", "Lücke");
                });
        givesTheSameTable(
                write("local.csv", text + ";;;;\nSumme;;;1,5;2,5;\n", Charset.forName("windows-1252")),
                "--time-zone",
                "Europe/Berlin");
        String run = Files.readString(folder.resolve("out" + (runs - 1)).resolve("run.json"));
        assertThat(run).contains("rows_skipped", "cells_missing", "Lücke", "Summe");
    }

    @Test
    void newestFirstWithJitter() throws IOException {
        List<String> rows = READINGS.stream()
                .map(row ->
                        row.station + "|" + (row.time.toEpochSecond(ZoneOffset.UTC) + (row.time.getHour() == 7 ? 2 : 0))
                                + "|" + row.rain + "|" + row.flow + "\n")
                .collect(Collectors.toList());
        Collections.reverse(rows);
        givesTheSameTable(write(
                "newest.txt",
                "station|timestamp|" + quoted() + "|flow\n"
                        + String.join("", rows).replace("NaN", "-9999"),
                StandardCharsets.UTF_8));
    }

    @Test
    void filesByPeriodStationAndVariable() throws IOException {
        write("period/a.csv", clean(row -> row.time.getMonthValue() == 10), StandardCharsets.UTF_8);
        write("period/b.csv", clean(row -> row.time.getDayOfYear() > 303), StandardCharsets.UTF_8);
        write("period/README.txt", "Made for a test in 2021\n", StandardCharsets.UTF_8);
        write("period/stations.csv", "station,area\n007,12\n042,13\n", StandardCharsets.UTF_8);
        givesTheSameTable(folder.resolve("period"));

        for (String station : List.of("007", "042")) {
            Predicate<Reading> own = row -> row.station.equals(station);
            write(
                    "split/rain_" + station + ".csv",
                    lines("Date;" + quoted() + "\n", own, row -> row.at("M/d/yyyy H:mm") + ";" + row.rain + "\n"),
                    StandardCharsets.UTF_8);
            write(
                    "split/flow_" + station + ".txt",
                    lines("", own, row -> row.at("yyyy MM dd HH") + "   " + row.flow + " A\n"),
                    StandardCharsets.UTF_8);
            write(
                    "split/wind_" + station + ".csv",
                    lines("date,wind\n", own, row -> row.time + ",1\n" + row.time.plusMinutes(30) + ",2\n"),
                    StandardCharsets.UTF_8);
        }
        givesTheSameTable(
                folder.resolve("split/*_0*"),
                "--station-from-path",
                "_(\\d+)\\.",
                "--columns",
                "y,m,d,h,flow,flag",
                "--time",
                "y,m,d,h");
    }

    @Test
    void otherFormats() throws IOException {
        List<List<Object>> sheet = new ArrayList<>(List.of(List.of("station", "time", RAIN, "flow")));
        READINGS.forEach(
                row -> sheet.add(List.of(row.station, row.time, row.rain, Double.isNaN(row.flow) ? "#N/A" : row.flow)));
        givesTheSameTable(Files.write(folder.resolve("book.xlsx"), Sheets.workbook(Map.of("Data", sheet))));
        givesTheSameTable(write(
                "rows.jsonl",
                lines(
                        "",
                        row -> true,
                        row -> "{\"station\":\"%s\",\"time\":\"%s\",\"%s\":%s,\"flow\":%s}\n"
                                .formatted(row.station, row.time, RAIN.replace("\"", "\\\""), row.rain, row.flow)),
                StandardCharsets.UTF_8));

        Dataset<Row> frame = SharedSpark.session()
                .createDataFrame(
                        READINGS.stream()
                                .map(row -> RowFactory.create(
                                        row.station, row.time, (float) row.rain, row.flow, row.at("dd/MM/yyyy HH:mm")))
                                .toList(),
                        new StructType()
                                .add("station", "string")
                                .add("time", DataTypes.TimestampNTZType)
                                .add(RAIN, "float")
                                .add("flow", "double")
                                .add("written", "string"));
        frame.drop("written")
                .write()
                .partitionBy("station")
                .parquet(folder.resolve("parts").toString());
        givesTheSameTable(folder.resolve("parts"));
        frame.drop("time")
                .withColumn("flow", col("flow").cast("string"))
                .coalesce(1)
                .write()
                .orc(folder.resolve("orc").toString());
        givesTheSameTable(folder.resolve("orc"));
        // A second column that speaks of time makes the reader look at a sample of the instants.
        frame.withColumn("time", col("time").cast("timestamp"))
                .withColumnRenamed("written", "date")
                .write()
                .parquet(folder.resolve("instants").toString());
        givesTheSameTable(folder.resolve("instants"));
    }

    @Test
    void aFileWithNoStationHoldsForEveryStation() throws IOException {
        Path rain = write(
                "shared/rain.csv",
                lines(
                        "time," + quoted() + "\n",
                        row -> row.station.equals("007"),
                        row -> row.time + "," + row.rain + "\n"),
                StandardCharsets.UTF_8);
        Path flow = write(
                "shared/flow.csv",
                lines("station,time,flow\n", row -> true, row -> row.station + "," + row.time + "," + row.flow + "\n"),
                StandardCharsets.UTF_8);
        Csv table = irf(rain, flow);
        table.where("station", "007").assertCloseTo(expected.where("station", "007"), 1e-12);
        assertThat(table.texts("station")).containsOnly("007", "042");
    }

    @Test
    void aWrongCallIsRefusedBeforeSparkStartsAndShowsNoPassword() throws IOException {
        Path clean = folder.resolve("clean.csv");
        Map<String, Supplier<Source>> calls = Map.of(
                "there is no file", () -> open(folder.resolve("absent.csv").toString(), ReadOptions.defaults()),
                "there is no column 'gauge'",
                        () -> open(clean.toString(), ReadOptions.defaults().withStation("gauge")),
                "there is no column 'hour'",
                        () -> open(clean.toString(), ReadOptions.defaults().withTime("time,hour")),
                "does not match",
                        () -> open(clean.toString(), ReadOptions.defaults().withStationFromPath("gauge_(\\d+)")),
                "is empty", () -> open(folder.resolve("empty.csv").toString(), ReadOptions.defaults()),
                "user:***@",
                        () -> open(
                                "nosuchscheme://user:se/cr@et@localhost/data.csv?sig=secret", ReadOptions.defaults()));
        write("empty.csv", "", StandardCharsets.UTF_8);
        calls.forEach((words, call) -> assertThatThrownBy(call::get)
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(words)
                .message()
                .doesNotContain("secret", "se/cr"));
    }

    private static Source open(String location, ReadOptions options) {
        return DataFiles.open(List.of(location), options, new Platform() {
            @Override
            public Input.SelfReading table(String name, ReadOptions reading) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Storage storage() {
                return new HadoopStorage(new Configuration());
            }

            @Override
            public Scheduler scheduler() {
                return (Scheduler) java.lang.reflect.Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Scheduler.class}, (self, method, values) -> {
                            throw new AssertionError("Spark was started");
                        });
            }

            @Override
            public Map<Listing.Found, List<Input.SelfReading>> columnar(
                    Map<Listing.Found, DataFile.Kind> files, ReadOptions given) {
                return Map.of();
            }
        });
    }

    @Test
    void aBasinsTwoFilesOneWithNoHeaderGiveTheResultOfOneCleanFile() throws IOException {
        StringBuilder flows = new StringBuilder();
        StringBuilder rains =
                new StringBuilder("  45.10\n 210.00\n 123456789\nYear Mnth Day Hr dayl(s) prcp(mm/day)\n");
        StringBuilder clean = new StringBuilder("station,time,prcp(mm/day),c5\n");
        Map<String, double[]> record = Systems.named("catchment").sample(900, 1);
        for (int day = 0; day < 900; day++) {
            LocalDate date = LocalDate.of(2000, 1, 1).plusDays(day);
            double rain = record.get("rain")[day];
            double discharge = 500 * record.get("flow")[day];
            flows.append(String.format(
                    Locale.ROOT, "00123400 %tY %<tm %<td %8.2f %s\n", date, discharge, day % 9 == 0 ? "A:e" : "A"));
            rains.append(String.format(Locale.ROOT, "%tY %<tm %<td 12\t%.2f\t%.2f\n", date, 31_000.5 + day, rain));
            clean.append(String.format(Locale.ROOT, "00123400,%s,%.2f,%.2f\n", date, rain, discharge));
        }
        Path flow = write("basin_00123400_flow.txt", flows.toString(), StandardCharsets.UTF_8);
        Path forcing = write("basin_00123400_forcing.txt", rains.toString(), StandardCharsets.UTF_8);
        String options = "--x prcp(mm/day) --y c5 --lags 10 --no-report ";
        Call.on("irf", write("basin.csv", clean.toString(), StandardCharsets.UTF_8), folder.resolve("one"), options)
                .succeeded();
        for (String reading :
                List.of("--station c1", "--station-from-path basin_(\\d+) --time c2,c3,c4 --time Year,Mnth,Day")) {
            Call.of(Stream.concat(
                                    Stream.of("irf", flow, forcing, "--out", folder.resolve("two")),
                                    Stream.of((options + reading).split(" ", -1)))
                            .toArray())
                    .succeeded();
            Csv.read(folder.resolve("two"), "irf").assertCloseTo(Csv.read(folder.resolve("one"), "irf"), 1e-12);
        }
    }
}
