package io.lagwise.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps what has the least error of all that is offered; of equals, the first. */
final class Best<T> {
    private @Nullable T value;
    private double error = Double.POSITIVE_INFINITY;

    void offer(T candidate, double own) {
        if (value == null || own < error) {
            value = candidate;
            error = own;
        }
    }

    /** Something must have been offered. */
    T get() {
        return Objects.requireNonNull(value);
    }

    double error() {
        return error;
    }
}
