package io.lagwise.series;

import java.util.concurrent.CancellationException;

/** Spark cancels a task by interrupting its thread, which arithmetic alone would never notice. */
public final class Cancellation {
    private Cancellation() {}

    /** For a loop that may run long. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the work was interrupted");
        }
    }
}
