package io.lagwise.cli;

import java.util.List;
import java.util.stream.Stream;

/** A small run on each engine, whose classes the launcher records for a faster start. */
final class Rehearsal {
    private Rehearsal() {}

    /** The arguments are those of a command, without {@code --engine}. */
    public static void main(String[] arguments) {
        for (String engine : List.of("local", "spark")) {
            Main.main(Stream.concat(Stream.of(arguments), Stream.of("--engine", engine))
                    .toArray(String[]::new));
        }
    }
}
