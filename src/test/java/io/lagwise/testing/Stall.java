package io.lagwise.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Holds one executor still in mid-job, so that a test can kill it at a known point: in its first task of the stage
 * {@code spark.stall.stage} or later, when it already holds the output of an earlier task.
 */
public final class Stall implements SparkPlugin {
    /** The arguments of spark-submit that arm it. The signal is a link to the id of the process that stands still. */
    public static List<String> arguments(int stage, Path signal) {
        return List.of(
                "--conf", "spark.plugins=" + Stall.class.getName(),
                "--conf", "spark.stall.stage=" + stage,
                "--conf", "spark.stall.signal=" + signal);
    }

    /** Waits until a process stands still, and gives its id. */
    public static long await(Child child, Path signal) throws IOException {
        child.await("the stall", () -> Files.isSymbolicLink(signal));
        return Long.parseLong(Files.readSymbolicLink(signal).toString());
    }

    /** Only the first process to get here stands still: making a link is atomic. */
    static void signalAndWait(String signal) {
        try {
            Files.createSymbolicLink(
                    Path.of(signal),
                    Path.of(Long.toString(ProcessHandle.current().pid())));
            Thread.sleep(Child.PATIENCE.toMillis());
        } catch (java.nio.file.FileAlreadyExistsException e) {
            return;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            private volatile SparkConf conf;
            private volatile boolean worked;

            @Override
            public void init(PluginContext context, Map<String, String> extra) {
                conf = context.conf();
            }

            @Override
            public void onTaskStart() {
                if (worked && TaskContext.get().stageId() >= conf.getInt("spark.stall.stage", 0)) {
                    signalAndWait(conf.get("spark.stall.signal"));
                }
                worked = true;
            }
        };
    }
}
