package io.lagwise.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.to_date;

import io.lagwise.model.WatchCommand;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * watch on the last day of 10,000 stations, from Parquet partitioned by date: an archive that just holds the warm-up,
 * beside one ten times as long. The stations are copies of a few simulated rivers. An argument gives their number.
 */
final class WatchBenchmark {
    private static final int RIVERS = 10;
    private static final LocalDate LAST_DAY = LocalDate.of(2024, 12, 31);

    private WatchBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int stations = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
        try (Workspace workspace = new Workspace()) {
            Path folder = workspace.folder().toAbsolutePath();
            int days = prepare(workspace.spark(), folder, stations);
            lengthen(folder.resolve("short"), folder.resolve("long"), days);
            watch(folder, "short", stations);
            double lengthy = Timing.once(() -> watch(folder, "long", stations));
            double brief = Timing.once(() -> watch(folder, "short", stations));
            Timing.atMost(
                    "one day of " + stations + " stations, in " + 10 * days + " days",
                    lengthy,
                    "in " + days + " days",
                    brief,
                    1.3);
        }
    }

    /** Writes the models and the short archive, and gives its days. */
    private static int prepare(SparkSession spark, Path folder, int stations) {
        Call.of("simulate", "river", "--stations", RIVERS, "--format", "parquet", "--out", folder.resolve("rivers"))
                .succeeded();
        Path rivers = folder.resolve("rivers/data.parquet");
        Call.on(
                        "fit",
                        rivers,
                        folder.resolve("fit"),
                        "--y flow --x rain,evaporation --from 2023 --to 2023 --format parquet --no-report")
                .succeeded();
        Dataset<Row> models =
                spark.read().parquet(folder.resolve("fit/models.parquet").toString());
        int warmUp = models.collectAsList().stream()
                .mapToInt(row -> new WatchCommand().demands(row.getAs("model")).warmUp())
                .max()
                .orElseThrow();
        int days = warmUp * 11 / 10;
        copies(models, stations)
                .write()
                .parquet(folder.resolve("models/models.parquet").toString());
        Dataset<Row> rows = spark.read()
                .parquet(rivers.toString())
                .withColumn("date", to_date(col("time")))
                .drop("time")
                .where(col("date").gt(lit(LAST_DAY.minusDays(days).toString())));
        copies(rows.repartition(col("date")), stations)
                .write()
                .partitionBy("date")
                .parquet(folder.resolve("short").toString());
        return days;
    }

    private static Dataset<Row> copies(Dataset<Row> table, int stations) {
        return table.selectExpr("*", "explode(sequence(1, " + stations / RIVERS + ")) as copy")
                .withColumn("station", concat_ws("-", col("station"), col("copy")))
                .drop("copy");
    }

    /** The same days, and nine times as many before them that repeat their files. */
    private static void lengthen(Path brief, Path lengthy, int days) throws IOException {
        for (int back = 0; back < 10 * days; back++) {
            Path day = Files.createDirectories(lengthy.resolve("date=" + LAST_DAY.minusDays(back)));
            try (Stream<Path> files = Files.list(brief.resolve("date=" + LAST_DAY.minusDays(back % days)))) {
                for (Path file : files.toList()) {
                    Files.createLink(day.resolve(file.getFileName()), file);
                }
            }
        }
    }

    private static void watch(Path folder, String archive, int stations) {
        Path out = folder.resolve("out");
        Call.of(
                        "watch",
                        folder.resolve(archive),
                        "--model",
                        folder.resolve("models"),
                        "--from",
                        LAST_DAY,
                        "--strict",
                        "--no-report",
                        "--out",
                        out)
                .succeeded();
        List<String> seen = Csv.read(out, "stations").texts("last_seen");
        if (seen.size() != stations || !seen.stream().allMatch(time -> time.startsWith(LAST_DAY.toString()))) {
            throw new IllegalStateException("not every station was watched up to " + LAST_DAY);
        }
    }
}
