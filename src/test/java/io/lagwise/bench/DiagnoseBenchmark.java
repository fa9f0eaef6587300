package io.lagwise.bench;

import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import io.lagwise.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/** A simulated network of 1,000 stations: the time of diagnose beside that of irf, and its false and missed flags. */
final class DiagnoseBenchmark {
    private static final List<String> FLAGS = List.of("responds", "nonlinear", "drifting");

    private DiagnoseBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "benchmark");
        Call.of("simulate", "network", "--stations", 1000, "--format", "parquet", "--out", folder.resolve("in"))
                .succeeded();
        Path data = folder.resolve("in/data.parquet");
        String options = "--x rain --y flow --lags 0..60";
        double irf = Timing.median(
                3, () -> Call.on("irf", data, folder.resolve("irf"), options).succeeded());
        Timing.atMost(
                "diagnose",
                Timing.median(
                        1,
                        () -> Call.on("diagnose", data, folder.resolve("out"), options)
                                .succeeded()),
                "irf",
                irf,
                10);

        List<Row> truth = SharedSpark.session()
                .read()
                .parquet(folder.resolve("in/truth.parquet").toString())
                .orderBy("station")
                .collectAsList();
        List<Map<String, String>> found =
                Csv.read(folder.resolve("out"), "stations").rows();
        BiPredicate<Integer, String> right = (s, flag) ->
                truth.get(s).getAs(flag).toString().equals(found.get(s).get(flag));
        for (String flag : FLAGS) {
            for (boolean is : new boolean[] {false, true}) {
                int[] such = IntStream.range(0, 1000)
                        .filter(s -> truth.get(s).<Boolean>getAs(flag) == is)
                        .toArray();
                System.out.println(flag + (is ? " missed: " : " false: ")
                        + Arrays.stream(such).filter(s -> !right.test(s, flag)).count() + " of " + such.length);
            }
        }
        System.out.println("all three right: "
                + IntStream.range(0, 1000)
                        .filter(s -> FLAGS.stream().allMatch(flag -> right.test(s, flag)))
                        .count() + " of 1000");
        SharedSpark.session().stop();
        org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
    }
}
