package io.lagwise.cli;

import io.lagwise.fault.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Model.CommandSpec;

/**
 * One analysis of a run: all of a single command, or an entry of a job file.
 *
 * @param name the analysis's name in its job, which is also its folder; empty for a single command
 * @param command with its options parsed
 * @param locate adds to a refusal where in the job file its cause is
 */
record Step(String name, AnalysisCommand command, UnaryOperator<UsageException> locate) {
    static Step single(AnalysisCommand command) {
        return new Step("", command, UnaryOperator.identity());
    }

    /** The path of one of this step's files within the result folder. */
    String file(String file) {
        return name.isEmpty() ? file : name + "/" + file;
    }

    /** Equal for steps that can share one reading of the data. */
    List<Object> reading() {
        List<Object> key = new ArrayList<>(command.data);
        for (CommandSpec mixin : command.spec.mixins().values()) {
            if (mixin.userObject() instanceof ReadingFlags) {
                mixin.options()
                        .forEach(option -> key.add(
                                command.spec.findOption(option.longestName()).originalStringValues()));
            }
        }
        return key;
    }

    <T> T located(Supplier<T> work) {
        try {
            return work.get();
        } catch (UsageException e) {
            throw locate.apply(e);
        }
    }
}
