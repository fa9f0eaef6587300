package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A command as a user would type it, run in this JVM. */
public record Call(int exit, String out, String err) {
    /** Each argument is passed as its string. */
    public static Call of(Object... arguments) {
        SharedSpark.session();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Call(exit, out.toString(), err.toString());
    }

    /** Runs {@code COMMAND DATA --out FOLDER OPTIONS}, with the options split at blanks. */
    public static Call on(String command, Path data, Path folder, String options) {
        return of(Stream.concat(
                        Stream.of(command, data, "--out", folder),
                        Arrays.stream(options.split(" +")).filter(word -> !word.isEmpty()))
                .toArray());
    }

    /** Fails the test unless the exit code is 0. */
    public Call succeeded() {
        assertThat(exit).as("exit code of a call that printed:%n%s%s", out, err).isZero();
        return this;
    }

    /** Fails the test unless the call was refused with exit code 2, these words and no stack trace. */
    public void refused(String... words) {
        assertThat(exit).as("exit code of a call that printed:%n%s%s", out, err).isEqualTo(2);
        assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    }
}
