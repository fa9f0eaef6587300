package io.lagwise.spark;

import io.lagwise.grid.Rules;
import io.lagwise.grid.Windows;
import java.io.Serializable;

/** A plan with its options of gridding and windows, checked against the data. */
record Assignment(Plan plan, Rules rules, Windows windows) implements Serializable {
    static Assignment of(Plan plan, RunOptions options) {
        options.windows().check(plan.origin().calendar());
        return new Assignment(plan, new Rules(plan.origin(), plan.grid()), options.windows());
    }

    /** Whether rows keep their own stamps. */
    boolean ungridded() {
        return plan.analysis().ungridded() && !rules.resamples();
    }
}
