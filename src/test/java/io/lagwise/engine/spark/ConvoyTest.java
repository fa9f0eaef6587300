package io.lagwise.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagwise.fault.Causes;
import io.lagwise.fault.StationException;
import io.lagwise.simulate.Systems;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvoyTest {
    private static final String IRF = "--x x --y y --lags 0..8 --predictions --engine spark --execution ";

    private final JavaSparkContext context =
            JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext());

    @TempDir
    Path folder;

    /** Jobs are numbered as they are submitted. */
    private int nextJob() throws Exception {
        var job = context.parallelize(List.of(1), 1).countAsync();
        job.get();
        return job.jobIds().get(0);
    }

    private int jobsInBlocks(Map<String, Map<String, double[]>> stations) throws Exception {
        Path data = Csv.write(folder.resolve("data.csv"), stations);
        int before = nextJob();
        Call.on("irf", data, folder.resolve("blocks"), IRF + "blocks --block-rows 170")
                .succeeded();
        return nextJob() - before;
    }

    @Test
    void manyStationsTakeTheJobsOfOneAndGiveWhatTasksGive() throws Exception {
        Map<String, Map<String, double[]>> stations = new TreeMap<>();
        Map<String, double[]> sample = Systems.named("gamma").sample(600, 1);
        stations.put("a", sample);
        int alone = jobsInBlocks(stations);
        for (int copy = 1; copy <= 5; copy++) {
            double factor = copy == 3 ? 0 : -copy;
            stations.put(
                    "b" + copy,
                    Map.of(
                            "x",
                            sample.get("x"),
                            "y",
                            Arrays.stream(sample.get("y")).map(y -> factor * y).toArray()));
        }
        assertThat(jobsInBlocks(stations)).isEqualTo(alone);
        Call.on("irf", folder.resolve("data.csv"), folder.resolve("tasks"), IRF + "stations")
                .succeeded();
        assertThat(Csv.read(folder.resolve("blocks"), "stations")
                        .where("status", "failed")
                        .texts("station"))
                .containsExactly("b3");
        for (String table : List.of("stations", "irf", "predictions")) {
            Csv.read(folder.resolve("blocks"), table).assertCloseTo(Csv.read(folder.resolve("tasks"), table), 1e-8);
        }
    }

    private int sum(Convoy.Seat seat, int first, RuntimeException atTwenty) {
        return seat.aggregate(
                context.parallelize(List.of(first, first + 1), 2),
                value -> {
                    if (value == 20) {
                        throw atTwenty;
                    }
                    return value;
                },
                Integer::sum);
    }

    @Test
    void aFaultInASharedJobIsOneStationsAlone() {
        List<String> ends = new ArrayList<>();
        StationException fault = new StationException("broken");
        Convoy.run(IntStream.of(10, 20, 30)
                .<Consumer<Convoy.Seat>>mapToObj(first -> seat -> {
                    try {
                        ends.add("" + sum(seat, sum(seat, first, fault), fault));
                    } catch (Exception e) {
                        ends.add(Causes.find(e, StationException.class)
                                .orElseThrow()
                                .getMessage());
                    }
                })
                .toList());
        assertThat(ends).containsExactly("broken", "43", "123");
    }

    @Test
    void anyOtherFaultEndsTheRun() {
        RuntimeException fault = new IllegalStateException("no disk");
        for (boolean alone : new boolean[] {false, true}) {
            assertThatThrownBy(() -> Convoy.run(
                            List.of(seat -> sum(seat, 10, fault), seat -> sum(alone ? seat.leave() : seat, 20, fault))))
                    .isInstanceOf(SparkException.class)
                    .hasMessageContaining("no disk");
        }
    }
}
