package io.lagwise.model;

import io.lagwise.numeric.Convolution;
import io.lagwise.regression.LagKnots;
import io.lagwise.regression.Term;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A response to a signal that has no gaps: a broken line through a value at each of some lags.
 *
 * @param lags rising, and the first may be negative
 */
public record Filter(Signal signal, List<Integer> lags, double[] values) implements Serializable {
    /** A value at every lag from the first. */
    public static Filter of(Signal signal, int first, double[] values) {
        return new Filter(
                signal, IntStream.range(first, first + values.length).boxed().toList(), values);
    }

    /** The sizes of its values at no more than so many lags, each the mean of the lags that are nearest to it. */
    Filter sizes(int most) {
        if (lags.size() <= most) {
            return new Filter(signal, lags, Arrays.stream(values).map(Math::abs).toArray());
        }
        double[] curve = curve();
        List<Integer> knots = LagKnots.place(most, curve.length - 1);
        double[] sizes = new double[most];
        Arrays.setAll(
                sizes,
                k -> Arrays.stream(
                                curve,
                                k == 0 ? 0 : (knots.get(k - 1) + knots.get(k)) / 2 + 1,
                                k + 1 == most ? curve.length : (knots.get(k) + knots.get(k + 1)) / 2 + 1)
                        .map(Math::abs)
                        .average()
                        .orElse(0));
        return new Filter(signal, knots.stream().map(knot -> first() + knot).toList(), sizes);
    }

    int first() {
        return lags.get(0);
    }

    int last() {
        return lags.get(lags.size() - 1);
    }

    /** The value at every lag from the first to the last. */
    double[] curve() {
        return lags.size() == last() - first() + 1
                ? values.clone()
                : new Term(
                                "",
                                0,
                                first(),
                                last(),
                                lags.stream().map(lag -> lag - first()).toList())
                        .expand(values, 0);
    }

    /** Adds the response to {@code series} at positions {@code [from, to)}. */
    void addTo(double[] sums, double[] series, int from, int to) {
        Convolution.add(curve(), first(), series, from, to, sums);
    }
}
