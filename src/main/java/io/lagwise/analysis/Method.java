package io.lagwise.analysis;

import io.lagwise.option.Option;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * A command that analyses data. With this one declaration, and a line in {@code run.Methods}, it has its command,
 * help, job keys, tables and report section. It holds no state, and travels to the executors.
 */
public interface Method extends Serializable {
    /** The command's name. */
    String name();

    /** The question that it answers, in one line. */
    String purpose();

    /** The arguments of a call that runs in a checkout, after the command's name. */
    String example();

    /** Its own options, in the order of the help. */
    List<Option<?>> options();

    /** The analysis that the options ask for. It refuses a wrong call before any work. */
    Analysis analysis(Invocation call);

    /** What to print when the results are written. {@code usual} is what every command says. */
    default List<String> closing(Invocation call, Completed results, List<String> usual) {
        return usual;
    }

    /** Whether the user asked to be alerted, by the exit code, of something that the results hold. */
    default boolean alerts(Invocation call, Completed results) {
        return false;
    }

    /** A command to run next, safe to paste into a shell. */
    default Optional<String> next(Invocation call, Completed results) {
        return Optional.empty();
    }
}
