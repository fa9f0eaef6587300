package io.lagwise.irf;

import io.lagwise.numeric.Kernels;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import java.util.Arrays;

/**
 * Solves a reweighted fit without its cross-products. The first round's factor is the preconditioner, and a step
 * costs one convolution and one correlation.
 */
final class ConjugateGradients {
    /** With fewer lags, summing the cross-products again is as quick. */
    private static final int FEWEST_LAGS = 200;

    private static final int MOST_STEPS = 200;

    /** The fitted values are settled when what is left to gain is this share of the target's sum of squares. */
    private static final double SETTLED = 1e-24;

    private ConjugateGradients() {}

    /** The coefficients of {@code first}'s design, which has no autoregressive terms, under the frame's weights. */
    static double[] solve(CentredSeries frame, Fit first, double[] start, double smoothing) {
        Design design = first.design();
        if (smoothing == 0 && !design.hasKnots() && design.inputs().get(0).lags() >= FEWEST_LAGS) {
            double[] solution = start.clone();
            if (iterate(frame, first, solution)) {
                return solution;
            }
        }
        return Fit.of(frame, design, first.rowOrder(), smoothing).coefficients();
    }

    private static boolean iterate(CentredSeries frame, Fit first, double[] solution) {
        int size = first.design().target();
        double[] signed = Arrays.stream(solution).map(value -> -value).toArray();
        signed[size] = 1;
        double[] residual = Arrays.copyOf(apply(frame, first, signed), size);
        double[] direction = new double[size + 1];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] preconditioned = first.factor().solve(residual);
            double left = Kernels.BEST.dot(residual, 0, preconditioned, 0, size);
            if (left <= SETTLED * first.variation()) {
                return true;
            }
            for (int c = 0; c < size; c++) {
                direction[c] = preconditioned[c] + left / previous * direction[c];
            }
            double[] image = apply(frame, first, direction);
            double length = left / Kernels.BEST.dot(direction, 0, image, 0, size);
            Kernels.BEST.addScaled(length, direction, 0, solution, 0, size);
            Kernels.BEST.addScaled(-length, image, 0, residual, 0, size);
            previous = left;
        }
        return false;
    }

    /** X'WX times a vector. */
    private static double[] apply(CentredSeries frame, Fit first, double[] vector) {
        Design design = first.design();
        int order = first.rowOrder();
        return frame.blocks()
                .pass(
                        block -> {
                            double[] values = design.times(vector, block, block.from(), block.to());
                            Kernels.BEST.multiply(
                                    values, 0, CentredSeries.weights(block, order), 0, values, 0, values.length);
                            return design.transposeTimes(values, block, block.from(), block.to());
                        },
                        (left, right) -> {
                            Kernels.BEST.addScaled(1, right, 0, left, 0, left.length);
                            return left;
                        });
    }
}
