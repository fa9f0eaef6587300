package io.lagwise.run;

import io.lagwise.fault.Secrets;
import java.util.function.Consumer;

/**
 * What one run works with.
 *
 * @param notices gets a line when the run has to wait
 */
public record Context(Engine engine, Secrets secrets, Progress progress, Consumer<String> notices) {
    /** For a program that watches nothing. */
    public static Context silent(Engine engine) {
        return new Context(engine, new Secrets(), new Progress(), notice -> {});
    }
}
