package io.lagwise.pulse;

import java.util.Locale;

/** What the filter is chosen to make small. */
public enum PulseMethod {
    /** The distance of the joint cumulative distribution from independence (Scargle 1981, eq. 98). */
    INDEPENDENCE,
    /** The same for a histogram of five soft bins (eq. 99). */
    HISTOGRAM,
    /** The same for the characteristic function (eq. 103). */
    CHARACTERISTIC,
    /** The same for the first two moments (eq. 109). */
    MOMENTS,
    /** How far an innovation's mean depends on a later innovation (eq. 111). */
    MARTINGALE,
    /** The mean absolute innovation, with the coefficient at lag 0 held at 1. */
    L1,
    /** The mean absolute innovation, under the iterated constraint of eq. 149. */
    L1_ITERATED,
    /** The variance, from the autocovariances. The pulse is minimum delay by assumption. */
    YULE_WALKER,
    /** The variance, forward and backward. The pulse is minimum delay by assumption. */
    BURG;

    /** Whether the method sees the spectrum alone, and so cannot tell a rise from a decay. */
    boolean leastSquares() {
        return this == YULE_WALKER || this == BURG;
    }

    /** The name on the command line, such as {@code yule-walker}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
