package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Rows;
import io.lagwise.regression.Response;
import io.lagwise.simulate.SimulatedSystem;
import io.lagwise.simulate.Systems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Estimates beside the truth, over many simulated records. */
final class Comparison {
    private final List<double[]> errors = new ArrayList<>();
    private final List<double[]> standardErrors = new ArrayList<>();

    /** The true responses of a system, by the columns input, class and level of its truth. */
    static List<double[]> truths(String system) {
        SimulatedSystem simulated = Systems.named(system);
        Rows rows = new Rows(simulated.truthTable());
        simulated.truth(0, rows);
        List<double[]> truths = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            int lag = (int) rows.number(row, 3);
            if (lag == 0) {
                truths.add(new double[600]);
            }
            truths.get(truths.size() - 1)[lag] = rows.number(row, 4);
        }
        return truths;
    }

    static double[] mean(List<double[]> curves) {
        return IntStream.range(0, curves.get(0).length)
                .mapToDouble(k ->
                        curves.stream().mapToDouble(curve -> curve[k]).average().orElseThrow())
                .toArray();
    }

    static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    void add(Response response, double[] truth) {
        int[] lags = response.lags();
        double[] irf = response.irf();
        errors.add(IntStream.range(0, lags.length)
                .mapToDouble(i -> irf[i] - truth[lags[i]])
                .toArray());
        standardErrors.add(response.se());
    }

    void add(Response.Estimate estimate, double truth) {
        errors.add(new double[] {estimate.value() - truth});
        standardErrors.add(new double[] {estimate.se()});
    }

    private static double pooled(List<double[]> values) {
        return rms(values.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    /** The root mean square of the mean error at each lag. */
    double bias() {
        return rms(mean(errors));
    }

    double rmse() {
        return pooled(errors);
    }

    double rmseOverSe() {
        return rmse() / pooled(standardErrors);
    }

    /** The mean error must be no more than chance leaves of the scatter, with room for errors that move together. */
    void assertUnbiased() {
        assertThat(bias()).isLessThan(2.5 * rmse() / Math.sqrt(errors.size()));
    }

    /** How often the 95% band holds the truth. */
    double coverage() {
        return IntStream.range(0, errors.size())
                .boxed()
                .flatMapToInt(run -> IntStream.range(0, errors.get(run).length)
                        .map(i -> Math.abs(errors.get(run)[i])
                                        < 1.96 * standardErrors.get(run)[i]
                                ? 1
                                : 0))
                .average()
                .orElseThrow();
    }
}
