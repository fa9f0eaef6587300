package io.lagwise.analysis;

import java.util.Locale;

/** Why a station deserves a look, the gravest reason first. */
public enum Mark {
    FAILED,
    ALERT,
    DEAD,
    NONLINEAR,
    DRIFTING,
    WARNING;

    /** The word in the report. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
