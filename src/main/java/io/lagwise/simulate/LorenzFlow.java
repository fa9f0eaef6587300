package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.series.Numbers;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/**
 * The x of the Lorenz equations with r = 45.92, b = 4 and sigma = 16, sampled every 0.1, with Gaussian noise added
 * afterwards (Pi and Peterson 1994, eq. 13).
 */
record LorenzFlow(String name, double noise) implements SimulatedSystem {
    private static final int SETTLING = 200;
    private static final int STEPS_A_SAMPLE = 20;
    private static final double STEP = 0.1 / STEPS_A_SAMPLE;

    @Override
    public String description() {
        return "noise, table 3: the Lorenz equations"
                + (noise == 0 ? "" : ", measured with noise of " + Numbers.plain(noise));
    }

    @Override
    public long defaultRows() {
        return 2000;
    }

    @Override
    public List<String> columns() {
        return List.of("x");
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(STEP);
        Equations equations = new Equations();
        double[] state = {1 + random.nextDouble(), 1 + random.nextDouble(), 40 + random.nextDouble()};
        Generator generator = count -> {
            double[] values = new double[count];
            for (int row = 0; row < count; row++) {
                for (int step = 0; step < STEPS_A_SAMPLE; step++) {
                    System.arraycopy(integrator.singleStep(equations, 0, state, STEP), 0, state, 0, state.length);
                }
                values[row] = state[0] + noise * random.nextGaussian();
            }
            return new double[][] {values};
        };
        generator.next(SETTLING);
        return generator;
    }

    @Override
    public Table truthTable() {
        return Table.of("truth", Field.text("output"), Field.whole("embedding"), Field.real("measurement_sd"));
    }

    @Override
    public void truth(int station, Rows rows) {
        rows.add("x", 3, noise);
    }

    private static final class Equations implements FirstOrderDifferentialEquations {
        @Override
        public int getDimension() {
            return 3;
        }

        @Override
        public void computeDerivatives(double time, double[] state, double[] rates) {
            rates[0] = 16 * (state[1] - state[0]);
            rates[1] = 45.92 * state[0] - state[1] - state[0] * state[2];
            rates[2] = state[0] * state[1] - 4 * state[2];
        }
    }
}
