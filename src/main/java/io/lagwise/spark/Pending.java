package io.lagwise.spark;

import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Work on a thread of its own, for PySpark. Python cannot interrupt a call into Java, so one thread of it waits, and
 * another can cancel. A failure comes as a message, with no trace.
 */
public final class Pending {
    private final JavaSparkContext context;
    private final String tag = "lagwise-" + UUID.randomUUID();
    private final Thread thread;
    private volatile @Nullable Object value;
    private volatile @Nullable Throwable thrown;

    private Pending(SparkSession spark, Callable<?> work) {
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        thread = new Thread(() -> perform(work), tag);
        thread.setDaemon(true);
        thread.start();
    }

    /** Starts {@link Lagwise#run(String, Map)}. */
    public static Pending run(Dataset<Row> readings, String command, Map<String, ?> options) {
        return new Pending(readings.sparkSession(), () -> Lagwise.of(readings).run(command, options));
    }

    /** Starts {@link Results#save}. */
    public static Pending save(SparkSession spark, Results results, String folder) {
        return new Pending(spark, () -> results.save(folder));
    }

    /** Starts {@link Results#report}. */
    public static Pending report(SparkSession spark, Results results) {
        return new Pending(spark, results::report);
    }

    private void perform(Callable<?> work) {
        try {
            context.addJobTag(tag);
            context.setInterruptOnCancel(true);
            value = work.call();
        } catch (Exception | Error e) {
            thrown = e;
            // An interrupt ends the wait for a job, and leaves the job running.
            if (!context.sc().isStopped()) {
                context.cancelJobsWithTag(tag);
            }
        }
    }

    /** Waits for the work to end. */
    public void join() throws InterruptedException {
        thread.join();
    }

    /** Stops the work and its Spark jobs, and no other job of the session. */
    public void cancel() {
        thread.interrupt();
        context.cancelJobsWithTag(tag);
    }

    /** What the work gave, once it has ended well. */
    public @Nullable Object value() {
        return value;
    }

    /** Whether the failure is one for which the command exits with 2. */
    public boolean wrongCall() {
        return thrown != null && Causes.find(thrown, UsageException.class).isPresent();
    }

    /** Why the work failed, if it did. */
    public @Nullable String failure() {
        Throwable outer = thrown;
        if (outer == null) {
            return null;
        }
        return Causes.find(outer, UsageException.class)
                .map(usage -> String.valueOf(usage.getMessage()))
                .orElseGet(() -> "the run broke: "
                        + Causes.innermost(outer).toString().lines().findFirst().orElse(""));
    }
}
