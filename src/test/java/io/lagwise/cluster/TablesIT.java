package io.lagwise.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.Postgres;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PostgreSQL and Delta, through their own connectors and on a machine that is not on UTC. */
class TablesIT {
    private static final String PERIOD = "--from 2020-03-20 --to 2020-04-10 --only O'Hara_1";

    @TempDir
    static Path work;

    private static Postgres postgres;

    @BeforeAll
    static void start() throws IOException {
        postgres = new Postgres(work);
        List<Reading> rows = IntStream.range(0, 4000)
                .mapToObj(row -> new Reading(
                        row % 2 == 0 ? "O'Hara_1" : "B",
                        Instant.parse("2020-02-01T00:00:00Z").plusSeconds(row / 2 * 3600L),
                        Math.sin(row)))
                .toList();
        Path text = text("recent.csv", rows);
        postgres.execute("create table readings (station text, time timestamptz, level float8, unused text)");
        postgres.execute("\\copy readings (station, time, level) from '" + text + "' csv header");
        postgres.execute(
                "create view \"Wall.Clock\" as select station, time at time zone 'UTC' as time, level from readings");
        Call.on("inspect", text, work.resolve("recent"), PERIOD).succeeded();
    }

    @AfterAll
    static void stop() throws IOException {
        if (postgres != null) {
            postgres.close();
        }
    }

    private record Reading(String station, Instant time, double level) {}

    private static Path text(String name, List<Reading> rows) throws IOException {
        return Files.writeString(
                work.resolve(name),
                rows.stream()
                        .map(row -> row.station() + "," + row.time() + "," + row.level() + "\n")
                        .collect(Collectors.joining("", "station,time,level\n", "")));
    }

