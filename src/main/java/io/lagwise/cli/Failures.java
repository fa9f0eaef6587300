package io.lagwise.cli;

import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import java.util.Optional;
import picocli.CommandLine;

/** Turns exceptions into a message and an exit code. */
final class Failures {
    static final int BROKEN = 1;
    static final int WRONG_CALL = 2;

    private Failures() {}

    static int wrongCall(CommandLine.ParameterException thrown, String[] arguments) {
        CommandLine line = thrown.getCommandLine();
        line.getErr()
                .println("lagwise: "
                        + Causes.find(thrown, UsageException.class)
                                .map(Throwable::getMessage)
                                .orElse(thrown.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(thrown, line.getErr());
        line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        return WRONG_CALL;
    }

    static int brokenRun(Exception thrown, CommandLine line, CommandLine.ParseResult parsed) {
        Optional<UsageException> usage = Causes.find(thrown, UsageException.class);
        if (usage.isPresent()) {
            line.getErr().println("lagwise: " + usage.get().getMessage());
            return WRONG_CALL;
        }
        if (line.getParseResult().hasMatchedOption("--verbose")) {
            thrown.printStackTrace(line.getErr());
        }
        line.getErr()
                .println("lagwise: the run broke: "
                        + thrown.toString().lines().findFirst().orElse("") + " (--verbose shows more)");
        return BROKEN;
    }
}
