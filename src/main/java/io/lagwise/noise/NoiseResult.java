package io.lagwise.noise;

import java.util.List;
import java.util.OptionalInt;

/** The noise floors of one station, all on the same rows. */
public final class NoiseResult {
    private final int rows;
    private final double deviation;
    private final List<NoiseFloor> floors;
    private final OptionalInt embedding;
    private final List<String> warnings;

    NoiseResult(CompleteRows sample, List<NoiseFloor> floors, OptionalInt embedding, List<String> warnings) {
        this.rows = sample.rows();
        this.deviation = sample.deviation();
        this.floors = List.copyOf(floors);
        this.embedding = embedding;
        this.warnings = List.copyOf(warnings);
    }

    /** The complete rows that were used. */
    public int rows() {
        return rows;
    }

    /** The standard deviation of the output on those rows, in its own units. */
    public double outputSd() {
        return deviation;
    }

    /** One floor for each leading subset of the predictors, from none to all; or that of the whole list alone. */
    public List<NoiseFloor> floors() {
        return floors;
    }

    /** The floor of the chosen embedding, or else that of the whole list. */
    public NoiseFloor floor() {
        return floors.get(embedding.orElse(floors.size() - 1));
    }

    /** The lags that the output needs of itself, if that was asked. The paper's dimension is one more. */
    public OptionalInt embedding() {
        return embedding;
    }

    public List<String> warnings() {
        return warnings;
    }
}
