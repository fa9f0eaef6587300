package io.lagwise.arx;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A model that the search weighed.
 *
 * @param round 1, or 2 for the search on shortened ranges
 * @param parameters all coefficients, the intercept too
 * @param rss the sum of squared one-step residuals
 * @param criterion the MDL or AIC; for the F-test, the p-value of the loss against the maximal model
 * @param chosen whether it won its stage of its round
 * @param added the term by which it exceeds the candidate before it, in the stage {@link Stage#TERMS}
 */
public record ArxCandidate(
        int round,
        Stage stage,
        int arOrder,
        int parameters,
        double rss,
        double criterion,
        boolean chosen,
        @Nullable Ranked added)
        implements Serializable {
    /** What the candidates differ in. */
    public enum Stage {
        /** The autoregressive order, with every input term kept. */
        ORDER,
        /** The number of input terms, at the chosen order. */
        TERMS
    }

    /**
     * An input term's place in the ranking, from 1.
     *
     * @param signalToNoise its |coefficient| / classic error, beside all other input terms (eq. 18)
     */
    public record Ranked(String input, int lag, int rank, double signalToNoise) implements Serializable {}
}
