package io.lagwise.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.holdenkarau.spark.testing.JavaDatasetSuiteBase;
import io.lagwise.arx.ArxOptions;
import io.lagwise.diagnose.DiagnoseOptions;
import io.lagwise.fault.UsageException;
import io.lagwise.grid.GridOptions;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.irf.Irf;
import io.lagwise.irf.IrfOptions;
import io.lagwise.irf.IrfResult;
import io.lagwise.noise.NoiseOptions;
import io.lagwise.nsmap.NsmapOptions;
import io.lagwise.pulse.PulseOptions;
import io.lagwise.regression.Response;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the manual's page on the APIs, and that all three doors give one result. */
class DoorsTest extends JavaDatasetSuiteBase {
    private static final long serialVersionUID = 1;

    @Override
    public SparkConf conf() {
        return SharedSpark.conf();
    }

    @Override
    public boolean enableHiveSupport() {
        return false;
    }

    /** The base class starts a context of its own, and a JVM can have only one. */
    @BeforeAll
    static void stopTheSharedSession() {
        SparkSession.getDefaultSession().foreach(session -> {
            session.stop();
            return session;
        });
    }

    @BeforeEach
    void start() {
        runBefore();
    }

    @AfterAll
    static void stop() {
        runAfterClass();
    }

    @Test
    void theCommandTheDataFrameAndTheArraysAgree(@TempDir Path folder) {
        SparkSession spark = sqlContext().sparkSession();
        Dataset<Row> readings =
                spark.read().option("header", true).option("inferSchema", true).csv("notebooks-data/catchments.csv");
        Results results = Lagwise.of(readings).irf("flow", List.of("rain"), IrfOptions.lags(0, 48));
        Dataset<Row> responses = results.table("irf");
        Dataset<Row> stations = results.table("stations");
        assertThat(stations.where("status = 'ok'").count()).isEqualTo(3);

        Call.on("irf", Path.of("notebooks-data/catchments.csv"), folder, "--x rain --y flow --lags 48 --format parquet")
                .succeeded();
        assertClose(spark.read().parquet(folder.resolve("irf.parquet").toString()), responses);

        Lagwise network = Lagwise.of(readings)
                .with(ReadOptions.defaults().withStation("station").withTime("time"))
                .with(GridOptions.defaults().withDuplicates(GridOptions.Duplicates.LAST))
                .with(RunOptions.defaults()
                        .withExecution(RunOptions.Execution.BLOCKS)
                        .withBlockRows(1000));
        assertClose(
                responses,
                network.irf("flow", List.of("rain"), IrfOptions.lags(0, 48)).table("irf"));
        assertClose(
                responses,
                Lagwise.of(readings.orderBy(rand(1)).repartition(3))
                        .irf("flow", List.of("rain"), IrfOptions.lags(0, 48))
                        .table("irf"));

        Csv first = Csv.read(Path.of("notebooks-data/catchments.csv")).where("station", "s1");
        double[] byArrays = Irf.fit(
                        first.numbers("flow"), Map.of("rain", first.numbers("rain")), IrfOptions.lags(0, 48))
                .response("rain")
                .irf();
        assertThat(responses.where("station = 's1'").orderBy("lag").select("irf").collectAsList().stream()
                        .mapToDouble(row -> row.getDouble(0))
                        .toArray())
                .containsExactly(byArrays, within(1e-12));
    }

    private void assertClose(Dataset<Row> expected, Dataset<Row> actual) {
        assertDataFrameApproximateEquals(
                expected.orderBy(col("station"), col("lag")).coalesce(1),
                actual.orderBy(col("station"), col("lag")).coalesce(1),
                1e-10);
    }

    @Test
    void theArrayExampleFindsTheGain() {
        Csv first = Csv.read(Path.of("notebooks-data/catchments.csv")).where("station", "s1");
        double[] rain = first.numbers("rain");
        double[] flow = first.numbers("flow");
        IrfResult fit =
                Irf.fit(flow, Map.of("rain", rain), IrfOptions.lags(0, 72).withLagKnots(15));
        Response response = fit.response("rain");
        double[] values = response.irf();
        double[] errors = response.se();
        double gain = response.summary(Response.Feature.GAIN).value();
        assertThat(values).hasSize(15).hasSameSizeAs(errors);
        assertThat(gain).isBetween(0.5, 0.7);
    }

    @Test
    void everyMethodHasItsDoor(@TempDir Path folder) {
        Lagwise network = Lagwise.of(sqlContext()
                .read()
                .option("header", true)
                .csv("notebooks-data/catchments.csv")
                .limit(600));
        List<String> rain = List.of("rain");
        List<Results> all = List.of(
                network.arx("flow", rain, ArxOptions.defaults()),
                network.nsmap(
                        "flow", rain, NsmapOptions.defaults().withEmbedding(1).withSurrogates(0)),
                network.noise("flow", List.of("flow@1", "rain"), NoiseOptions.defaults()),
                network.pulse("flow", PulseOptions.defaults().withFilter(0, 1)),
                network.diagnose("flow", rain, DiagnoseOptions.lags(0, 8)));
        assertThat(all)
                .extracting(results -> {
                    assertThat(results.save(folder.toString())).isTrue();
                    return new ObjectMapper()
                            .readTree(folder.resolve("run.json").toFile())
                            .get("command")
                            .asText();
                })
                .containsExactly("arx", "nsmap", "noise", "pulse", "diagnose");
        assertThat(all)
                .allSatisfy(results -> assertThat(
                                results.table("stations").where("status = 'ok'").count())
                        .isOne());
    }

    @Test
    void theKeysOfAJobFileSaveWhatTheCommandWould(@TempDir Path work) throws IOException {
        Dataset<Row> readings = sqlContext().read().option("header", true).csv("notebooks-data/catchments.csv");
        String folder = work.resolve("saved").toString();
        Results results = Lagwise.of(readings)
                .run("irf", Map.of("y", "flow", "x", List.of("rain"), "lags", "0..2d", "step", "2h"));
        results.save(folder);

        Call.on("irf", SparkHome.CATCHMENTS, work.resolve("typed"), "--y flow --x rain --lags 0..2d --step 2h")
                .succeeded();
        Folders.assertSameTables(Path.of(folder), work.resolve("typed"));
        JsonNode manifest =
                new ObjectMapper().readTree(Path.of(folder, "run.json").toFile());
        assertThat(manifest.at("/options/lags").asText()).isEqualTo("0..2d");
        assertThat(manifest.at("/defaults/max-ar-order").asText()).isEqualTo("12");
        assertThat(manifest.get("defaults").has("lags")).isFalse();
        Map.<String, Object>of(
                        "lag",
                        3,
                        "robust",
                        "maybe",
                        "ar-order",
                        List.of(1, 2),
                        "max-ar-order",
                        1.5,
                        "out",
                        "there",
                        "master",
                        "yarn")
                .forEach((key, value) -> assertThatThrownBy(
                                () -> Lagwise.of(readings).run("irf", Map.of("y", "flow", "x", "rain", key, value)))
                        .isInstanceOf(UsageException.class)
                        .hasMessageContaining(key));
        assertThatThrownBy(() -> Lagwise.of(readings).run("irf", Map.of("y", "flow")))
                .hasMessageContaining("needs the option 'x'");
    }
}
