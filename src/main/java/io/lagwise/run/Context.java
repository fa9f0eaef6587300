package io.lagwise.run;

import java.util.function.Consumer;

/**
 * What one run works with.
 *
 * @param notices gets a line when the run has to wait
 */
public record Context(Engine engine, Progress progress, Consumer<String> notices) {
    /** For a program that watches nothing. */
    public static Context silent(Engine engine) {
        return new Context(engine, new Progress(), notice -> {});
    }
}
