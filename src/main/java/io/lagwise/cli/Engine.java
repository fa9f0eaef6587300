package io.lagwise.cli;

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
    }

    /** Our defaults, under whatever spark-submit and the user set. */
    private SparkConf settings() {
        SparkConf conf = new SparkConf();
        flags.conf.forEach(conf::set);
        if (flags.master != null) {
            conf.setMaster(flags.master);
        }
        conf.setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.app.name", "lagwise")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.maxResultSize", "0")
                    // Packed doubles hardly compress, and here they cross no network.
                    .setIfMissing("spark.shuffle.compress", "false")
                    .setIfMissing("spark.shuffle.spill.compress", "false");
        }
        return conf;
    }

    /** Hadoop's settings, without starting Spark. */
    Configuration hadoop() {
        Configuration hadoop = new Configuration();
        for (Tuple2<String, String> setting : settings().getAllWithPrefix("spark.hadoop.")) {
            hadoop.set(setting._1(), setting._2());
        }
        return hadoop;
    }

    SparkSession spark() {
        if (session == null) {
            owned = SparkSession.getDefaultSession().isEmpty();
            if (owned) {
                org.apache.logging.log4j.core.config.Configurator.setRootLevel(
                        flags.verbose ? org.apache.logging.log4j.Level.INFO : org.apache.logging.log4j.Level.OFF);
            }
            session = owned
                    ? SparkSession.builder().config(settings()).getOrCreate()
                    : SparkSession.getDefaultSession().get();
            if (!flags.quiet && !flags.verbose && ProgressBar.onTerminal()) {
                progress = new ProgressBar(JavaSparkContext.fromSparkContext(session.sparkContext()), err);
            }
        }
        return session;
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
