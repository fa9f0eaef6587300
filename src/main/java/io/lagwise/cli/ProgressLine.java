package io.lagwise.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/** Shows progress once work has taken a while: one changing line on a terminal, and else a plain line now and then. */
final class ProgressLine implements AutoCloseable {
    static final long PLAIN_MILLIS = 30_000;

    private final Supplier<String> text;
    private final PrintWriter err;
    private final boolean terminal;
    private final Timer timer = new Timer("lagwise-progress", true);
    private boolean drawn;
    private boolean closed;

    ProgressLine(Supplier<String> text, PrintWriter err, boolean terminal) {
        this.text = text;
        this.err = err;
        this.terminal = terminal;
    }

    /** The launcher says so, since it filters the error stream; otherwise Java's console tells. */
    static boolean onTerminal() {
        String told = System.getProperty("lagwise.terminal");
        return told != null ? Boolean.parseBoolean(told) : System.console() != null;
    }

    void start() {
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        draw();
                    }
                },
                terminal ? 2000 : PLAIN_MILLIS,
                terminal ? 250 : PLAIN_MILLIS);
    }

    synchronized void draw() {
        if (!closed) {
            drawn = true;
            err.print(terminal ? "\r" + text.get() + "\033[K" : text.get() + System.lineSeparator());
            err.flush();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        if (terminal && drawn) {
            err.print("\r\033[K");
            err.flush();
        }
    }
}
