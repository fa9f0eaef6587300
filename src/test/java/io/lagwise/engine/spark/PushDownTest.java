package io.lagwise.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables and Parquet leave out rows, and give what the same rows give as text, which is read whole. */
class PushDownTest {
    @TempDir
    static Path folder;

    private static final SparkSession SPARK = SharedSpark.session();

    /** Two stations with a row every two days for two years. The second ends 20 days early. */
    private static Dataset<Row> readings() {
        return SharedSpark.session()
                .range(0, 730, 1, 1)
                .selectExpr(
                        "if(id % 2 = 0, 'O''Hara_1', 'B') as station",
                        "timestamp_seconds(1546300800 + id div 2 * 172800) as time", "sin(id) as level")
                .filter("station != 'B' or time < '2020-12-10'");
    }

    @BeforeAll
    static void writeText() {
        readings().write().option("header", true).csv(folder.resolve("text").toString());
    }

    private static void assertAsText(Object data, String options) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Call.on("inspect", folder.resolve("text"), out.resolve("text"), "--no-report " + options);
        Call.on("inspect", Path.of(data.toString()), out.resolve("own"), "--no-report " + options)
                .succeeded();
        Csv.read(out.resolve("own"), "columns")
                .where("column", "level")
                .assertCloseTo(Csv.read(out.resolve("text"), "columns"), 1e-12);
    }

    private static void spoil(Path partition) throws IOException {
        try (var files = Files.list(partition)) {
            for (Path file : files.toList()) {
                Files.writeString(file, "no longer Parquet");
            }
        }
    }

    @Test
    void foldersOfOtherDatesAreNotOpened() throws IOException {
        Path archive = folder.resolve("monthly");
        readings()
                .selectExpr("*", "year(time) as year", "month(time) as month")
                .write()
                .partitionBy("year", "month")
                .parquet(archive.toString());
        spoil(archive.resolve("year=2019/month=1"));
        spoil(archive.resolve("year=2020/month=7"));
        assertAsText(archive, "--from 2019-12-20 --to 2020-02");
        assertAsText(archive, "--from -60d --only B");
        Call.on("inspect", archive, folder.resolve("all"), "").refused("cannot read");
    }

    @Test
    void partitionsThatAreNotTheDatesOfTheirRowsAreAllRead() throws IOException {
        Path archive = folder.resolve("by-arrival");
        readings()
                .selectExpr("*", "last_day(make_date(year(time), quarter(time) * 3, 1)) as dt")
                .write()
                .partitionBy("dt")
                .parquet(archive.toString());
        assertAsText(archive, "--from 2019-03 --to 2019-08");
    }

    @Test
    void aTableOfTheCatalogReadsOnlyItsPeriod() throws IOException {
        Path archive = folder.resolve("daily");
        readings()
                .filter("time between '2019-05-20' and '2019-06-30'")
                .selectExpr("*", "date(time) as date")
                .write()
                .partitionBy("date")
                .parquet(archive.toString());
        SPARK.read().parquet(archive.toString()).createOrReplaceTempView("`gauges; drop`");
        spoil(archive.resolve("date=2019-05-21"));
        assertAsText("table:gauges; drop", "--from 2019-06-01 --to 2019-06-15 --only O'Hara_1 --time time");
        assertAsText(archive, "--from 2019-06-01 --to 2019-06-15");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"time", "cast(time as timestamp_ntz)", "date(time)", "unix_micros(time) * 1000"})
    void eachTypeOfTimeIsFilteredAtTheSource(String time) throws IOException {
        LongAccumulator passed = SPARK.sparkContext().longAccumulator();
        SPARK.udf()
                .register(
                        "counted",
                        (Double value) -> {
                            passed.add(1);
                            return value;
                        },
                        org.apache.spark.sql.types.DataTypes.DoubleType);
        readings()
                .selectExpr("station", time + " as time", "counted(level) as level")
                .createOrReplaceTempView("typed");
        // A count since 1970 is told from a sample of the rows.
        long sampled = time.startsWith("unix") ? 600 : 0;
        assertAsText("table:typed", "--from 2019-03 --to 2019-04 --only B");
        assertThat(passed.value() - sampled).isBetween(30L, 36L);
    }

    @Test
    void aStationWithNoRowsInThePeriodFailsAndAnUnknownOneIsRefused() {
        readings().createOrReplaceTempView("readings");
        Path out = folder.resolve("late");
        Call.of("inspect", "table:readings", "--from", "2020-12-20", "--only", "B", "--out", out);
        assertThat(Csv.read(out, "stations").rows().toString()).contains("no rows in the period");
        Call.of("inspect", "table:readings", "--only", "b", "--out", out).refused("no station 'b'", "nearest are: B");
    }

    @Test
    void whatIsNoTableIsRefusedWithTheRemedy() throws IOException {
        Path out = folder.resolve("refused");
        Call.of("inspect", "table:(select 1 as level)", "--out", out).refused("no such table");
        Call.of("inspect", "table:no.such.table", "--out", out).refused("no such table");
        Call.of("inspect", "table:db.a\" where 1=0 --", "--out", out).refused("is no name of a table");
        Call.of("inspect", "table:a..b", "--out", out).refused("is no name of a table");
        Call.of("inspect", "table:readings", "--engine", "local", "--out", out).refused("--engine spark");
        Files.createDirectories(folder.resolve("delta/_delta_log"));
        Call.on("inspect", folder.resolve("delta"), out, "").refused("a Delta table", "--packages io.delta:");
        Files.createFile(
                Files.createDirectories(folder.resolve("iceberg/metadata")).resolve("v1.metadata.json"));
        Call.on("inspect", folder.resolve("iceberg"), out, "").refused("an Iceberg table", "table:NAME");
    }
}
