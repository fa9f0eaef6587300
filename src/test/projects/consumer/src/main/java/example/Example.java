package example;

import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.spark.Lagwise;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Finds, through each API, that flow is twice the rain of one step before. */
public final class Example {
    public static void main(String[] arguments) {
        Random random = new Random(1);
        double[] rain = random.doubles(500).toArray();
        double[] flow = new double[rain.length];
        List<Row> rows = new ArrayList<>();
        for (int step = 0; step < rain.length; step++) {
            flow[step] = (step == 0 ? 0 : 2 * rain[step - 1]) + 0.001 * random.nextGaussian();
            rows.add(RowFactory.create(step, rain[step], flow[step]));
        }
        IrfOptions options = IrfOptions.lags(0, 3);

        double fromArrays = Irf.fit(flow, Map.of("rain", rain), options).response("rain").irf()[1];
        System.out.printf(Locale.ROOT, "arrays: %.2f%n", fromArrays);

        SparkSession spark = SparkSession.builder()
                .master("local[1]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
        Dataset<Row> readings = spark.createDataFrame(rows, StructType.fromDDL("step int, rain double, flow double"));
        Dataset<Row> responses = Lagwise.of(readings).irf("flow", List.of("rain"), options).table("irf");
        System.out.printf(Locale.ROOT, "DataFrame: %.2f%n", responses.where("lag = 1").select("irf").first().getDouble(0));
        spark.stop();
    }
}
