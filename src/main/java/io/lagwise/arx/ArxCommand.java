package io.lagwise.arx;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.fault.UsageException;
import io.lagwise.model.Equation;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.series.LagRange;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The command {@code arx} and its options. */
public final class ArxCommand implements Method {
    static final Option<String> LAGS = Option.text(
                    "lags",
                    "[COL=]A..B",
                    "The lags to search, in steps or as durations, for one input or for all others; a negative one looks ahead.")
            .repeatable()
            .counting(Option.Steps.COUNTS)
            .byDefault("0..10");
    static final Option<Integer> MAX_AR_ORDER = Option.whole("max-ar-order", "N", "The most lags of the output itself.")
            .byDefault(10);
    static final Option<Criterion> CRITERION = Option.choice(
                    "criterion", "mdl|aic|f-test", Criterion.class, "How to choose among models.")
            .byDefault(Criterion.MDL);
    static final Option<Double> SIGNIFICANCE =
            Option.number("significance", "P", "The level of f-test.").byDefault(0.05);
    static final Option<Integer> HORIZON = Option.steps(
                    "horizon", "The last lag of the responses, in steps or as a duration.")
            .byDefault(60);

    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The output.").required();
    private static final Option<String> X = Option.text(
                    "x", "COL[,COL...]", "The inputs. With none, the model is purely autoregressive.")
            .repeatable();
    private static final Option<Boolean> KEEP_ALL =
            Option.flag("keep-all", "Report the maximal model, with nothing dropped.");
    private static final Option<Boolean> REFINE = Option.flag(
            "refine", "Search again with each range cut shorter than its response, and keep the better model.");
    private static final Option<Boolean> PREDICTIONS =
            Option.flag("predictions", "Also write the output as predicted one step ahead, and as simulated.");

    @Override
    public String name() {
        return "arx";
    }

    @Override
    public String purpose() {
        return "What is the smallest model, and what are the delays?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --x rain --y flow --lags 0..12";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                Y,
                X,
                LAGS,
                MAX_AR_ORDER,
                CRITERION,
                SIGNIFICANCE,
                KEEP_ALL,
                REFINE,
                HORIZON,
                PREDICTIONS,
                Equation.SAVE);
    }

    @Override
    public Analysis analysis(Invocation call) {
        Arguments given = call.arguments();
        ArxOptions options = ranges(given.all(LAGS), call.columns())
                .withMaxArOrder(given.get(MAX_AR_ORDER))
                .withCriterion(given.get(CRITERION))
                .withSignificance(given.get(SIGNIFICANCE))
                .withKeepAll(given.get(KEEP_ALL))
                .withRefine(given.get(REFINE))
                .withHorizon(given.get(HORIZON))
                .withPredictions(given.get(PREDICTIONS));
        return new ArxAnalysis(
                call.column(Y), call.columns(X), options, given.get(Equation.SAVE) ? call.remembered() : null);
    }

    private static ArxOptions ranges(List<String> lags, ColumnNames columns) {
        ArxOptions options = null;
        Map<String, LagRange> own = new LinkedHashMap<>();
        for (String part :
                lags.stream().flatMap(argument -> parts(argument, columns)).toList()) {
            int equals = part.lastIndexOf('=');
            LagRange range = LagRange.parse(LAGS.name(), part.substring(equals + 1));
            if (equals >= 0) {
                String input = columns.require("--lags", part.substring(0, equals));
                if (own.put(input, range) != null) {
                    throw new UsageException("--lags: '" + input + "' has two ranges: give it one");
                }
            } else if (options == null) {
                options = ArxOptions.lags(range.first(), range.last());
            } else {
                throw new UsageException("--lags: two ranges name no input: write COL=A..B for an input's own range");
            }
        }
        options = options == null ? ArxOptions.defaults() : options;
        for (Map.Entry<String, LagRange> entry : own.entrySet()) {
            options = options.withLags(
                    entry.getKey(), entry.getValue().first(), entry.getValue().last());
        }
        return options;
    }

    /** Splits at commas, unless they belong to a column's name. */
    private static Stream<String> parts(String argument, ColumnNames columns) {
        int equals = argument.lastIndexOf('=');
        boolean whole = equals >= 0
                && argument.indexOf(',', equals) < 0
                && columns.find(argument.substring(0, equals)).isPresent();
        return whole ? Stream.of(argument) : Arrays.stream(argument.split(",", -1));
    }
}
