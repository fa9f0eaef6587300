package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.noise.Noise;
import io.lagwise.noise.NoiseAnalysis;
import io.lagwise.noise.NoiseOptions;
import io.lagwise.noise.NoiseResult;
import io.lagwise.simulate.Systems;
import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoiseCommandTest {
    @TempDir
    Path folder;

    private Path ikeda() throws IOException {
        double[] flat = new double[2000];
        return Csv.write(
                folder.resolve("ikeda.csv"),
                Map.of("laser", Systems.named("ikeda-noisy").sample(2000, 1), "off", Map.of("x", flat, "y", flat)));
    }

    @Test
    void theCommandAndBothApisAgree() throws IOException {
        Path data = ikeda();
        Call call = Call.on("noise", data, folder.resolve("tasks"), "--y X --x x@1 --x Y@1 --exclusion 2 --seed 5")
                .succeeded();
        assertThat(call.out()).contains("the best model of x from x@1, y@1", "a nonlinear one could do better");
        Csv stations = Csv.read(folder.resolve("tasks"), "stations");
        assertThat(stations.texts("status")).containsExactly("ok", "failed");
        assertThat(stations.texts("message").get(1)).contains("'x' is constant");

        Map<String, double[]> columns = Systems.named("ikeda-noisy").sample(2000, 1);
        NoiseOptions options = NoiseOptions.defaults().withExclusion(2).withSeed(5);
        NoiseResult result = Noise.fit(columns, "x", List.of("x@1", "y@1"), options);
        double floor = result.floor().nonlinearRmse();
        Csv noise = Csv.read(folder.resolve("tasks"), "noise");
        assertThat(noise.header())
                .startsWith("station", "predictors", "names", "rows", "linear", "nonlinear", "nonlinear_se");
        assertThat(noise.texts("names")).containsExactly("", "x@1", "x@1,y@1");
        assertThat(noise.numbers("nonlinear_rmse")[2]).isEqualTo(floor);
        assertThat(Csv.read(folder.resolve("tasks"), "distribution")
                        .where("predictors", "2")
                        .numbers("gaussian"))
                .isSorted()
                .hasSize(result.floor().distribution().points().size());

        Dataset<Row> readings = SharedSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(data.toString());
        ColumnNames names = new ColumnNames(List.of(readings.columns()));
        Analysis analysis = new NoiseAnalysis(names, "x", List.of("x@1", "y@1"), options);
        Results results = Lagwise.of(readings).run(analysis);
        try (results) {
            assertThat(results.table("noise")
                            .where("predictors = 2")
                            .select("nonlinear_rmse")
                            .first()
                            .getDouble(0))
                    .isEqualTo(floor);
        }
    }

    @Test
    void aSpreadStationGivesTheSameTables() throws IOException {
        Path data = Csv.write(
                folder.resolve("long.csv"),
                Map.of("laser", Systems.named("ikeda-noisy").sample(30_000, 1)));
        String options = "--y x --x x@1,y@1 --exclusion 2 --execution ";
        Call.on("noise", data, folder.resolve("tasks"), options + "stations").succeeded();
        Call.on("noise", data, folder.resolve("blocks"), options + "blocks --block-rows 7000")
                .succeeded();
        for (String table : List.of("noise", "distribution", "plateau")) {
            Csv.read(folder.resolve("blocks"), table).assertCloseTo(Csv.read(folder.resolve("tasks"), table), 1e-6);
        }
    }

    @Test
    void simulatedLorenzDataNeedsThreeLags() {
        Call.of("simulate", "lorenz", "--out", folder.resolve("lorenz")).succeeded();
        Call.on("noise", folder.resolve("lorenz/data.csv"), folder.resolve("out"), "--y x --max-embedding 5")
                .succeeded();
        assertThat(Csv.read(folder.resolve("out"), "stations").texts("embedding"))
                .isEqualTo(Csv.read(folder.resolve("lorenz"), "truth").texts("embedding"));
        assertThat(Csv.read(folder.resolve("out"), "noise").texts("rows"))
                .hasSize(6)
                .containsOnly("1995");
    }

    @Test
    void wrongCallsAreRefused() throws IOException {
        Path data = ikeda();
        Map.of(
                        "--y x", "--max-embedding",
                        "--y x --x y --max-embedding 2", "not both",
                        "--y x --x x", "x@1",
                        "--y x --x y,y@0", "named twice",
                        "--y x --x z@1", "no column 'z'",
                        "--y x --max-embedding 33", "from 1 to 32",
                        "--y x --max-embedding 3 --no-subsets", "--no-subsets",
                        "--y x --x y --exclusion -1", "--exclusion",
                        "--y x --x y --max-rows 5", "at least 30",
                        "--y x --x y --max-pairs 5", "--max-pairs")
                .forEach((options, words) ->
                        Call.on("noise", data, folder.resolve("out"), options).refused(words));
    }
}
