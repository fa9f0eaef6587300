package io.lagwise.bench;

import io.lagwise.simulate.Systems;
import io.lagwise.testing.Call;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The whole warm Spark job on a million rows and 1,000 lags, beside MLlib's normal solver on lagged vectors. */
final class MllibBenchmark {
    static final String HEAP = "8g";
    private static final int ROWS = 1_000_000;
    private static final int LAGS = 1000;

    private MllibBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        SparkSession spark = SharedSpark.session();
        Path folder = Files.createTempDirectory(Path.of("target"), "benchmark");
        Call.of("simulate", "gamma", "--rows", ROWS, "--format", "parquet", "--out", folder.resolve("in"))
                .succeeded();
        Path data = folder.resolve("in/data.parquet");
        double ours = Timing.median(
                5,
                () -> Call.on("irf", data, folder.resolve("out"), "--x x --y y --ar-order 2 --lags " + LAGS)
                        .succeeded());
        mllib(spark, ROWS / 50);
        Timing.faster("irf, from Parquet to tables", ours, "MLlib", Timing.once(() -> mllib(spark, ROWS)), 20);
        spark.stop();
        org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
    }

    /** MLlib reads no file and needs no shuffle: its vectors are cut from arrays in memory. */
    private static void mllib(SparkSession spark, int rows) {
        Map<String, double[]> record = Systems.named("gamma").sample(rows, 1);
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Broadcast<double[][]> series = context.broadcast(new double[][] {record.get("x"), record.get("y")});
        JavaRDD<Row> lagged = context.parallelize(List.of(0, 1), 2)
                .flatMap(half -> IntStream.range(Math.max(LAGS + 2, half * rows / 2), (half + 1) * rows / 2)
                        .mapToObj(j -> {
                            double[] features = new double[LAGS + 5];
                            System.arraycopy(series.value()[0], j - LAGS - 2, features, 0, LAGS + 3);
                            System.arraycopy(series.value()[1], j - 2, features, LAGS + 3, 2);
                            return RowFactory.create(series.value()[1][j], Vectors.dense(features));
                        })
                        .iterator());
        StructType schema =
                new StructType().add("label", DataTypes.DoubleType).add("features", SQLDataTypes.VectorType());
        new LinearRegression().setSolver("normal").fit(spark.createDataFrame(lagged, schema));
    }
}
