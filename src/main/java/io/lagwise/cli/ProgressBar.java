package io.lagwise.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkContext;

/** One line on the terminal that follows Spark's running stage. It appears once work has taken a while. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;

    private final JavaSparkContext context;
    private final PrintWriter terminal;
    private final long started = System.nanoTime();
    private final java.util.Timer timer = new java.util.Timer("progress", true);
    private boolean closed;

    ProgressBar(JavaSparkContext context, PrintWriter terminal) {
        this.context = context;
        this.terminal = terminal;
        timer.schedule(
                new java.util.TimerTask() {
                    @Override
                    public void run() {
                        draw();
                    }
                },
                2000,
                250);
    }

    /** The launcher says so, since it filters the error stream; otherwise Java's console tells. */
    static boolean onTerminal() {
        String told = System.getProperty("lagwise.terminal");
        return told != null ? Boolean.parseBoolean(told) : System.console() != null;
    }

    private synchronized void draw() {
        int[] stages = context.statusTracker().getActiveStageIds();
        SparkStageInfo stage =
                closed || stages.length == 0 ? null : context.statusTracker().getStageInfo(stages[0]);
        if (stage != null) {
            int filled = WIDTH * stage.numCompletedTasks() / Math.max(1, stage.numTasks());
            terminal.printf(
                    Locale.ROOT,
                    "\r[%s%s] step %d, %d of %d tasks, %d s\033[K",
                    "#".repeat(filled),
                    " ".repeat(WIDTH - filled),
                    stage.stageId() + 1,
                    stage.numCompletedTasks(),
                    stage.numTasks(),
                    (System.nanoTime() - started) / 1_000_000_000);
            terminal.flush();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        terminal.print("\r\033[K");
        terminal.flush();
    }
}
