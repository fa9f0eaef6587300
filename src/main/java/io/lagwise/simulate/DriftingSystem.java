package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One observed variable of a system whose parameter moves in a straight line from the first row to the last.
 *
 * @param first the parameter at the first row
 * @param last the parameter at the last row: the same for a stationary system
 * @param trend how far the observations rise over the record, apart from the dynamics
 */
record DriftingSystem(String name, String description, Dynamics dynamics, double first, double last, double trend)
        implements SimulatedSystem {

    private static final int BURN_IN = 100;
    private static final Table TRUTH = Table.of(
            "truth",
            Field.text("verdict"),
            Field.flag("nonlinear"),
            Field.text("parameter"),
            Field.real("first"),
            Field.real("last"),
            Field.real("trend"),
            Field.real("noise_sd"));

    @Override
    public long defaultRows() {
        return 200;
    }

    @Override
    public List<String> columns() {
        return List.of("x");
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        double[] state = dynamics.start(random);
        for (int i = 0; i < BURN_IN; i++) {
            dynamics.advance(state, first, random);
        }
        AtomicLong step = new AtomicLong();
        return count -> {
            double[] values = new double[count];
            for (int i = 0; i < count; i++) {
                double time = step.getAndIncrement() / Math.max(1.0, rows - 1.0);
                values[i] = state[0] + trend * time + dynamics.noise() * random.nextGaussian();
                dynamics.advance(state, first + (last - first) * time, random);
            }
            return new double[][] {values};
        };
    }

    @Override
    public Table truthTable() {
        return TRUTH;
    }

    @Override
    public void truth(int station, Rows rows) {
        rows.add(
                first == last && trend == 0 ? "stationary" : "nonstationary",
                dynamics.nonlinear(),
                dynamics.parameter(),
                first,
                last,
                trend,
                dynamics.noise());
    }
}
