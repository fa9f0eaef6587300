package io.lagwise.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.option.Arguments;
import io.lagwise.output.KeyedTable;
import io.lagwise.run.Context;
import io.lagwise.run.Methods;
import io.lagwise.run.Pipeline;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Simulation;
import io.lagwise.run.Step;
import io.lagwise.series.Block;
import io.lagwise.series.Fn;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.simulate.Systems;
import io.lagwise.spark.Lagwise;
import io.lagwise.spark.Results;
import io.lagwise.spark.RunOptions;
import io.lagwise.testing.Call;
import io.lagwise.testing.FaultyFileSystem;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkEngineTest {
    @TempDir
    Path folder;

    @Test
    void theUsersSettingsWinAndNoneOfTheEmbeddedOnesReachACluster() {
        Arguments run = Arguments.NONE.with(
                RunKeys.CONF, List.of("spark.shuffle.compress=true", "spark.sql.parquet.outputTimestampType=INT96"));
        SparkConf embedded = new SparkEngine(run, null).settings();
        assertThat(embedded.get("spark.driver.host")).isEqualTo("127.0.0.1");
        assertThat(embedded.get("spark.shuffle.compress")).isEqualTo("true");
        SparkConf cluster = new SparkEngine(run.with(RunKeys.MASTER, List.of("yarn")), null).settings();
        assertThat(cluster.contains("spark.driver.host")).isFalse();
        assertThat(cluster.contains("spark.shuffle.spill.compress")).isFalse();
        assertThat(cluster.get("spark.sql.parquet.outputTimestampType")).isEqualTo("INT96");
    }

    private static SparkEngine onCluster(String... settings) {
        return new SparkEngine(
                Arguments.NONE.with(RunKeys.MASTER, List.of("yarn")).with(RunKeys.CONF, List.of(settings)), null);
    }

    @Test
    void theExecutorsHeapLimitsAFitThatRunsThere() {
        String data = SparkHome.CATCHMENTS.toString();
        Method irf = Methods.named("irf");
        BiFunction<String, String, Pipeline> plan = (memory, execution) -> new Pipeline(
                List.of(Step.single(
                        irf,
                        List.of(data),
                        Arguments.of(
                                "irf",
                                Methods.options(irf),
                                Map.of("x", "rain", "y", "flow", "lags", "0..20000", "execution", execution)))),
                Context.silent(onCluster("spark.executor.memory=" + memory)));
        assertThat(plan.apply("16g", "auto").describe()).hasSize(1);
        assertThat(plan.apply("8g", "auto").describe()).hasSize(1);
        assertThatThrownBy(() -> plan.apply("4g", "auto")).hasMessageContaining("the limit with 4096 MB");
        assertThatThrownBy(() -> plan.apply("16g", "blocks"))
                .hasMessageContaining("the limit with " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
    }

    @Test
    void aDriverInTheClusterHasItsContextBeforeItWaitsForAFolder() {
        SharedSpark.session().stop();
        try (SparkEngine engine =
                new SparkEngine(Arguments.NONE.with(RunKeys.CONF, List.of("spark.submit.deployMode=cluster")), null)) {
            Method inspect = Methods.named("inspect");
            new Pipeline(
                    List.of(Step.single(inspect, List.of(SparkHome.CATCHMENTS.toString()), Arguments.NONE)),
                    Context.silent(engine));
            assertThat(SparkSession.getDefaultSession().isDefined()).isTrue();
        }
    }

    @Test
    void aJobFilesSettingsHoldForTheFileSystemThatItCameFrom() throws IOException {
        Path job = Files.writeString(
                folder.resolve("job.yaml"), """
                data: %s
                out: faulty://jobs%s
                conf: {spark.hadoop.faulty.full: report.html}
                analyses: {a: {command: inspect}}
                """.formatted(SparkHome.CATCHMENTS, folder.resolve("out")));
        Call call = Call.of(
                "run",
                "faulty://jobs" + job,
                "--conf",
                "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName());
        assertThat(call.err()).contains("No space left on device");
    }

    /** Slips in the station a, in a pass or in the rows that it makes of each block. */
    private record Slipping(
            String name, List<Need> needs, List<Field> stationFields, List<Table> tables, boolean inPass)
            implements Analysis {
        @Override
        public void analyse(Series series, Findings findings) {
            int divisor = series.layout().station().equals("a") ? 0 : 1;
            Table table = tables.get(0);
            Fn<Block, Rows> rows = block -> {
                Rows made = new Rows(table);
                made.add(block.length() / divisor);
                return made;
            };
            if (inPass) {
                findings.rows(table).append(series.blocks(Overlap.NONE).pass(rows, Rows::append));
            } else {
                findings.addPerBlock(table, series.blocks(Overlap.NONE), rows);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInternalErrorInBlocksFailsItsStationAlone(boolean inPass) {
        Dataset<Row> readings = SharedSpark.session()
                .range(0, 20, 1, 1)
                .selectExpr("if(id < 10, 'a', 'b') as station", "timestamp_seconds(id) as time", "sin(id) as level");
        Analysis slipping = new Slipping(
                "slip",
                List.of(Need.number("level")),
                List.of(),
                List.of(Table.of("sizes", Field.whole("size"))),
                inPass);
        try (Results results = Lagwise.of(readings)
                .with(RunOptions.defaults().withExecution(RunOptions.Execution.BLOCKS))
                .run(slipping)) {
            assertThat(results.stations().get(0).message()).contains("internal error", "/ by zero");
            assertThat(results.table("sizes").collectAsList()).containsExactly(RowFactory.create("b", 10L));
        }
    }

    @Test
    void parquetRowsThatStayedOnAnExecutorsDiskAreMissed() throws IOException {
        SparkEngine engine = new SparkEngine(Arguments.NONE, SharedSpark.session());
        KeyedTable table = new Simulation(Systems.named("gamma"), 2, 50, 1).data(engine.scheduler());
        URI place = engine.storage().resolve(folder.resolve("data").toString());
        engine.writeParquet(table, place);
        ParquetWriter.requireAllRows(table, engine.storage(), place);
        Files.delete(folder.resolve("data")
                .resolve(Folders.names(folder.resolve("data")).stream()
                        .filter(name -> name.startsWith("part-"))
                        .findFirst()
                        .orElseThrow()));
        assertThatThrownBy(() -> ParquetWriter.requireAllRows(table, engine.storage(), place))
                .hasMessageContaining("50 of the 100 rows");
    }
}