    private static Call submit(int major, String connector, List<String> settings, Object... words) throws IOException {
        return SparkHome.of(major)
                // Spark takes a stamp with no zone from JDBC through the JVM's clock, so that must skip no hour.
                .withJavaOptions(
                        List.of("-Duser.timezone=" + (connector.equals("delta") ? "Europe/Berlin" : "Asia/Kolkata")))
                .run(
                        work,
                        "local[2]",
                        List.of("--jars", String.join(",", SparkHome.connector(connector)), settings),
                        words);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 3})
    void postgresIsAskedOnlyForThePeriodTheStationAndTheColumns(int major) throws IOException {
        Path job = Files.writeString(work.resolve("postgres.yaml"), """
                from: 2020-03-20
                to: 2020-04-10
                only: O'Hara_1
                analyses:
                  instants: {command: irf, data: "table:pg.public.readings", derive: "twice=level^2", x: level, y: twice, lags: 0, ar-order: 0}
                  wall-clock: {command: inspect, data: "table:wall.public.`Wall.Clock`"}
                """);
        Path out = work.resolve("postgres" + major);
        int logged = postgres.log().length();
        Call call = submit(
                        major,
                        "postgresql",
                        Child.flatten(
                                postgres.catalog("pg", Postgres.PASSWORD),
                                postgres.catalog("wall", Postgres.PASSWORD),
                                major == 3
                                        ? List.of("--conf", "spark.sql.catalog.wall.preferTimestampNTZ=true")
                                        : List.of()),
                        "run",
                        job,
                        major == 4 ? List.of("--verbose") : List.of(),
                        "--out",
                        out)
                .succeeded();

        Path expected = work.resolve("fit");
        Call.on(
                        "irf",
                        work.resolve("recent.csv"),
                        expected,
                        PERIOD + " --derive twice=level^2 --x level --y twice --lags 0 --ar-order 0")
                .succeeded();
        Csv.read(out.resolve("instants"), "irf").assertCloseTo(Csv.read(expected, "irf"), 1e-9);
        for (String table : List.of("stations", "columns")) {
            Csv.read(out.resolve("wall-clock"), table).assertCloseTo(Csv.read(work.resolve("recent"), table), 1e-9);
        }
        List<String> queries = postgres.log()
                .substring(logged)
                .lines()
                .filter(line -> line.contains("\"level\"") && !line.contains("LIMIT"))
                .toList();
        assertThat(queries).hasSize(2).allMatch(query -> query.contains("LIKE 'O") && !query.contains("unused"));
        assertThat(queries.subList(0, major == 3 ? 1 : 2)).allMatch(query -> query.contains("\"time\" >= '2020-03-1"));
        assertThat(call.out() + call.err() + Folders.content(out)).doesNotContain(Postgres.PASSWORD);
    }

    @Test
    void theManualsExampleRuns() throws IOException {
        String example = Files.readString(Path.of("docs/operating.md"))
                .replaceFirst("(?s).*spark-submit --jars postgresql.jar(.*?)```.*", "$1")
                .replace("HOST/DATABASE", postgres.address(Postgres.PASSWORD));
        List<String> words = List.of(example.replace("\\\n", " ").strip().split("\\s+"));
        int jar = words.indexOf("lagwise.jar");
        submit(4, "postgresql", words.subList(0, jar), words.subList(jar + 1, words.size()))
                .succeeded();
        Path expected = work.resolve("last days");
        Call.on("inspect", work.resolve("recent.csv"), expected, "--from -30d").succeeded();
        Csv.read(work.resolve("results"), "columns").assertCloseTo(Csv.read(expected, "columns"), 1e-9);
    }

    @Test
    void aWrongPasswordIsRefusedAndNotShown() throws IOException {
        Call call = submit(
                4,
                "postgresql",
                postgres.catalog("pg", "shut-sesame"),
                "inspect",
                "table:pg.public.readings",
                "--out",
                work.resolve("refused"));
        call.refused("table:pg.public.readings", "password authentication failed");
        assertThat(call.err()).doesNotContain("sesame");
    }

    /** As pandas writes it: Gregorian stamps, and no word of Spark in the footer. */
    private static String parquet(Path file, List<Reading> rows) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { optional binary station (STRING); optional int64 time (TIMESTAMP(MICROS,true)); optional double level; }");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
                .withType(schema)
                .build()) {
            for (Reading row : rows) {
                writer.write(new SimpleGroup(schema)
                        .append("station", row.station())
                        .append("time", row.time().toEpochMilli() * 1000)
                        .append("level", row.level()));
            }
        }
        return "{'path':'%s','size':%d,'partitionValues':{},'modificationTime':0,'dataChange':true}"
                .formatted(file.getFileName(), Files.size(file));
    }

    private static List<Reading> old(double level) {
        return IntStream.range(0, 60)
                .mapToObj(day -> new Reading(
                        "a", Instant.parse("1850-01-01T00:00:00Z").plusSeconds(day * 86_400L), level + Math.sin(day)))
                .toList();
    }

    @Test
    void spark3ReadsDeltasLatestVersionAndKeepsOldTimes() throws IOException {
        Path table = work.resolve("delta table");
        Path log = Files.createDirectories(table.resolve("_delta_log"));
        String fields = List.of("station:string", "time:timestamp", "level:double").stream()
                .map(field -> "{'name':'%s','type':'%s','nullable':true,'metadata':{}}"
                        .formatted((Object[]) field.split(":")))
                .collect(Collectors.joining(",", "{'type':'struct','fields':[", "]}"));
        String wrong = parquet(table.resolve("wrong.parquet"), old(100));
        String right = parquet(table.resolve("right.parquet"), old(0));
        Files.writeString(log.resolve("0".repeat(20) + ".json"), """
                {'protocol':{'minReaderVersion':1,'minWriterVersion':2}}
                {'metaData':{'id':'1','format':{'provider':'parquet','options':{}},'schemaString':'%s','partitionColumns':[],'configuration':{}}}
                {'add':%s}
                """.formatted(fields.replace("'", "\\'"), wrong)
                .replace('\'', '"'));
        Files.writeString(
                log.resolve("0".repeat(19) + "1.json"),
                "{'remove':%s}\n{'add':%s}\n".formatted(wrong, right).replace('\'', '"'));
        Path job = Files.writeString(work.resolve("delta.yaml"), """
                format: parquet
                to: 1850-02-10
                analyses:
                  folder: {command: inspect, data: "%1$s"}
                  named: {command: inspect, data: "table:delta.`%1$s`"}
                  file: {command: inspect, data: "%1$s/right.parquet"}
                """.formatted(table));
        Path out = work.resolve("delta");
        submit(
                        3,
                        "delta",
                        List.of(
                                "--conf", "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
                                "--conf",
                                        "spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
                                "--conf", "spark.databricks.delta.snapshotPartitions=1"),
                        "run",
                        job,
                        "--out",
                        out)
                .succeeded();

        Path expected = work.resolve("old");
        Call.on("inspect", text("old.csv", old(0)), expected, "--to 1850-02-10").succeeded();
        assertThat(Csv.read(expected, "stations").texts("first")).containsExactly("1850-01-01T00:00:00Z");
        for (String analysis : List.of("folder", "named", "file")) {
            Folders.assertSameInParquet(out.resolve(analysis), expected, "stations");
            Folders.assertSameInParquet(out.resolve(analysis), expected, "columns");
        }
    }
}
