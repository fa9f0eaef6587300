package io.lagwise.cli;

import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import java.io.IOException;
import java.util.List;

/** Something to type after {@code lagwise}. */
interface Command {
    String name();

    /** One line. */
    String purpose();

    /** The arguments of a call that runs in a checkout. */
    String example();

    Operand operand();

    /** Its own options, and then those that it shares with other commands. */
    List<OptionGroup> groups();

    /** Does the work, and gives the exit code. */
    int run(List<String> operands, Arguments arguments, Terminal terminal) throws IOException;

    /** Whether a call with these options must name its operand. */
    default boolean needsOperand(Arguments arguments) {
        return true;
    }

    /** Lines for the end of the help. */
    default List<String> footer() {
        return List.of();
    }

    default List<Option<?>> options() {
        return groups().stream().flatMap(group -> group.options().stream()).toList();
    }

    /** What stands beside the options: one word, or any number. */
    record Operand(String label, String meaning, boolean many) {}
}
