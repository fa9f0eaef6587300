package io.lagwise.cli;

import io.lagwise.fault.UsageException;
import io.lagwise.output.ResultFolder;
import java.io.IOException;
import java.io.PrintWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Spark, started when it is first needed, so that a wrong call is refused at once. */
final class Engine implements AutoCloseable {
    private final RunFlags flags;
    private final PrintWriter err;
    private @Nullable SparkSession session;
    private @Nullable ProgressBar progress;
    private boolean owned;

    Engine(RunFlags flags, PrintWriter err) {
        this.flags = flags;
        this.err = err;
        if (SparkSession.getDefaultSession().isEmpty()) {
            SparkLog.configure(err, flags.verbose, !flags.quiet && !embedded(master()));
        }
    }

    private String master() {
        return flags.master != null
                ? flags.master
                : flags.conf.getOrDefault("spark.master", System.getProperty("spark.master", "local[*]"));
    }

    private static boolean embedded(String master) {
        return master.matches("local(\\[.*)?");
    }

    /** Our defaults, under whatever spark-submit and the user set. */
    SparkConf settings() {
        SparkConf conf = new SparkConf();
        flags.conf.forEach(conf::set);
        conf.setMaster(master())
                .setIfMissing("spark.app.name", "lagwise")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
                .setIfMissing("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
        if (embedded(master())) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.maxResultSize", "0")
                    // Spark would end this JVM without a word when a task runs out of memory.
                    .setIfMissing("spark.executor.killOnFatalError.depth", "0")
                    // Packed doubles hardly compress, and here they cross no network.
                    .setIfMissing("spark.shuffle.compress", "false")
                    .setIfMissing("spark.shuffle.spill.compress", "false");
        } else if (!conf.contains("spark.submit.deployMode")) {
            // No spark-submit has sent the jar to the executors.
            String jars = String.join(",", JavaSparkContext.jarOfClass(Engine.class));
            conf.set("spark.jars", conf.contains("spark.jars") ? conf.get("spark.jars") + "," + jars : jars);
        }
        return conf;
    }

    /** Hadoop's settings, without starting Spark. */
    Configuration hadoop() {
        Configuration hadoop = SparkSession.getDefaultSession().isEmpty()
                ? new Configuration()
                : new Configuration(
                        SparkSession.getDefaultSession().get().sparkContext().hadoopConfiguration());
        for (Tuple2<String, String> setting : settings().getAllWithPrefix("spark.hadoop.")) {
            hadoop.set(setting._1(), setting._2());
        }
        return hadoop;
    }

    /** Takes the result folder. */
    ResultFolder folder() throws IOException {
        return ResultFolder.open(flags.out, hadoop(), flags.quiet ? notice -> {} : err::println);
    }

    SparkSession spark() {
        if (session == null) {
            owned = SparkSession.getDefaultSession().isEmpty();
            session = owned ? start() : SparkSession.getDefaultSession().get();
            if (!flags.quiet && !flags.verbose && ProgressBar.onTerminal()) {
                progress = new ProgressBar(JavaSparkContext.fromSparkContext(session.sparkContext()), err);
            }
        }
        return session;
    }

    private SparkSession start() {
        try {
            return SparkSession.builder().config(settings()).getOrCreate();
        } catch (Exception e) {
            String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            if (message.contains("Master URL")
                    || message.contains("number of threads")
                    || message.contains("0 threads")) {
                throw new UsageException(
                        "--master: " + message + ". Give local[N] or spark://HOST:PORT, or use spark-submit");
            }
            if (e instanceof IllegalArgumentException) {
                throw new UsageException("Spark refuses its settings: " + message);
            }
            throw e;
        }
    }

    @Override
    public void close() {
        if (progress != null) {
            progress.close();
        }
        if (session != null && owned) {
            session.stop();
        }
    }
}
