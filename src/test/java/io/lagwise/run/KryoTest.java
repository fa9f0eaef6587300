package io.lagwise.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kryo cannot rebuild records or immutable lists, so none may travel through Spark's serializer. */
class KryoTest {
    @TempDir
    Path folder;

    private void run(Path data, String name) {
        String fit =
                "--x rain --y flow --lags 0..4 --engine spark --no-report --strict --predictions --step 2h --aggregate rain=sum ";
        Call.on("irf", data, folder.resolve(name + 0), fit).succeeded();
        Call.on(
                        "irf",
                        data,
                        folder.resolve(name + 1),
                        fit + "--ar-order 1 --execution blocks --block-rows 150 --window 100,280")
                .succeeded();
    }

    @Test
    void bothWaysOfRunningGiveTheSameUnderKryo() throws IOException {
        List<String> lines = RunnerTest.lines("a", 600, new Random(1));
        Collections.shuffle(lines, new Random(2));
        Path data =
                Files.writeString(folder.resolve("data.csv"), "station,time,rain,flow\n" + String.join("\n", lines));
        run(data, "java");
        SharedSpark.session().stop();
        // With next to no memory for storage, all that is cached goes through the serializer too.
        SparkSession kryo = SparkSession.builder()
                .config(SharedSpark.conf()
                        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                        .set("spark.storage.unrollMemoryThreshold", Long.toString(1L << 40)))
                .getOrCreate();
        try {
            run(data, "kryo");
            assertThat(kryo.sparkContext().env().serializer())
                    .isInstanceOf(org.apache.spark.serializer.KryoSerializer.class);
        } finally {
            kryo.stop();
        }
        for (int call = 0; call < 2; call++) {
            for (String table : List.of("stations", "irf", "predictions")) {
                Csv.read(folder.resolve("kryo" + call), table)
                        .assertCloseTo(Csv.read(folder.resolve("java" + call), table), 1e-9);
            }
        }
    }
}
