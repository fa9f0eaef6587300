package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.series.Numbers;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The Ikeda map z' = 1 + 0.9 z exp(0.4 i - 6 i / (1 + |z|^2)), with Gaussian noise added to x at each step (Pi and
 * Peterson 1994, eq. 11). Noise can push the orbit off the attractor, to a fixed point; such a draw is made again.
 */
record IkedaMap(String name, double noise) implements SimulatedSystem {
    private static final int SETTLING = 200;

    /** A state is on its way out if the map alone takes it this far from the origin within so many steps. */
    private static final double ESCAPED = 3;

    private static final int LOOKAHEAD = 25;
    private static final int MOST_DRAWS = 100;

    @Override
    public String description() {
        return "noise, tables 1 and 2: the Ikeda map"
                + (noise == 0 ? "" : " with noise of " + Numbers.plain(noise) + " in each step");
    }

    @Override
    public long defaultRows() {
        return 2000;
    }

    @Override
    public List<String> columns() {
        return List.of("x", "y");
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        double[] state = {0.1 * random.nextDouble(), 0.1 * random.nextDouble()};
        Generator generator = count -> {
            double[][] values = new double[2][count];
            for (int row = 0; row < count; row++) {
                advance(state);
                state[0] += noise == 0 ? 0 : kick(state, random);
                values[0][row] = state[0];
                values[1][row] = state[1];
            }
            return values;
        };
        generator.next(SETTLING);
        return generator;
    }

    private double kick(double[] state, SplittableRandom random) {
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            double kick = noise * random.nextGaussian();
            double[] ahead = {state[0] + kick, state[1]};
            for (int step = 0; step < LOOKAHEAD; step++) {
                advance(ahead);
            }
            if (Math.hypot(ahead[0], ahead[1]) < ESCAPED) {
                return kick;
            }
        }
        return 0;
    }

    /** StrictMath, because chaos turns a last bit that differs between machines into another record. */
    private static void advance(double[] state) {
        double x = state[0];
        double y = state[1];
        double angle = 0.4 - 6 / (1 + x * x + y * y);
        double cosine = StrictMath.cos(angle);
        double sine = StrictMath.sin(angle);
        state[0] = 1 + 0.9 * (x * cosine - y * sine);
        state[1] = 0.9 * (x * sine + y * cosine);
    }

    @Override
    public Table truthTable() {
        return Table.of("truth", Field.text("output"), Field.text("names"), Field.real("nonlinear_rmse"));
    }

    @Override
    public void truth(int station, Rows rows) {
        rows.add("x", "x@1,y@1", noise);
    }
}
