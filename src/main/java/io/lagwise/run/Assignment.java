package io.lagwise.run;

import io.lagwise.analysis.StationModel;
import io.lagwise.grid.Rules;
import io.lagwise.grid.Windows;
import java.io.Serializable;

/** A plan with its options of gridding and windows, checked against the data. */
public record Assignment(Plan plan, Rules rules, Windows windows, Schedule.Execution execution)
        implements Serializable {
    static Assignment of(Plan plan, Schedule options) {
        options.windows().check(plan.origin().calendar());
        return new Assignment(
                plan, new Rules(plan.origin(), plan.grid(), plan.lastTime()), options.windows(), options.execution());
    }

    /** The same for the station whose model this is. */
    Assignment with(StoredModel model) {
        StationModel own = new StationModel(
                model.text(), rules.from(), Double.isFinite(rules.to()) ? rules.to() : plan.lastTime());
        return new Assignment(plan.with(plan.analysis().withModel(own)), rules, windows, execution);
    }

    /** Whether rows keep their own stamps. */
    boolean ungridded() {
        return plan.analysis().ungridded() && !rules.resamples();
    }
}
