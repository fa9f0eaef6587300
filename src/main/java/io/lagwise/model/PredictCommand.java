package io.lagwise.model;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.option.Option;
import java.util.List;

/** The command {@code predict} and its options. */
public final class PredictCommand implements ModelMethod {
    private static final long serialVersionUID = 1;
    private static final Option<Integer> HORIZON = Option.steps(
                    "horizon", "A forecast uses the output up to so many steps earlier, or a duration such as 7d.")
            .byDefault(1);
    private static final Option<Double> LEVEL = Option.number(
                    "level", "P", "The share of the observations that a band is to hold.")
            .byDefault(0.9);

    @Override
    public String name() {
        return "predict";
    }

    @Override
    public String purpose() {
        return "What does a stored model make of these rows? Simulate, forecast and fill the gaps.";
    }

    @Override
    public String example() {
        return "notebooks-data/catchments.csv --model models";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MODEL, HORIZON, LEVEL);
    }

    @Override
    public Demands demands(String text) {
        Model model = Model.fromJson(text);
        return new Demands(
                model.needs(),
                List.of(Need.number(model.output())),
                model.provenance().options(),
                model.provenance().step(),
                Predictor.overlap(model).before(),
                Double.NEGATIVE_INFINITY);
    }

    @Override
    public Analysis analysis(Invocation call) {
        Predictor.check(call.arguments().get(HORIZON), call.arguments().get(LEVEL));
        return new PredictAnalysis(
                call.modelled(), call.arguments().get(HORIZON), call.arguments().get(LEVEL), null);
    }
}
