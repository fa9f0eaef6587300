package io.lagwise.simulate;

import java.util.List;

/** The three benchmark systems of Gee, Rogers and Munch, stationary and drifting, and a persistent sensor. */
public final class NsmapSystems {
    private static final List<SimulatedSystem> ALL = List.of(
            system("logistic-stationary", "the logistic map at r = 3.75", Dynamics.LOGISTIC, 3.75, 3.75),
            system("logistic-drifting", "the logistic map as r falls from 4 to 3", Dynamics.LOGISTIC, 4, 3),
            system("logistic-slow", "the logistic map as r falls from 4 to 3.75", Dynamics.LOGISTIC, 4, 3.75),
            system("cycle-stationary", "a linear cycle of 12 steps", Dynamics.CYCLE, Math.PI / 6, Math.PI / 6),
            new DriftingSystem(
                    "cycle-drifting",
                    "nsmap: a linear cycle that quickens from 24 steps to 8, on a trend",
                    Dynamics.CYCLE,
                    Math.PI / 12,
                    Math.PI / 4,
                    1),
            system("food-chain-stationary", "the Hastings-Powell food chain at b1 = 3", Dynamics.FOOD_CHAIN, 3, 3),
            system("food-chain-drifting", "the same as b1 rises from 3 to 6", Dynamics.FOOD_CHAIN, 3, 6),
            system("food-chain-slow", "the same as b1 rises from 3 to 4", Dynamics.FOOD_CHAIN, 3, 4),
            system("ar1-stationary", "AR(1) noise with coefficient 0.95", Dynamics.AUTOREGRESSION, 0.95, 0.95));

    private NsmapSystems() {}

    public static List<SimulatedSystem> all() {
        return ALL;
    }

    private static SimulatedSystem system(
            String name, String description, Dynamics dynamics, double first, double last) {
        return new DriftingSystem(name, "nsmap: " + description, dynamics, first, last, 0);
    }
}
