package io.lagwise.arx;

import io.lagwise.regression.FitChecks;
import io.lagwise.regression.Response;
import io.lagwise.regression.Term;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import java.util.Optional;
import java.util.function.Consumer;

/** The warnings of a fit. */
final class ArxWarnings {
    /** With fewer rows than this for each coefficient of the maximal model, the criteria keep terms that fit noise. */
    private static final int ROWS_PER_COEFFICIENT = 3;

    /** The share of a response that may lie beyond the horizon unremarked. */
    private static final double TAIL = 0.1;

    private ArxWarnings() {}

    static void ofSearch(
            Maximal maximal, TermSearch search, ArxModel model, ArxOptions options, Consumer<String> warn) {
        String output = maximal.design().output().name();
        if (!model.stable()) {
            warn.accept("the model is unstable, so its responses and simulation do not die out: " + output
                    + " may have a trend, or be a running total");
        }
        int coefficients = maximal.design().width() - 1;
        if (maximal.rows() < (long) ROWS_PER_COEFFICIENT * coefficients) {
            warn.accept(Numbers.counted(maximal.rows(), "row") + " are few for a maximal model of "
                    + Numbers.counted(coefficients, "coefficient") + ", so kept terms may be chance: use fewer lags");
        }
        boolean exact = search.exact(maximal);
        if (exact) {
            warn.accept(output + " has no noise: the model fits it to rounding");
        }
        if (search.highestOrder() < options.maxArOrder() && (!exact || options.keepAll())) {
            warn.accept("lags of " + output + " beyond " + search.highestOrder()
                    + " are collinear with the other terms, and were left out");
        }
        if (!exact && !options.keepAll()) {
            ofEdges(maximal, model, options, warn);
        }
    }

    private static void ofEdges(Maximal maximal, ArxModel model, ArxOptions options, Consumer<String> warn) {
        if (model.order() > 0 && model.order() == options.maxArOrder()) {
            warn.accept("the AR order is at its maximum of " + model.order()
                    + ", so the maximal model may be too small: raise --max-ar-order");
        }
        for (int input = 0; input < model.inputs(); input++) {
            Term term = maximal.design().terms().get(input);
            for (int p : model.parametersOf(input)) {
                int lag = model.lag(p);
                if (term.lags() > 1 && lag == (lag < 0 ? term.first() : term.last())) {
                    warn.accept(term.name() + " keeps lag " + lag + ", at the edge of its range " + term.first() + ".."
                            + term.last() + ", so the range may be too small: widen --lags");
                }
            }
        }
    }

    /** Warns of a poor simulation. A second search is made only where the first shows that it may do far better. */
    static Optional<String> ofSimulation(Series series, Request request, ArxResult result) {
        double own = result.simulationR2();
        String explained = FitChecks.explained(request.output(), own);
        if (result.arOrder() > 0 && FitChecks.farBetter(result.plainR2(), own)) {
            double none = Arx.fit(
                            series,
                            request.output(),
                            request.inputs(),
                            request.options().withMaxArOrder(0))
                    .simulationR2();
            if (FitChecks.farBetter(none, own)) {
                return Optional.of(explained + ", and --max-ar-order 0 gives " + FitChecks.figure(none)
                        + ": the output's own lags follow its noise, so try that or irf");
            }
        }
        return FitChecks.poor(own) && result.effects().stream().anyMatch(effect -> effect.terms() > 0)
                ? Optional.of(explained + ", so the model is good for a step ahead at most: try more inputs in --x,"
                        + " wider --lags, or the command fit")
                : Optional.empty();
    }

    /** Warns of a response that goes on well beyond its last reported lag. */
    static void ofHorizon(ArxModel model, int input, ArxResult.Effect effect, int horizon, Consumer<String> warn) {
        int[] own = model.parametersOf(input);
        if (own.length == 0) {
            return;
        }
        double size = 0;
        for (double value : effect.response().irf()) {
            size += Math.abs(value);
        }
        double beyond = effect.steadyGain().value()
                - effect.response().summary(Response.Feature.GAIN).value();
        if (model.lag(own[own.length - 1]) > horizon || Math.abs(beyond) > TAIL * size) {
            warn.accept("the response to '" + effect.input() + "' goes on beyond lag " + horizon
                    + ", where irf and its summary end: raise --horizon");
        }
    }
}
