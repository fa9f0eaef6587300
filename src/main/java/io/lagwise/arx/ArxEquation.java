package io.lagwise.arx;

import io.lagwise.model.Equation;
import io.lagwise.model.Filter;
import io.lagwise.model.Signal;
import io.lagwise.numeric.Kernels;
import io.lagwise.series.ColumnStats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** An ARX model's simulation as a plain value, with a memory that ends. */
final class ArxEquation {
    private static final int LONGEST_MEMORY = 1 << 18;

    /** The share of the response to a disturbance that may be cut off. */
    private static final double FORGOTTEN = 1e-9;

    private ArxEquation() {}

    /** Empty for a model that is unstable, or all but so. */
    static Optional<Equation> of(ArxResult result, String output) {
        double[] feedback = dense(result, output, 1);
        double[] decay = result.stable() ? decay(feedback) : new double[0];
        if (decay.length == 0) {
            return Optional.empty();
        }
        double[] numbers = DoubleStream.concat(DoubleStream.of(decay.length - 1), Arrays.stream(feedback))
                .toArray();
        ColumnStats[] stats = ColumnStats.of(result.prediction().blocks());
        double drive = result.intercept().value();
        List<Filter> filters = new ArrayList<>();
        List<Filter> averages = new ArrayList<>();
        for (ArxResult.Effect effect : result.effects()) {
            if (effect.terms() > 0) {
                Signal input = Signal.column(effect.input());
                int first = terms(result, effect.input()).get(0).lag();
                double[] weights = dense(result, effect.input(), first);
                double mean = stats[result.prediction().layout().column(effect.input())].mean();
                drive += mean * Arrays.stream(weights).sum();
                filters.add(Filter.of(
                        Signal.of(Signal.Kind.RECURSION, List.of(input.centred(mean)), numbers), first, weights));
                double[] response = new double[decay.length + weights.length - 1];
                for (int k = 0; k < weights.length; k++) {
                    Kernels.BEST.addScaled(weights[k], decay, 0, response, k, decay.length);
                }
                averages.add(Filter.of(input, first, response));
            }
        }
        return Optional.of(new Equation(
                "arx", output, drive / (1 + Arrays.stream(feedback).sum()), filters, averages, result.parameters()));
    }

    private static List<ArxTerm> terms(ArxResult result, String column) {
        return result.terms().stream()
                .filter(term -> term.column().equals(column))
                .toList();
    }

    /** A column's coefficient at every lag from {@code first} to its last. */
    private static double[] dense(ArxResult result, String column, int first) {
        List<ArxTerm> terms = terms(result, column);
        double[] values =
                new double[terms.isEmpty() ? 0 : terms.get(terms.size() - 1).lag() - first + 1];
        terms.forEach(term -> values[term.lag() - first] = term.coefficient());
        return values;
    }

    /** The response to a disturbance until it has died out; empty if that takes too long. */
    private static double[] decay(double[] feedback) {
        for (int last = 64 + 4 * feedback.length; last <= LONGEST_MEMORY; last *= 2) {
            double[] response = Equation.decay(feedback, last);
            double allowed = FORGOTTEN * Arrays.stream(response).map(Math::abs).sum();
            int end = last;
            for (double cut = Math.abs(response[end]); cut <= allowed; cut += Math.abs(response[end])) {
                end--;
            }
            if (end < 0.75 * last) {
                return Arrays.copyOf(response, end + 1);
            }
        }
        return new double[0];
    }
}
