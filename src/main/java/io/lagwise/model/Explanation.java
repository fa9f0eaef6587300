package io.lagwise.model;

import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a fit can tell beside its model: the average responses, and the state that matters most. */
final class Explanation {
    /** The errors come from leaving out each of so many stretches. */
    private static final int STRETCHES = 20;

    private static final double STATE_RIDGE = 0.01;

    private final List<Filter> filters = new ArrayList<>();
    private final List<AverageResponse> responses = new ArrayList<>();
    private final double seasonNse;
    private String state = "";

    Explanation(Search search, Excerpt excerpt, List<String> inputs, String driver) {
        Signals signals = excerpt.signals().fork();
        Columns linear = search.linear();
        Folds stretches = search.folds(linear, signals, STRETCHES);
        double[] penalties = stretches.penalties(part -> Search.LEAST_RIDGE);
        List<Filter> whole = linear.filters(stretches.total().solve(penalties)[0]);
        List<List<Filter>> partial = Arrays.stream(stretches.leavingOut(penalties))
                .map(fit -> linear.filters(fit[0]))
                .toList();
        for (int i = 0; i < inputs.size(); i++) {
            int input = i;
            filters.add(new Filter(
                    Signal.column(inputs.get(i)),
                    whole.get(i).lags(),
                    whole.get(i).values()));
            responses.add(AverageResponse.of(
                    inputs.get(i),
                    whole.get(i),
                    partial.stream().map(fit -> fit.get(input)).toList()));
        }
        Folds folds = search.plain();
        seasonNse = search.nse(
                error(folds, part -> part.seasonal() && part.state() == null ? Search.LEAST_RIDGE : Search.LEFT_OUT));
        findState(folds, driver, inputs.indexOf(driver));
        if (!search.snow().isEmpty()) {
            state += (state.isEmpty() ? "" : "; ") + driver + " is held back, as snow is, " + search.snow();
        }
    }

    private static double error(Folds folds, ToDoubleFunction<Columns.Part> ridge) {
        return folds.error(folds.leavingOut(folds.penalties(ridge)), 0);
    }

    private static ToDoubleFunction<Columns.Part> linearWith(Columns.@Nullable State state) {
        return part -> part.state() == null ? 1e-3 : part.state().equals(state) ? STATE_RIDGE : Search.LEFT_OUT;
    }

    /** The one state that takes most from the linear model's held-out error, if that is a twentieth or more. */
    private void findState(Folds folds, String driver, int position) {
        double least = 0.95 * error(folds, linearWith(null));
        List<Columns.Part> parts = folds.columns().parts();
        for (int p = 0; p < parts.size(); p++) {
            Columns.State tried = parts.get(p).state();
            double error = tried == null ? least : error(folds, linearWith(tried));
            if (tried != null && error < least) {
                least = error;
                List<Filter> fit = folds.columns().filters(folds.total().solve(folds.penalties(linearWith(tried)))[0]);
                state = "the response to " + driver + " "
                        + effect(tried, fit.get(position).curve(), fit.get(p).curve());
            }
        }
    }

    /** Compares the sums of the response, over the state's lags, at the two ends of the state. */
    private static String effect(Columns.State state, double[] average, double[] change) {
        double slope = Arrays.stream(change).sum();
        double low = Arrays.stream(average).limit(change.length).sum() - state.mean() * slope;
        double high = low + slope;
        if (Double.isNaN(low)) {
            return "differs " + state.high();
        }
        double ratio = Math.max(high / low, low / high);
        String size = ratio >= 1.1 && ratio <= 10 ? Numbers.rounded(ratio, 2) + " times " : "";
        if (ratio > 0 && ratio < 1.1) {
            return "has another shape " + state.high() + " than " + state.low();
        }
        return "is " + size + (Math.abs(high) > Math.abs(low) ? "stronger " : "weaker ") + state.high() + " than "
                + state.low();
    }

    /** The average response to each input's column. */
    List<Filter> filters() {
        return filters;
    }

    List<AverageResponse> responses() {
        return List.copyOf(responses);
    }

    double seasonNse() {
        return seasonNse;
    }

    String state() {
        return state;
    }
}
