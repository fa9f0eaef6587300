package io.lagwise.cli;

import io.lagwise.fault.Secrets;
import io.lagwise.option.Arguments;
import io.lagwise.output.ResultFolder;
import io.lagwise.run.Outcome;
import io.lagwise.run.RunKeys;
import java.io.PrintWriter;

/**
 * Where one call speaks.
 *
 * @param secrets those of the call, to keep out of errors and Spark's log
 * @param embedded whether another program made the call, and so may have a Spark session running
 */
record Terminal(PrintWriter out, PrintWriter err, Secrets secrets, boolean embedded) {
    /** Prints how a run ended and where its results are, and gives the exit code. */
    int tell(Outcome outcome, Arguments run) {
        boolean quiet = run.get(RunKeys.QUIET);
        String folder = Secrets.hiddenInUris(run.get(RunKeys.OUT));
        if (!quiet || !outcome.succeeded() || outcome.alert()) {
            PrintWriter to = quiet ? err : out;
            outcome.lines().forEach(to::println);
            to.println(
                    outcome.published()
                            ? "Results are in " + folder
                            : "The earlier results in " + folder + " are unchanged. This run's are in "
                                    + folder.replaceFirst("/*$", "/") + ResultFolder.FAILED);
        }
        outcome.next().filter(command -> !quiet).ifPresent(command -> {
            out.println("Next, you could run:");
            out.println("  " + command);
        });
        return !outcome.succeeded() ? Failures.BROKEN : outcome.alert() ? Failures.ALERT : 0;
    }
}
