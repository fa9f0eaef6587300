package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.numeric.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * y[n] - 1.2 y[n - 1] + 0.35 y[n - 2] = -x1[n - 3] + x2[n - 1] - 1.3 x2[n - 4] + e[n], with white Gaussian inputs of
 * variance 1 (Perrott and Cohen 1996, eq. 20).
 *
 * @param signalToNoise the ratio of the expected amplitudes that the inputs and the noise give y (eq. 21)
 */
record TwoDelays(String name, String description, double signalToNoise) implements SimulatedSystem {
    private static final double[] A = {1, -1.2, 0.35};
    private static final double[][] B = {{0, 0, 0, -1}, {0, 1, 0, 0, -1.3}};

    /** The responses have died out to rounding after so many steps. */
    private static final int MEMORY = 120;

    private static final int LAST_TRUE_LAG = 60;
    private static final Table TRUTH =
            Table.of("truth", Field.text("term"), Field.whole("lag"), Field.real("coefficient"), Field.real("irf"));

    @Override
    public long defaultRows() {
        return 1000;
    }

    @Override
    public List<String> columns() {
        return List.of("x1", "x2", "y");
    }

    private static double[] response(double... numerator) {
        double[] response = Arrays.copyOf(numerator, MEMORY);
        for (int n = 1; n < MEMORY; n++) {
            response[n] -= A[1] * response[n - 1] + (n > 1 ? A[2] * response[n - 2] : 0);
        }
        return response;
    }

    private static double energy(double... numerator) {
        return Arrays.stream(response(numerator)).map(value -> value * value).sum();
    }

    @Override
    public Generator start(long rows, SplittableRandom random) {
        double noise = Math.sqrt((energy(B[0]) + energy(B[1])) / energy(1)) / signalToNoise;
        double[][] recent = new double[3][B[1].length];
        Generator generator = count -> {
            double[][] values = new double[3][count];
            for (int n = 0; n < count; n++) {
                for (double[] past : recent) {
                    System.arraycopy(past, 0, past, 1, past.length - 1);
                }
                double output = noise * random.nextGaussian() - A[1] * recent[2][1] - A[2] * recent[2][2];
                for (int input = 0; input < B.length; input++) {
                    recent[input][0] = random.nextGaussian();
                    values[input][n] = recent[input][0];
                    output += Kernels.SCALAR.dot(B[input], 0, recent[input], 0, B[input].length);
                }
                recent[2][0] = output;
                values[2][n] = output;
            }
            return values;
        };
        generator.next(MEMORY);
        return generator;
    }

    @Override
    public Table truthTable() {
        return TRUTH;
    }

    @Override
    public void truth(int station, Rows rows) {
        for (int lag = 1; lag < A.length; lag++) {
            rows.add("y", lag, A[lag], null);
        }
        for (int input = 0; input < B.length; input++) {
            double[] response = response(B[input]);
            for (int lag = 0; lag <= LAST_TRUE_LAG; lag++) {
                rows.add(columns().get(input), lag, lag < B[input].length ? B[input][lag] : 0, response[lag]);
            }
        }
    }
}
