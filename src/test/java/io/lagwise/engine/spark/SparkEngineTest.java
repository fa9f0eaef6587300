package io.lagwise.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.option.Arguments;
import io.lagwise.output.KeyedTable;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Simulation;
import io.lagwise.simulate.Systems;
import io.lagwise.testing.Folders;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
