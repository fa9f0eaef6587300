package io.lagwise.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** A standalone master and two workers of one core each, as processes on loopback. */
public final class Cluster implements AutoCloseable {
    /** Makes a job wait until it has an executor on each worker. */
    public static final List<String> BOTH_WORKERS = List.of(
            "--conf", "spark.cores.max=2",
            "--conf", "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf", "spark.scheduler.maxRegisteredResourcesWaitingTime=900s");

    private static final Pattern URL = Pattern.compile("Starting Spark master at (spark://127\\.0\\.0\\.1:\\d+)\\s");
    private static final List<String> PATIENT = List.of("-Dspark.worker.timeout=900", "-Dspark.network.timeout=900s");

    private final List<Child> workers = new ArrayList<>();
    private final Child master;
    private final String url;

    public Cluster(SparkHome spark, Path work) throws IOException {
        this(spark, work, worker -> List.of());
    }

    /** The prefix goes before each worker's command, and so also holds for its executors. */
    public Cluster(SparkHome spark, Path work, IntFunction<List<String>> prefix) throws IOException {
        this(spark, work, prefix, List.of("127.0.0.1", "127.0.0.1"));
    }

    /** Spark speculates only on another host, so each worker gets an address of loopback to itself. */
    public static Cluster onTwoHosts(SparkHome spark, Path work) throws IOException {
        return new Cluster(spark, work, worker -> List.of(), List.of("127.0.0.1", "127.0.0.2"));
    }

    private Cluster(SparkHome spark, Path work, IntFunction<List<String>> prefix, List<String> hosts)
            throws IOException {
        master = Child.start(
                work,
                spark.environment(),
                spark.command("master.Master", PATIENT, "-Dspark.master.rest.enabled=false"),
                "--host",
                "127.0.0.1",
                "--port",
                0,
                "--webui-port",
                0);
        try {
            master.await("the master", () -> master.output().contains("I have been elected leader"));
            url = URL.matcher(master.output())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            for (int i = 0; i < 2; i++) {
                workers.add(Child.start(
                        work,
                        spark.environment(),
                        prefix.apply(i),
                        spark.command("worker.Worker", PATIENT, "-Dspark.local.dir=" + work.resolve("scratch")),
                        "--host",
                        hosts.get(i),
                        "--webui-port",
                        0,
                        "-c",
                        1,
                        "-m",
                        "4g",
                        "-d",
                        work.resolve("worker-" + i),
                        url));
            }
            for (Child worker : workers) {
                worker.await("a worker", () -> worker.output().contains("Successfully registered with master"));
            }
        } catch (IOException | RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    public String url() {
        return url;
    }

    /** Kills one of this cluster's executors. */
    public void killExecutor(long id) {
        workers.stream()
                .flatMap(worker -> worker.descendant(id).stream())
                .findFirst()
                .orElseThrow()
                .destroyForcibly();
    }

    @Override
    public void close() throws IOException {
        master.close();
        for (Child worker : workers) {
            worker.close();
        }
    }
}
