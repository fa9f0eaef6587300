package io.lagwise.cli;

import io.lagwise.output.ResultFolder;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;

/**
 * How a run ended.
 *
 * @param lines what to tell the user
 * @param succeeded whether the exit code is 0
 * @param published whether the results replaced the earlier ones
 */
record Outcome(List<String> lines, boolean succeeded, boolean published) {
    /** Prints the lines and where the results are, and gives the exit code. */
    int tell(CommandLine line, RunFlags run) {
        if (!run.quiet || !succeeded) {
            PrintWriter out = run.quiet ? line.getErr() : line.getOut();
            lines.forEach(out::println);
            out.println(
                    published
                            ? "Results are in " + run.out
                            : "The earlier results in " + run.out + " are unchanged. This run's are in "
                                    + run.out.replaceFirst("/*$", "/") + ResultFolder.FAILED);
        }
        return succeeded ? 0 : Failures.BROKEN;
    }
}
