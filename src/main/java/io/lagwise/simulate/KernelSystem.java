package io.lagwise.simulate;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.numeric.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/** A system in which each step's input spreads over the following steps, with noise on the sum. */
final class KernelSystem implements SimulatedSystem {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_KERNEL = 512;
    private static final Table TRUTH = Table.of(
            "truth",
            Field.text("input"),
            Field.whole("class"),
            Field.real("level"),
            Field.whole("lag"),
            Field.real("irf"));

    private final String name;
    private final String description;
    private final long rows;
    private final Drive drive;
    private final Disturbance noise;
    private double signalVariance = Double.NaN;

    KernelSystem(String name, String description, long rows, Drive drive, Disturbance noise) {
        this.name = name;
        this.description = description;
        this.rows = rows;
        this.drive = drive;
        this.noise = noise;
    }

    /** A gamma density at the middle of each step. */
    static double[] gamma(double shape, double mean) {
        double scale = mean / shape;
        double norm = org.apache.commons.math3.special.Gamma.logGamma(shape) + shape * Math.log(scale);
        double[] kernel = new double[(int) Math.min(LONGEST_KERNEL, mean + 14 * mean / Math.sqrt(shape))];
        Arrays.setAll(kernel, k -> Math.exp((shape - 1) * Math.log(k + 0.5) - (k + 0.5) / scale - norm));
        return kernel;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public long defaultRows() {
        return rows;
    }

    @Override
    public List<String> columns() {
        return Stream.concat(drive.columns().stream(), Stream.of(drive.output()))
                .toList();
    }

    @Override
    public Generator start(long count, SplittableRandom random) {
        return start(noise.start(signalVariance(), random.split()), random);
    }

    /** From one long run without noise. */
    private synchronized double signalVariance() {
        if (Double.isNaN(signalVariance)) {
            double[][] pilot = start(() -> 0, new SplittableRandom(0)).next(50_000);
            signalVariance = org.apache.commons.math3.stat.StatUtils.variance(pilot[pilot.length - 1]);
        }
        return signalVariance;
    }

    private Generator start(DoubleSupplier disturbance, SplittableRandom random) {
        double[] row = new double[drive.columns().size()];
        double[] pending = new double[2 * LONGEST_KERNEL];
        // Whole days pass before the record starts, so that it is in a steady state from its first row.
        int warmUp = 24 * 25;
        long[] step = {0};
        Generator generator = count -> {
            double[][] values = new double[row.length + 1][count];
            for (int j = 0; j < count; j++) {
                int now = (int) (step[0] % LONGEST_KERNEL);
                drive.step(
                        step[0]++,
                        row,
                        random,
                        (kernel, amount) -> Kernels.BEST.addScaled(amount, kernel, 0, pending, now, kernel.length));
                for (int c = 0; c < row.length; c++) {
                    values[c][j] = row[c];
                }
                values[row.length][j] = pending[now] + disturbance.getAsDouble();
                if (now == LONGEST_KERNEL - 1) {
                    System.arraycopy(pending, LONGEST_KERNEL, pending, 0, LONGEST_KERNEL);
                    Arrays.fill(pending, LONGEST_KERNEL, pending.length, 0);
                }
            }
            return values;
        };
        generator.next(warmUp);
        return generator;
    }

    @Override
    public Table truthTable() {
        return TRUTH;
    }

    @Override
    public void truth(int station, Rows into) {
        for (Truth truth : drive.truths()) {
            for (int lag = 0; lag < truth.kernel().length; lag++) {
                into.add(
                        truth.input(),
                        truth.classNumber() == 0 ? null : truth.classNumber(),
                        truth.level(),
                        lag,
                        truth.kernel()[lag]);
            }
        }
    }

    /** The inputs of a system, and the response to each. */
    interface Drive extends Serializable {
        List<String> columns();

        default String output() {
            return "y";
        }

        /** Replaces the previous step's inputs in {@code row} by this step's, and gives each response and its amount. */
        void step(long step, double[] row, SplittableRandom random, ObjDoubleConsumer<double[]> responses);

        List<Truth> truths();
    }

    /** A true response per unit of input. The class is 0 and the level NaN where there is none. */
    record Truth(String input, int classNumber, double level, double[] kernel) {}
}
