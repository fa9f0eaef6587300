package io.lagwise.nsmap;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import java.util.List;

/** The command {@code nsmap} and its options. */
public final class NsmapCommand implements Method {
    static final Option<Integer> MAX_EMBEDDING =
            Option.whole("max-embedding", "E", "The most lags to try.").byDefault(5);
    static final Option<Integer> TAU =
            Option.steps("tau", "The steps between lags, or a duration.").byDefault(1);
    static final Option<Integer> HORIZON = Option.steps(
                    "horizon", "How far ahead to predict, in steps or as a duration.")
            .byDefault(1);
    static final Option<Integer> SURROGATES = Option.whole(
                    "surrogates", "N", "The most surrogates behind the p-values; 0 skips the tests.")
            .byDefault(99);

    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The series to predict from its past.").required();
    private static final Option<String> X = Option.text(
                    "x", "COL[,COL...]", "Covariates, taken one horizon before the target.")
            .repeatable();
    private static final Option<Integer> EMBEDDING = Option.whole("embedding", "E", "Hold the number of lags fixed.");
    private static final Option<Double> THETA =
            Option.number("theta", "THETA", "Hold the nonlinearity fixed; 0 is the dynamic linear model.");
    private static final Option<Double> DELTA =
            Option.number("delta", "DELTA", "Hold the drift fixed; 0 is the plain S-map.");
    private static final Option<Integer> EXCLUSION = Option.steps(
            "exclusion", "Leave out rows within N steps, or a duration, of the target. Default: the horizon less 1.");
    private static final Option<Integer> MAX_ROWS = Option.whole(
            "max-rows", "N", "Score a sample of N rows against 4 times as many. Default: all up to 2000, else 1000.");
    private static final Option<Boolean> PREDICTIONS = Option.flag(
            "predictions", "Also write every leave-one-out prediction, the local coefficients and a forecast.");

    @Override
    public String name() {
        return "nsmap";
    }

    @Override
    public String purpose() {
        return "Are the dynamics nonlinear? Are they changing, and how fast?";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --y flow --step 1d";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                Y,
                X,
                MAX_EMBEDDING,
                EMBEDDING,
                THETA,
                DELTA,
                TAU,
                HORIZON,
                EXCLUSION,
                SURROGATES,
                MAX_ROWS,
                PREDICTIONS);
    }

    @Override
    public Analysis analysis(Invocation call) {
        Arguments given = call.arguments();
        NsmapOptions options = NsmapOptions.defaults()
                .withTau(given.get(TAU))
                .withHorizon(given.get(HORIZON))
                .withSurrogates(given.get(SURROGATES))
                .withSeed(call.seed())
                .withPredictions(given.get(PREDICTIONS));
        options = given.apply(MAX_EMBEDDING, options, NsmapOptions::withMaxEmbedding);
        options = given.apply(EMBEDDING, options, NsmapOptions::withEmbedding);
        options = given.apply(THETA, options, NsmapOptions::withTheta);
        options = given.apply(DELTA, options, NsmapOptions::withDelta);
        options = given.apply(EXCLUSION, options, NsmapOptions::withExclusion);
        options = given.apply(MAX_ROWS, options, NsmapOptions::withMaxRows);
        return new NsmapAnalysis(call.column(Y), call.columns(X), options);
    }
}
