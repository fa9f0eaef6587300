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
    static AverageResponse of(String input, Filter whole, List<Filter> partial) {
        return new AverageResponse(
                input,
                whole.lags().stream().mapToInt(Integer::intValue).toArray(),
                whole.values(),
                jackknife(partial.stream().map(Filter::values).toList()),
                step(whole),
                jackknife(partial.stream().map(AverageResponse::step).toList()));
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
