package io.lagwise.testing;

import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Fails the first attempt of every stage's first task, and delays that of its second, each after all its work is done. */
public final class Unreliable implements SparkPlugin {
    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void onTaskStart() {
                TaskContext task = TaskContext.get();
                if (task.attemptNumber() == 0) {
                    task.addTaskCompletionListener((TaskCompletionListener) Unreliable::misbehave);
                }
            }
        };
    }

    private static void misbehave(TaskContext task) {
        if (task.partitionId() == 0) {
            throw new IllegalStateException("an unreliable task");
        }
        for (int waits = 0; task.partitionId() == 1 && !task.isInterrupted() && waits < 25; waits++) {
            java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
        }
    }
}
