package io.lagwise.series;

import java.io.Serializable;

/** A function that can travel to an executor. */
@FunctionalInterface
public interface Fn<A, R> extends Serializable {
    R apply(A argument);
}
