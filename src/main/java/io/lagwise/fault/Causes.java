package io.lagwise.fault;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks through the wrappers that Spark puts around an exception from an executor. */
public final class Causes {
    private Causes() {}

    /** The first exception of this type in the chain of causes. */
    public static <T extends Throwable> Optional<T> find(Throwable thrown, Class<T> type) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(50)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /** The last in the chain of causes. */
    public static Throwable innermost(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(50)
                .reduce(thrown, (outer, inner) -> inner);
    }
}
