package io.lagwise.series;

import java.io.Serializable;

/** Joins two partial results. It must be associative and commutative, and may reuse its first argument. */
@FunctionalInterface
public interface Merge<T> extends Serializable {
    T apply(T left, T right);
}
