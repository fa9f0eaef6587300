package io.lagwise.engine.spark;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.apache.spark.SparkConf;

/** Spark's log where the user has configured none: it goes through our error stream, which hides secrets. */
final class SparkLog extends AbstractAppender {
    private static final String NAME = "lagwise";

    private final PrintWriter err;
    private final boolean verbose;

    private SparkLog(PrintWriter err, boolean verbose) {
        super(NAME, null, null, true, Property.EMPTY_ARRAY);
        this.err = err;
        this.verbose = verbose;
    }

    /**
     * Shows everything if verbose; else a line for each warning, or nothing.
     *
     * @param warnings for a cluster, where they tell of lost executors and of resources that do not come
     */
    static void configure(PrintWriter err, boolean verbose, boolean warnings) {
        if (System.getProperty("spark.submit.deployMode") != null) {
            startSparksLogging();
        }
        LoggerContext context = LoggerContext.getContext(false);
        LoggerConfig root = context.getConfiguration().getRootLogger();
        boolean unconfigured = context.getConfiguration() instanceof DefaultConfiguration
                || String.valueOf(context.getConfigLocation()).contains("org/apache/spark/log4j2-");
        if (unconfigured && !root.getAppenders().containsKey(NAME)) {
            List.copyOf(root.getAppenders().keySet()).forEach(root::removeAppender);
            SparkLog log = new SparkLog(err, verbose);
            log.start();
            root.addAppender(log, null, null);
            Configurator.setLevel("org.apache.hadoop.util.NativeCodeLoader", Level.OFF);
            Configurator.setRootLevel(warnings ? Level.WARN : Level.OFF);
        }
        if (verbose) {
            Configurator.setRootLevel(Level.INFO);
        }
    }

    /**
     * After spark-submit, Spark 4 loads its default configuration again when it first logs, which would undo ours. No
     * public method makes it do so now, so this one is called by name.
     */
    private static void startSparksLogging() {
        try {
            SparkConf.class
                    .getMethod("initializeLogIfNecessary", boolean.class, boolean.class)
                    .invoke(new SparkConf(false), false, true);
        } catch (ReflectiveOperationException e) {
            // A Spark without it shows its own default log.
            return;
        }
    }

    @Override
    public void append(LogEvent event) {
        // Spark's default configuration gives some loggers levels of their own.
        if (LogManager.getRootLogger().getLevel() == Level.OFF) {
            return;
        }
        String logger = String.valueOf(event.getLoggerName());
        String message = String.valueOf(event.getMessage().getFormattedMessage());
        err.println(Instant.ofEpochSecond(event.getTimeMillis() / 1000) + " " + event.getLevel() + " "
                + logger.substring(logger.lastIndexOf('.') + 1) + ": "
                + (verbose ? message : message.lines().findFirst().orElse("")));
        if (verbose && event.getThrown() != null) {
            event.getThrown().printStackTrace(err);
        }
    }
}
