package io.lagwise.irf;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.fault.UsageException;
import io.lagwise.model.Equation;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.series.LagRange;
import java.util.List;

/** The command {@code irf} and its options. */
public final class IrfCommand implements Method {
    static final Option<Integer> MAX_AR_ORDER = Option.whole(
                    "max-ar-order", "N", "Where the search for the order stops.")
            .byDefault(12);
    static final Option<Double> AR_LIMIT = Option.number(
                    "ar-limit", "R", "An order is enough when all residual correlations are below this.")
            .byDefault(0.2);
    static final Option<Double> AR_PROBABILITY = Option.number(
                    "ar-probability", "P", "Or when they pass a test of chance at this level.")
            .byDefault(0.05);

    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The output.").required();
    private static final Option<String> X = Option.text("x", "COL[,COL...]", "The inputs, fitted together.")
            .repeatable()
            .required();
    private static final Option<LagRange> LAGS = Option.lags(
                    "lags", "The lags, in steps or as durations (0..30d); a negative one looks ahead.")
            .byDefault(new LagRange(0, 60));
    private static final Option<String> AR_ORDER =
            Option.text("ar-order", "auto|N", "The order of the noise model.").byDefault("auto");
    private static final Option<Boolean> DIFFERENCE =
            Option.flag("difference", "Fit the output's changes, for noise that wanders.");
    private static final Option<Boolean> COMPLETE =
            Option.flag("complete", "Assume that the response ends within the lags.");
    private static final Option<String> WEIGHTS =
            Option.text("weights", "COL", "The weight of each row; 0 leaves it out.");
    private static final Option<Boolean> ROBUST = Option.flag("robust", "Give outliers less weight.");
    private static final Option<Double> SMOOTH = Option.number("smooth", "NU", "Penalise curvature, from 0 to below 1.")
            .byDefault(0.0);
    private static final Option<Integer> LAG_KNOTS =
            Option.whole("lag-knots", "N", "Fit a broken line through N knots, for long tails.");
    private static final Option<String> INPUT_KNOTS = Option.text(
                    "input-knots",
                    "LIST",
                    "Let the response bend at input values (1,2.5), percentiles (p50) or percents of the sum (s30).")
            .withCommas();
    private static final Option<String> SPLIT = Option.text(
                    "split",
                    "COL[@K][=LIST]",
                    "A response for each class of a column, or of hour, month or elapsed. time=2009-09-01 splits at a date.")
            .repeatable()
            .counting(Option.Steps.AFTER_AT);
    private static final Option<Boolean> PREDICTIONS =
            Option.flag("predictions", "Also write the output that the responses predict.");

    @Override
    public String name() {
        return "irf";
    }

    @Override
    public String purpose() {
        return "How does the output respond to each input, lag by lag?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --x rain --y flow --lags 0..48";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                Y,
                X,
                LAGS,
                AR_ORDER,
                MAX_AR_ORDER,
                AR_LIMIT,
                AR_PROBABILITY,
                DIFFERENCE,
                COMPLETE,
                WEIGHTS,
                ROBUST,
                SMOOTH,
                LAG_KNOTS,
                INPUT_KNOTS,
                SPLIT,
                PREDICTIONS,
                Equation.SAVE);
    }

    @Override
    public Analysis analysis(Invocation call) {
        Arguments given = call.arguments();
        LagRange lags = given.get(LAGS);
        IrfOptions options = withOrder(IrfOptions.lags(lags.first(), lags.last()), given.get(AR_ORDER))
                .withMaxArOrder(given.get(MAX_AR_ORDER))
                .withArLimit(given.get(AR_LIMIT))
                .withArProbability(given.get(AR_PROBABILITY))
                .withDifference(given.get(DIFFERENCE))
                .withComplete(given.get(COMPLETE))
                .withRobust(given.get(ROBUST))
                .withSmoothing(given.get(SMOOTH))
                .withPredictions(given.get(PREDICTIONS));
        options = given.has(WEIGHTS) ? options.withWeights(call.column(WEIGHTS)) : options;
        options = given.apply(LAG_KNOTS, options, IrfOptions::withLagKnots);
        options = given.apply(INPUT_KNOTS, options, IrfOptions::withInputKnots);
        options = given.apply(SPLIT, options, (before, split) -> before.withSplit(Split.parse(split, call.columns())));
        return new IrfAnalysis(
                call.column(Y), call.columns(X), options, given.get(Equation.SAVE) ? call.remembered() : null);
    }

    private static IrfOptions withOrder(IrfOptions options, String order) {
        if (order.equalsIgnoreCase("auto")) {
            return options;
        }
        if (!order.matches("-?\\d{1,9}")) {
            throw new UsageException("--ar-order must be auto or a whole number, not '" + order + "'");
        }
        return options.withArOrder(Integer.parseInt(order));
    }
}
