package io.lagwise.bench;

import io.lagwise.testing.Call;
import io.lagwise.testing.Cluster;
import io.lagwise.testing.SharedSpark;
import io.lagwise.testing.SparkHome;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/**
 * Two executors of one core against one, on a standalone cluster, on both paths. Each worker is pinned to a core where
 * taskset exists, or a lone executor would compile and collect garbage on the core that it is not meant to have.
 */
final class ExecutorsBenchmark {
    static final String HEAP = "2g";

    private static final String IRF = "--x x --y y --lags 0..500 --ar-order 2 --no-report --quiet --execution ";

    private ExecutorsBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path work =
                Files.createDirectories(Path.of("target/benchmark-executors").toAbsolutePath());
        Map<String, Path> data = new LinkedHashMap<>();
        data.put("stations", simulate(work, 128, 50_000));
        data.put("blocks", simulate(work, 1, 8_000_000));
        SharedSpark.session().stop();

        boolean pinned = Files.isExecutable(Path.of("/usr/bin/taskset"));
        try (Cluster cluster = new Cluster(SparkHome.of(4), work, worker -> pinned ? pin(worker) : List.of())) {
            Map<String, Double> one = time(cluster, 1, data, work);
            Map<String, Double> two = time(cluster, 2, data, work);
            data.keySet()
                    .forEach(path -> Timing.faster(
                            "irf in " + path + " on two executors", two.get(path), "on one", one.get(path), 1.7));
        }
    }

    /** The worker's own among the cores that this process may use. */
    private static List<String> pin(int worker) {
        try {
            String allowed = Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("Cpus_allowed:"))
                    .findFirst()
                    .orElseThrow();
            java.math.BigInteger mask = new java.math.BigInteger(allowed.replaceAll(".*:|[\\s,]", ""), 16);
            int[] cores =
                    IntStream.range(0, mask.bitLength()).filter(mask::testBit).toArray();
            return List.of("taskset", "-c", Integer.toString(cores[worker % cores.length]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path simulate(Path work, int stations, int rows) {
        Path out = work.resolve(stations + "x" + rows);
        Call.of(
                        "simulate",
                        "gamma",
                        "--stations",
                        stations,
                        "--rows",
                        rows,
                        "--format",
                        "parquet",
                        "--no-report",
                        "--out",
                        out)
                .succeeded();
        return out.resolve("data.parquet");
    }

    /** The whole command on each path, from reading to publishing, once the executors are warm. */
    private static Map<String, Double> time(Cluster cluster, int executors, Map<String, Path> data, Path work)
            throws IOException {
        String classes = Path.of("target/classes").toAbsolutePath()
                + File.pathSeparator
                + Files.readString(Path.of("target/classpath")).strip();
        SparkSession spark = SparkSession.builder()
                .config(SharedSpark.conf()
                        .setMaster(cluster.url())
                        .set("spark.cores.max", Integer.toString(executors))
                        .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                        .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "900s")
                        .set("spark.executor.memory", "3g")
                        .set("spark.executor.extraClassPath", classes))
                .getOrCreate();
        Map<String, Double> seconds = new HashMap<>();
        data.forEach((path, file) -> seconds.put(
                path,
                Timing.median(
                        3,
                        () -> Call.on("irf", file, work.resolve("out"), IRF + path)
                                .succeeded())));
        spark.stop();
        return seconds;
    }
}
