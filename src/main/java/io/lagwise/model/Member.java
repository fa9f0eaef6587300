package io.lagwise.model;

import java.io.Serializable;
import java.util.List;

/** One of the regressions whose weighted sum is a model's simulation. */
record Member(double weight, Scale scale, double constant, List<Filter> filters) implements Serializable {
    /** Adds its share of the simulation at positions {@code [from, to)}. */
    void addTo(double[] simulated, Signals signals, int from, int to) {
        double[] sums = new double[simulated.length];
        filters.forEach(filter -> filter.addTo(sums, signals.of(filter.signal()), from, to));
        for (int j = from; j < to; j++) {
            simulated[j] += weight * scale.back(constant + sums[j]);
        }
    }
}
