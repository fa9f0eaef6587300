package io.lagwise.nsmap;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Predicted rows in the order of time, each with the coefficients of its own local fit, in the data's units. */
public final class NsmapPredictions implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] steps;
    private final double[] observed;
    private final double[] predicted;
    private final double[][] coefficients;

    NsmapPredictions(double[] steps, double[] observed, double[] predicted, double[][] coefficients) {
        this.steps = steps;
        this.observed = observed;
        this.predicted = predicted;
        this.coefficients = coefficients;
    }

    /** The rows of all parts, which do not overlap in time. There is at least one part. */
    static NsmapPredictions join(List<NsmapPredictions> parts) {
        List<NsmapPredictions> sorted = parts.stream()
                .sorted(Comparator.comparingDouble(part -> part.size() == 0 ? 0 : part.steps[0]))
                .toList();
        double[][] coefficients = new double[parts.get(0).coefficients.length][];
        Arrays.setAll(coefficients, term -> join(sorted, part -> part.coefficients[term]));
        return new NsmapPredictions(
                join(sorted, part -> part.steps),
                join(sorted, part -> part.observed),
                join(sorted, part -> part.predicted),
                coefficients);
    }

    private static double[] join(List<NsmapPredictions> parts, Function<NsmapPredictions, double[]> column) {
        return parts.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The number of rows. */
    public int size() {
        return steps.length;
    }

    /** A row's grid index: for arrays, its position in them. */
    public long step(int row) {
        return (long) steps[row];
    }

    /** NaN in a forecast. */
    public double observed(int row) {
        return observed[row];
    }

    public double predicted(int row) {
        return predicted[row];
    }

    public double intercept(int row) {
        return coefficients[0][row];
    }

    /** The coefficient of a predictor, counted from 0 in the order of {@link NsmapResult#terms()}. */
    public double coefficient(int row, int term) {
        return coefficients[Objects.checkIndex(term, coefficients.length - 1) + 1][row];
    }

    /** The correlation of the predicted with the observed, or 0 where either is constant. */
    double correlation() {
        Scale scale = Scale.of(observed);
        double correlation = new PearsonsCorrelation()
                .correlation(
                        Arrays.stream(observed).map(scale::apply).toArray(),
                        Arrays.stream(predicted).map(scale::apply).toArray());
        return Double.isNaN(correlation) ? 0 : correlation;
    }
}
