package io.lagwise.run;

import io.lagwise.analysis.Analysis;
import io.lagwise.parallel.Threads;
import io.lagwise.regression.Design;
import java.io.Serializable;

/**
 * The memory in which equations are solved, in bytes: the driver's for a station in blocks, and an executor's for a
 * station in a task.
 *
 * @param tasks how many share an executor
 */
public record Heaps(long driver, long executor, int tasks) implements Serializable {
    /** For tasks that run in this JVM. */
    public static Heaps own() {
        long heap = Runtime.getRuntime().maxMemory();
        return new Heaps(heap, heap, Threads.cores());
    }

    /** Refuses a system of equations that is too large for every place where it could be solved. */
    void admit(Analysis analysis, Schedule.Execution execution) {
        Design.requireRoom(
                analysis.largestSystem(),
                switch (execution) {
                    case BLOCKS -> driver;
                    case STATIONS -> executor;
                    case AUTO -> Math.max(driver, executor);
                },
                analysis.compact());
    }

    /** Room for a compact system alone does not count where an executor has room for any. */
    boolean fitsDriver(Analysis analysis) {
        int coefficients = analysis.largestSystem();
        return coefficients <= Design.widest(driver, analysis.compact() && !fitsExecutor(coefficients, true));
    }

    /** Whether so many stations' matrices fit into an executor at once. */
    boolean fitsExecutor(int coefficients, boolean alone) {
        return coefficients <= Design.widest(alone ? executor : executor / tasks);
    }
}
