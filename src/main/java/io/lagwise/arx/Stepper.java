package io.lagwise.arx;

import io.lagwise.series.Block;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model over one block, whose columns are the inputs and then the output.
 *
 * <p>A simulation starts from observed outputs and then feeds on its own. It stops at a step that lacks a kept
 * input term, or has no value in any column, and starts afresh where the output's lags are next observed. A state
 * is the last {@code order} centred values of a running simulation, oldest first.
 *
 * @param centres what the model takes off each column
 */
record Stepper(ArxModel model, double[] centres) implements Serializable {
    /** A free response has died out at this share of its first size. */
    private static final double NEGLIGIBLE = 1e-20;

    double[] output(Block block) {
        return block.column(model.inputs());
    }

    double outputCentre() {
        return centres[model.inputs()];
    }

    /** The constant plus the input terms on the block's own steps, and NaN where a simulation stops. */
    double[] drive(Block block) {
        double[] drive = new double[block.length()];
        double[] output = output(block);
        int from = block.from();
        int to = block.to();
        for (int j = from; j < to; j++) {
            drive[j] = Double.isNaN(output[j]) && isEmpty(block, j) ? Double.NaN : model.value(0);
        }
        for (int input = 0; input < model.inputs(); input++) {
            for (int p : model.parametersOf(input)) {
                add(p, block, input, drive);
            }
        }
        return drive;
    }

    private boolean isEmpty(Block block, int position) {
        for (int input = 0; input < model.inputs(); input++) {
            if (!Double.isNaN(block.column(input)[position])) {
                return false;
            }
        }
        return true;
    }

    private void add(int parameter, Block block, int column, double[] sums) {
        double[] values = block.column(column);
        double centre = centres[column];
        double coefficient = model.value(parameter);
        int lag = model.lag(parameter);
        for (int j = block.from(), to = block.to(); j < to; j++) {
            sums[j] += coefficient * (values[j - lag] - centre);
        }
    }

    /** The centred predictions from the observed past, on the block's own steps. */
    double[] oneStep(Block block, double[] drive) {
        double[] predicted = drive.clone();
        for (int i = 1; i <= model.order(); i++) {
            add(i, block, model.inputs(), predicted);
        }
        return predicted;
    }

    /** Simulates the block's own steps. {@code incoming} is null where no simulation runs into the block. */
    Run simulate(Block block, double[] drive, double @Nullable [] incoming) {
        int order = model.order();
        double[] simulated = new double[drive.length];
        double[] past = new double[drive.length];
        boolean running = incoming != null;
        if (incoming != null) {
            System.arraycopy(incoming, 0, past, block.from() - order, order);
        }
        for (int j = block.from(); j < block.to(); j++) {
            running = !Double.isNaN(drive[j]) && (running || start(output(block), j, past));
            past[j] = running ? drive[j] + model.feedback(past, j) : Double.NaN;
            simulated[j] = past[j];
        }
        return new Run(simulated, running ? Arrays.copyOfRange(past, block.to() - order, block.to()) : null);
    }

    private boolean start(double[] output, int position, double[] past) {
        for (int j = position - 1; j >= position - model.order(); j--) {
            if (Double.isNaN(output[j])) {
                return false;
            }
            past[j] = output[j] - outputCentre();
        }
        return true;
    }

    /** What is left of a state after so many steps without drive. */
    double[] coast(double[] state, int steps) {
        int order = state.length;
        double faded = NEGLIGIBLE * largest(state, order);
        double[] past = Arrays.copyOf(state, order + 256);
        for (int left = steps; left > 0; left -= 256) {
            int count = Math.min(left, 256);
            for (int j = order; j < order + count; j++) {
                past[j] = model.feedback(past, j);
            }
            System.arraycopy(past, count, past, 0, order);
            if (largest(past, order) <= faded) {
                break;
            }
        }
        return Arrays.copyOf(past, order);
    }

    private static double largest(double[] values, int count) {
        return Arrays.stream(values, 0, count).map(Math::abs).max().orElse(0);
    }

    /** The centred values, NaN where there is none, and the state at the block's end if the simulation still runs. */
    record Run(double[] simulated, double @Nullable [] outgoing) {}
}
