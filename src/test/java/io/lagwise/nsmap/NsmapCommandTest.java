package io.lagwise.nsmap;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NsmapCommandTest {
    private static final List<String> TABLES = List.of(
            "stations", "embeddings", "surrogates", "prediction_sample", "predictions", "coefficients", "forecast");

    @TempDir
    Path folder;

    private Path network() throws IOException {
        return Csv.write(
                folder.resolve("network.csv"),
                new TreeMap<>(Map.of(
                        "drifting", station(Evaluations.simulated("logistic-drifting", 320, 1)),
                        "sensor", station(Evaluations.simulated("ar1-stationary", 100, 2)),
                        "stuck", station(new double[100]))));
    }

    private static Map<String, double[]> station(double[] y) {
        return new TreeMap<>(Map.of("y", y, "x", Evaluations.simulated("ar1-stationary", y.length, 9)));
    }

    @Test
    void writesTheSameTablesInOneTaskAndAcrossTheCluster() throws IOException {
        Path tasks = folder.resolve("tasks");
        Path spread = folder.resolve("spread");
        String options = "--y y --x x --max-embedding 2 --surrogates 29 --predictions --no-report --execution ";
        Call call = Call.on("nsmap", network(), tasks, options + "stations").succeeded();
        Call.on("nsmap", network(), spread, options + "blocks --block-rows 70").succeeded();
        for (String table : TABLES) {
            assertThat(spread.resolve(table + ".csv")).hasSameTextualContentAs(tasks.resolve(table + ".csv"));
        }

        assertThat(call.out()).contains("the dynamics of y are changing (p = 0.033)", "steps of the past");
        Csv stations = Csv.read(tasks, "stations");
        assertThat(String.join(" ", stations.header()))
                .startsWith(
                        "station status message rows embedding theta delta r2 stationary_window gain p_value verdict"
                                + " mean_theta nonlinear_gain nonlinear_p_value");
        assertThat(stations.texts("verdict")).containsExactly("nonstationary", "stationary", "");
        assertThat(stations.where("status", "failed").texts("message"))
                .singleElement()
                .asString()
                .contains("constant");
        assertThat(String.join(" ", Csv.read(tasks, "embeddings").header()))
                .startsWith("station embedding theta delta log_likelihood dof smap_theta smap_log_likelihood");
        assertThat(drifting(tasks, "surrogates").rows()).hasSize(29);
        assertThat(drifting(tasks, "predictions").rows()).hasSize(318);
        assertThat(drifting(tasks, "prediction_sample").rows())
                .hasSize(NsmapTables.SAMPLE_ROWS)
                .isSubsetOf(drifting(tasks, "predictions").rows());
        assertThat(drifting(tasks, "coefficients").where("time", "2").texts("term"))
                .startsWith("intercept", "x", "y");
        assertThat(drifting(tasks, "forecast").texts("time")).containsExactly("320");
    }

    private static Csv drifting(Path results, String table) {
        return Csv.read(results, table).where("station", "drifting");
    }

    @Test
    void aDataFrameGivesWhatTheArrayGives() {
        double[] series = Evaluations.simulated("food-chain-drifting", 100, 1);
        Dataset<Row> readings = SharedSpark.session()
                .createDataFrame(
                        IntStream.range(0, series.length)
                                .mapToObj(s -> RowFactory.create(s, series[s]))
                                .toList(),
                        StructType.fromDDL("step INT, plankton DOUBLE"));
        NsmapOptions options = NsmapOptions.defaults().withSurrogates(19).withSeed(7);
        NsmapResult expected = Nsmap.fit(series, options);
        try (Results results = Lagwise.of(readings).run(new NsmapAnalysis("plankton", List.of(), options))) {
            Row row =
                    results.table("stations").select("gain", "delta", "p_value").first();
            assertThat(new double[] {row.getDouble(0), row.getDouble(1), row.getDouble(2)})
                    .containsExactly(expected.gain(), expected.delta(), expected.pValue());
            assertThat(results.tableNames()).contains("prediction_sample").doesNotContain("predictions");
        }
    }

    @Test
    void aWrongCallIsRefused() throws IOException {
        Path data = network();
        Map.of(
                        "--theta -1", "--theta",
                        "--delta NaN", "--delta",
                        "--tau 0", "--tau",
                        "--horizon 0", "--horizon",
                        "--exclusion -1", "--exclusion",
                        "--surrogates -1", "--surrogates",
                        "--max-embedding 1000", "from 1 to 50",
                        "--max-embedding 2 --embedding 3", "above --max-embedding",
                        "--x y", "is the target",
                        "--x x,x", "twice")
                .forEach((options, words) -> Call.on("nsmap", data, folder.resolve("out"), "--y y " + options)
                        .refused(words));
    }

    @Test
    void aStationGetsTheClusterWhenStationsAreFewAndWorkIsPlenty() {
        NsmapAnalysis analysis = new NsmapAnalysis("y", List.of(), NsmapOptions.defaults());
        assertThat(analysis.spreads(1000, 3000, 16)).isTrue();
        assertThat(analysis.spreads(1000, 100_000, 16)).isFalse();
        assertThat(analysis.spreads(60, 60, 16)).isFalse();
    }
}
