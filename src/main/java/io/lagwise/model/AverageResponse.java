package io.lagwise.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The best linear response to one input, at the lags of its knots. Its errors are a jackknife over stretches of the
 * record, so they allow for noise that persists.
 *
 * @param step the response to an input that rises by one unit and stays there
 */
public record AverageResponse(String input, int[] lags, double[] irf, double[] se, double[] step, double[] stepSe) {
    /** So many errors from 0, a value is no chance among the few lags that have knots. */
    private static final double CLEAR = 3.5;

    static AverageResponse of(String input, Filter whole, List<Filter> partial) {
        return new AverageResponse(
                input,
                whole.lags().stream().mapToInt(Integer::intValue).toArray(),
                whole.values(),
                jackknife(partial.stream().map(Filter::values).toList()),
                step(whole),
                jackknife(partial.stream().map(AverageResponse::step).toList()));
    }

    /** The response summed over all its lags. */
    double gain() {
        return step[step.length - 1];
    }

    /** The top of a parabola through the largest value that is clearly not 0 and its neighbours; NaN if none is. */
    double peakLag() {
        int top = IntStream.range(0, lags.length - 1)
                .filter(k -> Math.abs(irf[k]) > CLEAR * se[k])
                .reduce((best, k) -> Math.abs(irf[k]) > Math.abs(irf[best]) ? k : best)
                .orElse(-1);
        if (top <= 0) {
            return top < 0 ? Double.NaN : lags[0];
        }
        double rise = (irf[top] - irf[top - 1]) / (lags[top] - lags[top - 1]);
        double fall = (irf[top] - irf[top + 1]) / (lags[top + 1] - lags[top]);
        return rise * fall > 0
                ? (lags[top - 1] + lags[top] + (lags[top + 1] - lags[top - 1]) * rise / (rise + fall)) / 2
                : lags[top];
    }

    private static double[] step(Filter filter) {
        double[] sums = filter.curve();
        for (int k = 1; k < sums.length; k++) {
            sums[k] += sums[k - 1];
        }
        return filter.lags().stream().mapToDouble(lag -> sums[lag]).toArray();
    }

    private static double[] jackknife(List<double[]> curves) {
        return IntStream.range(0, curves.get(0).length)
                .mapToDouble(k -> Math.sqrt(curves.size() - 1.0)
                        * Sample.of(curves.stream()
                                        .mapToDouble(curve -> curve[k])
                                        .toArray())
                                .deviation())
                .toArray();
    }
}
