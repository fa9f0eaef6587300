package io.lagwise.model;

import io.lagwise.option.Option;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.List;

/**
 * A simulation that another method has fitted: a constant, and responses to signals that have no gaps.
 *
 * @param command the method's
 * @param averages for each input, its average response. The signal is the input, with a gap where it is of no use
 * @param coefficients how many were fitted
 */
public record Equation(
        String command, String output, double constant, List<Filter> filters, List<Filter> averages, int coefficients) {
    /** The option by which such a method keeps its models. */
    public static final Option<Boolean> SAVE =
            Option.flag("save", "Also write the table models, for predict and watch.");

    /** The response of z[n] = a[n] - sum of feedback[i] z[n - 1 - i] to a single 1, up to a lag. */
    public static double[] decay(double[] feedback, int last) {
        double[] response = new double[last + 1];
        response[0] = 1;
        for (int k = 1; k <= last; k++) {
            for (int i = 0; i < Math.min(k, feedback.length); i++) {
                response[k] -= feedback[i] * response[k - 1 - i];
            }
        }
        return response;
    }

    /**
     * The model, with its errors measured on the series that was fitted. They are widened by the ratio that is
     * expected of a regression's errors on new rows to those on its own, sqrt((n + p) / (n - p)).
     */
    public Model model(Series series) {
        Simulator simulator =
                new Simulator(List.of(new Member(1, Scale.PLAIN, constant, filters)), Double.NEGATIVE_INFINITY);
        Excerpt excerpt = new Excerpt(series, output, span -> simulator.reach());
        double[] simulated = simulator.run(
                excerpt.signals().fork(),
                excerpt.block().from(),
                excerpt.block().to());
        double rows = (double) excerpt.range(output).present();
        double widening = Math.sqrt((rows + coefficients) / Math.max(1, rows - coefficients));

        return Model.calibrated(
                command,
                excerpt,
                simulator,
                averages,
                Arrays.stream(excerpt.rows()).mapToDouble(row -> simulated[row]).toArray(),
                widening);
    }
}
