package io.lagwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lagwise.engine.local.LocalEngine;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.DataFiles;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.run.Methods;
import io.lagwise.testing.Call;
import io.lagwise.testing.Child;
import io.lagwise.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which engine runs, and that it makes no difference. */
class EnginesTest {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static Path data;

    @BeforeAll
    static void simulate() {
        Call.of("simulate", "gamma", "--stations", 3, "--rows", 400, "--out", shared)
                .succeeded();
        data = shared.resolve("data.csv");
        Call.on("fit", data, shared.resolve("models"), "--x x --y y --no-report")
                .succeeded();
    }

    private static String engine(Path out) throws IOException {
        return new ObjectMapper()
                .readTree(out.resolve("run.json").toFile())
                .get("engine")
                .asText();
    }

    static Stream<String> commands() {
        return Main.commands(Methods.ALL).stream().map(Command::name);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandGivesTheSameTablesOnBoth(String command) throws IOException {
        Path job = Files.writeString(
                folder.resolve("job.yaml"),
                "data: " + data
                        + "\nx: x\ny: y\nlags: 0..4h\nanalyses: {a: {command: irf, window: 200}, b: {command: arx}}");
        Map<String, String> calls = new HashMap<>(Map.of(
                "inspect", "DATA",
                "diagnose", "DATA --x x --y y --lags 8",
                "irf", "DATA --x x --y y --lags 8 --predictions",
                "arx", "DATA --x x --y y --predictions",
                "nsmap", "DATA --y y --embedding 2 --surrogates 3 --to 2020-01-05",
                "noise", "DATA --y y --x y@1,x",
                "pulse", "DATA --y y --filter 0..1",
                "simulate", "gamma --stations 3 --rows 100",
                "run", "JOB"));
        calls.putAll(Map.of("fit", "DATA --x x --y y", "predict", "DATA --model MODEL", "watch", "DATA --model MODEL"));
        Map<String, Object> paths = Map.of("DATA", data, "JOB", job, "MODEL", shared.resolve("models"));
        assertThat(calls).as("a quick call of each command").containsKey(command);
        List<Object> words = Stream.of(calls.get(command).split(" "))
                .<Object>map(word -> paths.getOrDefault(word, word))
                .toList();
        for (String engine : List.of("local", "spark")) {
            Call.of(Child.flatten(command, words, "--strict", "--engine", engine, "--out", folder.resolve("out"))
                            .toArray())
                    .succeeded();
            Files.move(folder.resolve("out"), folder.resolve(engine));
            assertThat(engine(folder.resolve(engine))).isEqualTo(engine);
        }
        Folders.assertSameTables(folder.resolve("local"), folder.resolve("spark"));
    }

    @ParameterizedTest
    @CsvSource({
        "--format parquet, write Parquet",
        "--execution blocks, --execution blocks",
        "--conf spark.some=thing, --conf",
        "--master local[1], --master"
    })
    void whatLocalCannotDoGoesToSparkOrIsRefused(String options, String cause) throws IOException {
        Call.on("inspect", data, folder, options + " --engine local").refused(cause, "--engine spark");
        assertThat(folder).isEmptyDirectory();
        Call.on("inspect", data, folder, options + " --only s1 --no-report").succeeded();
        assertThat(engine(folder)).isEqualTo("spark");
    }

    @Test
    void theFilesDecideToo() throws IOException {
        Call.of("inspect", "file://" + data, "--out", folder).succeeded();
        assertThat(engine(folder)).isEqualTo("local");
        Call.of("inspect", "hdfs://127.0.0.1:1/a.csv", "--engine", "local", "--out", folder)
                .refused("hdfs://", "--engine spark");
        Path parquet = folder.resolve("parquet");
        Call.of("simulate", "gamma", "--rows", 50, "--format", "parquet", "--no-report", "--out", parquet)
                .succeeded();
        Call.on("inspect", parquet.resolve("data.parquet"), folder, "--engine local")
                .refused("Parquet", "--engine spark");
        assertThatThrownBy(() -> DataFiles.open(
                        List.of(data.toString()), ReadOptions.defaults(), new LocalEngine(Files.size(data))))
                .isInstanceOfSatisfying(
                        UsageException.class,
                        refusal -> assertThat(refusal.remedy()).isEqualTo(LocalEngine.USE_SPARK));
    }

    @Test
    void aLongStationInThreadsEqualsOneInATask() throws IOException {
        Call.of("simulate", "gamma", "--rows", 60_000, "--no-report", "--out", folder)
                .succeeded();
        for (String windows : List.of("60000", "25000")) {
            for (String way : List.of("auto", "stations")) {
                Call.on(
                                "irf",
                                folder.resolve("data.csv"),
                                folder.resolve(way),
                                "--x x --y y --lags 3 --ar-order 1 --block-rows 7000 --no-report --engine local --window "
                                        + windows + " --execution " + way)
                        .succeeded();
            }
            Folders.assertSameTables(folder.resolve("auto"), folder.resolve("stations"));
        }
    }

    @Test
    void theLocalEngineLoadsNoClassOfSparkOrHadoop() throws IOException {
        Path log = folder.resolve("loaded.log");
        Child.run(
                        folder,
                        Map.of(),
                        Child.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-Xlog:class+load:file=" + log,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "irf",
                        data,
                        "--x",
                        "x",
                        "--y",
                        "y",
                        "--lags",
                        "4")
                .succeeded();
        assertThat(Files.readString(log))
                .contains(" io.lagwise.engine.local.")
                .doesNotContain(" org.apache.spark.", " org.apache.hadoop.", " scala.");
    }
}
