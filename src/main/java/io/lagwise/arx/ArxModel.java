package io.lagwise.arx;

import io.lagwise.numeric.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A fitted model of the centred series: y[n] = constant + sum of phi[i] y[n - i] + sum of b[k] x[n - k]. So phi is
 * the paper's -a. The parameters are the constant, phi, then the input terms by rank.
 */
final class ArxModel implements Serializable {
    private static final long serialVersionUID = 1;

    /** A root this close to the unit circle counts as lying on it. */
    private static final double BRINK = 1e-9;

    private final int order;
    private final double[] values;
    private final int[] lags;

    /** For each input, its parameters by rising lag. */
    private final int[][] byInput;

    ArxModel(Maximal maximal, TermSearch search) {
        order = search.order();
        values = search.ladder().coefficients(search.parameters());
        int[] columns = search.ladder().columns(values.length);
        lags = new int[values.length];
        Arrays.setAll(lags, p -> p == 0 ? 0 : maximal.lag(columns[p]));
        byInput = new int[maximal.inputs().size()][];
        Arrays.setAll(
                byInput,
                input -> IntStream.range(1 + order, values.length)
                        .filter(p -> maximal.design().termOf(columns[p]) == input)
                        .boxed()
                        .sorted(Comparator.comparingInt(p -> columns[p]))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    private ArxModel(ArxModel terms, double[] values) {
        order = terms.order;
        lags = terms.lags;
        byInput = terms.byInput;
        this.values = values;
    }

    int order() {
        return order;
    }

    int size() {
        return values.length;
    }

    int inputs() {
        return byInput.length;
    }

    /** Parameter 0 is the constant, and parameter i up to the order is phi[i]. */
    double value(int parameter) {
        return values[parameter];
    }

    int lag(int parameter) {
        return lags[parameter];
    }

    /** An input's parameters by rising lag: read them, never write. */
    int[] parametersOf(int input) {
        return byInput[input];
    }

    /** The sum of phi[i] series[at - i]. */
    double feedback(double[] series, int at) {
        double sum = 0;
        for (int i = Math.min(order, at); i >= 1; i--) {
            sum += values[i] * series[at - i];
        }
        return sum;
    }

    /** The impulse response B(z) / A(z) from lag {@code first}, which no kept lag precedes, to {@code last}. */
    double[] response(int input, int first, int last) {
        return filtered(numerator(values, input, first, last - first + 1));
    }

    /** The same response with the parameters moved by a multiple of a change. */
    double[] movedResponse(int input, int first, int last, double factor, double[] change) {
        double[] moved = values.clone();
        Kernels.BEST.addScaled(factor, change, 0, moved, 0, moved.length);
        return new ArxModel(this, moved).response(input, first, last);
    }

    /** How that response moves with a small change of the parameters: (dB - dA h) / A (appendix A). */
    double[] responseChange(int input, int first, double[] response, double[] change) {
        double[] drive = numerator(change, input, first, response.length);
        for (int i = 1; i <= Math.min(order, drive.length); i++) {
            Kernels.BEST.addScaled(change[i], response, 0, drive, i, drive.length - i);
        }
        return filtered(drive);
    }

    private double[] numerator(double[] parameters, int input, int first, int count) {
        double[] taps = new double[count];
        for (int p : byInput[input]) {
            if (lags[p] - first < count) {
                taps[lags[p] - first] = parameters[p];
            }
        }
        return taps;
    }

    /** Passes a series through 1 / A, in place. */
    private double[] filtered(double[] series) {
        for (int n = 1; n < series.length; n++) {
            series[n] += feedback(series, n);
        }
        return series;
    }

    /** The response summed over all lags, B(1) / A(1), and its gradient by the parameters. */
    Linearised steadyGain(int input) {
        double denominator = 1;
        for (int i = 1; i <= order; i++) {
            denominator -= values[i];
        }
        double gain = 0;
        double[] gradient = new double[values.length];
        for (int p : byInput[input]) {
            gain += values[p] / denominator;
            gradient[p] = 1 / denominator;
        }
        Arrays.fill(gradient, 1, 1 + order, gain / denominator);
        return new Linearised(gain, gradient);
    }

    /** The constant for the series as they were, given what was taken off each input and then off the output. */
    Linearised intercept(double[] centres) {
        double[] gradient = new double[values.length];
        gradient[0] = 1;
        Arrays.fill(gradient, 1, 1 + order, -centres[inputs()]);
        for (int input = 0; input < inputs(); input++) {
            for (int p : byInput[input]) {
                gradient[p] = -centres[input];
            }
        }
        return new Linearised(centres[inputs()] + Kernels.BEST.dot(gradient, 0, values, 0, values.length), gradient);
    }

    /** Whether every root of A lies inside the unit circle: the Schur-Cohn test, which is Levinson's run backwards. */
    boolean stable() {
        double[] phi = Arrays.copyOf(values, 1 + order);
        for (int m = order; m >= 1; m--) {
            double reflection = phi[m];
            if (!(Math.abs(reflection) < 1 - BRINK)) {
                return false;
            }
            double[] lower = new double[m];
            for (int i = 1; i < m; i++) {
                lower[i] = (phi[i] + reflection * phi[m - i]) / (1 - reflection * reflection);
            }
            phi = lower;
        }
        return true;
    }

    /** A function of the parameters, to first order. */
    record Linearised(double value, double[] gradient) {}
}
