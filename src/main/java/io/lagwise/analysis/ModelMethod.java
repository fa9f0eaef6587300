package io.lagwise.analysis;

import io.lagwise.option.Option;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A method that applies stored models. The runner brings each station its own, by {@link Analysis#withModel}. */
public interface ModelMethod extends Method {
    /** The table that holds models. */
    Table MODELS = Table.of("models", Field.text("model"));

    /** Every such method has this among its options. */
    Option<String> MODEL = Option.text(
            "model",
            "DIR",
            "A results folder that has the table models. In a job it may be the name of an earlier analysis, and is by default the last that stores models.");

    /** What must be read to apply a model. It throws a {@link io.lagwise.fault.StationException} for a damaged one. */
    Demands demands(String model);

    /**
     * What a model asks of the data.
     *
     * @param required the columns that the data must have
     * @param optional those that are read if it has them
     * @param options the values of the options of gridding that the model remembers, by their keys
     * @param step the length of the model's step, in the units of a time
     * @param warmUp the steps before the period that are needed
     * @param start where the period starts without {@code --from}
     */
    record Demands(
            List<Need> required,
            List<Need> optional,
            Map<String, List<String>> options,
            double step,
            int warmUp,
            double start)
            implements Serializable {}
}
