package io.lagwise.cli;

import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;

/** Turns exceptions into a message and an exit code. */
final class Failures {
    static final int BROKEN = 1;
    static final int WRONG_CALL = 2;
    static final int ALERT = 3;

    private Failures() {}

    /** Tells the innermost cause, which Spark wraps in several others. */
    static int brokenRun(Throwable thrown, PrintWriter err, boolean verbose) {
        Optional<UsageException> usage = Causes.find(thrown, UsageException.class);
        if (usage.isPresent()) {
            String.valueOf(usage.get().getMessage())
                    .lines()
                    .forEach(line -> err.println("lagwise: " + line.replaceAll("\\p{Cc}", " ")));
            return WRONG_CALL;
        }
        if (verbose) {
            thrown.printStackTrace(err);
        }
        Throwable cause = Causes.find(thrown, IOException.class)
                .map(Throwable.class::cast)
                .orElseGet(() -> Causes.innermost(thrown));
        String what = Causes.find(thrown, OutOfMemoryError.class).isPresent()
                ? "it ran out of memory. Raise LAGWISE_MEMORY, or spark-submit's --driver-memory and --executor-memory. The local engine holds all rows in the heap, and --engine spark does not"
                : cause.getClass() == IOException.class ? String.valueOf(cause.getMessage()) : cause.toString();
        err.println("lagwise: the run broke: " + what.lines().findFirst().orElse("")
                + (verbose ? "" : " (--verbose shows more)"));
        return BROKEN;
    }
}
