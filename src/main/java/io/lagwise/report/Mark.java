package io.lagwise.report;

import java.util.Locale;

/** Why a station deserves a look, the gravest reason first. */
enum Mark {
    FAILED,
    DEAD,
    NONLINEAR,
    DRIFTING,
    WARNING;

    private static final double SIGNIFICANT = 0.05;

    /** Whether a row of the stations table, of any command, earns this mark. */
    boolean fits(Roster.Entry row) {
        if ("failed".equals(row.text("status"))) {
            return this == FAILED;
        }
        return switch (this) {
            case FAILED -> false;
            case DEAD -> row.number("responds") == 0;
            case NONLINEAR ->
                row.hasFlag("nonlinear")
                        ? row.number("nonlinear") == 1
                        : row.number("nonlinear_p_value") <= SIGNIFICANT;
            case DRIFTING ->
                row.hasFlag("drifting") ? row.number("drifting") == 1 : "nonstationary".equals(row.text("verdict"));
            case WARNING -> !row.text("message").isEmpty();
        };
    }

    /** How strongly a row has this mark, for ranking among those that have it. */
    double strength(Roster.Entry row) {
        double strength = switch (this) {
            case NONLINEAR -> row.number(row.has("nonlinear_effect") ? "nonlinear_effect" : "nonlinear_gain");
            case DRIFTING -> row.number(row.has("drifting_effect") ? "drifting_effect" : "gain");
            default -> 0;
        };
        return Double.isNaN(strength) ? 0 : Math.abs(strength);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
