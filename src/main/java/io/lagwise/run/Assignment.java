package io.lagwise.run;

import io.lagwise.analysis.StationModel;
import io.lagwise.grid.Rules;
import io.lagwise.grid.Windows;
import java.io.Serializable;

/** A plan with its options of gridding and windows, checked against the data. */
public record Assignment(Plan plan, Rules rules, Windows windows, Schedule.Execution execution, Heaps heaps)
        implements Serializable {
    static Assignment of(Plan plan, Schedule options, Heaps heaps) {
        heaps.admit(plan.analysis(), options.execution());
        options.windows().check(plan.origin().calendar());
        return new Assignment(
                plan,
                new Rules(plan.origin(), plan.grid(), plan.lastTime()),
                options.windows(),
                options.execution(),
                heaps);
    }

    /**
     * Whether {@code --execution auto} runs a station or window from the driver: because its method asks for that, or
     * because only the driver has room for its matrices.
     */
    public boolean spreads(long rows, long totalRows, int cores) {
        return fitsDriver()
                && (plan.analysis().spreads(rows, totalRows, cores)
                        || !heaps.fitsExecutor(plan.analysis().largestSystem(), rows == totalRows));
    }

    boolean fitsDriver() {
        return heaps.fitsDriver(plan.analysis());
    }

    /** The same for the station whose model this is. */
    Assignment with(StoredModel model) {
        StationModel own = new StationModel(
                model.text(), rules.from(), Double.isFinite(rules.to()) ? rules.to() : plan.lastTime());
        return new Assignment(plan.with(plan.analysis().withModel(own)), rules, windows, execution, heaps);
    }

    /** Whether rows keep their own stamps. */
    boolean ungridded() {
        return plan.analysis().ungridded() && !rules.resamples();
    }
}
