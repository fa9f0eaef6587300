package io.lagwise.diagnose;

import io.lagwise.series.LagRange;
import java.io.Serializable;

/** How to triage a network. Immutable. */
public final class DiagnoseOptions implements Serializable {
    private static final long serialVersionUID = 1;
    private final LagRange lags;
    private final long seed;

    private DiagnoseOptions(LagRange lags, long seed) {
        this.lags = lags;
        this.seed = seed;
    }

    /** The lags of the response, both included. Without inputs they are not used. */
    public static DiagnoseOptions lags(int first, int last) {
        return new DiagnoseOptions(new LagRange(first, last), 1);
    }

    /** The seed of sampled rows and surrogates. */
    public DiagnoseOptions withSeed(long value) {
        return new DiagnoseOptions(lags, value);
    }

    LagRange lags() {
        return lags;
    }

    long seed() {
        return seed;
    }
}
