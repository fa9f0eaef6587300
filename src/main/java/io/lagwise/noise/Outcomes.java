package io.lagwise.noise;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What is counted of each row, in the order of time.
 *
 * @param steps the grid index
 * @param output the standardised output
 * @param residuals what the linear fit leaves of it
 * @param exclusion pairs at most so many steps apart do not count
 * @param stretches into how many stretches the jackknife cuts the rows, or 0 for no jackknife
 */
record Outcomes(long[] steps, double[] output, double[] residuals, int exclusion, int stretches)
        implements Serializable {
    /** The output is rounded to whole multiples of this, so that its differences are exact, and fit a long. */
    static final double GRAIN = 0x1p-36;

    Outcomes {
        output = Arrays.stream(output)
                .map(value -> Math.rint(value / GRAIN) * GRAIN)
                .toArray();
    }

    int rows() {
        return output.length;
    }

    boolean admits(int first, int second) {
        return exclusion == 0 || Math.abs(steps[first] - steps[second]) > exclusion;
    }

    int stretchOf(int row) {
        return (int) (row * ((double) stretches / output.length));
    }

    /** The number of pairs that the exclusion window leaves. */
    long admittedPairs() {
        long pairs = 0;
        for (int row = 0, earlier = 0; row < steps.length; row++) {
            while (steps[row] - steps[earlier] > exclusion) {
                earlier++;
            }
            pairs += earlier;
        }
        return pairs;
    }

    /** The standard deviation of the output without each stretch in turn. */
    double[] deviationsWithout() {
        double[] counts = new double[stretches];
        double[] sums = new double[stretches];
        double[] squares = new double[stretches];
        for (int row = 0; row < output.length; row++) {
            int stretch = stretchOf(row);
            counts[stretch]++;
            sums[stretch] += output[row];
            squares[stretch] += output[row] * output[row];
        }
        double[] deviations = new double[stretches];
        Arrays.setAll(deviations, stretch -> {
            double rest = output.length - counts[stretch];
            double mean = -sums[stretch] / rest;
            return Math.sqrt(Math.max(0, (output.length - squares[stretch]) / rest - mean * mean));
        });
        return deviations;
    }
}
