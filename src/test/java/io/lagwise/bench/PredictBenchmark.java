package io.lagwise.bench;

import static org.apache.spark.sql.functions.col;

import io.lagwise.testing.Call;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** predict on a network as Parquet, beside a Spark job that reads, groups and writes as many columns. */
final class PredictBenchmark {
    static final String HEAP = "4g";

    private PredictBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int stations = Timing.scaled(1000);
        try (Workspace workspace = new Workspace()) {
            Path data = workspace.simulate("river", stations, 10_000, "parquet");
            Path models = workspace.folder().resolve("models");
            Path out = workspace.folder().resolve("out");
            // The models are fitted to the first two years, since fitting takes far longer than what is timed.
            Path start = workspace.simulate("river", stations, 730, "parquet");
            Call.on("fit", start, models, "--x rain,evaporation --y flow --strict --no-report")
                    .succeeded();
            double ours = Timing.median(
                    1,
                    () -> Call.on("predict", data, out, "--model " + models + " --format parquet --strict --no-report")
                            .succeeded());
            StructField[] columns = workspace
                    .spark()
                    .read()
                    .parquet(out.resolve("predictions.parquet").toString())
                    .schema()
                    .fields();
            double floor = Timing.median(
                    1,
                    () -> copy(
                            workspace.spark(), data, columns, workspace.folder().resolve("floor")));
            Timing.atMost(
                    String.format(Locale.ROOT, "predict on %,d stations of 10,000 rows", stations),
                    ours,
                    "reading, grouping and writing " + columns.length + " columns",
                    floor,
                    2);
        }
    }

    /** Its numbers have all their digits, as predictions do, or Parquet would pack them into a dictionary. */
    private static void copy(SparkSession spark, Path data, StructField[] columns, Path out) {
        Dataset<Row> rows = spark.read()
                .parquet(data.toString())
                .repartition(col("station"))
                .sortWithinPartitions("station", "time");
        String[] cells = new String[columns.length];
        for (int c = 0; c < cells.length; c++) {
            String name = columns[c].name();
            cells[c] = switch (name) {
                case "station", "time" -> name;
                case "observed" -> "flow AS observed";
                default ->
                    (columns[c].dataType().equals(DataTypes.DoubleType)
                                    ? "(flow + 1) * (evaporation + " + c + ") + rain"
                                    : "CAST(1 AS " + columns[c].dataType().sql() + ")")
                            + " AS " + name;
            };
        }
        rows.selectExpr(cells).write().mode(SaveMode.Overwrite).parquet(out.toString());
    }
}
