package io.lagwise.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A station's model, with what its choice showed. Every skill is that of rows which the coefficients did not see. */
public final class Fitted {
    private final Model model;
    private final HeldOut heldOut;
    private final long rows;
    private final int memory;
    private final double linearNse;
    private final Explanation explanation;
    private final List<String> warnings;

    /**
     * The rows that have an output, each simulated by a fit to the other four fifths of them. A very long record gives only its fullest stretch.
     *
     * @param steps their indexes on the grid, rising
     */
    public record HeldOut(long[] steps, double[] observed, double[] simulated) {}

    Fitted(
            Model model,
            Excerpt excerpt,
            List<String> offered,
            double[] simulated,
            int memory,
            double linearNse,
            Explanation explanation) {
        this.model = model;
        this.heldOut = new HeldOut(
                Arrays.stream(excerpt.rows())
                        .mapToLong(excerpt.block()::indexAt)
                        .toArray(),
                Arrays.stream(excerpt.rows())
                        .mapToDouble(row -> excerpt.output()[row])
                        .toArray(),
                simulated);
        this.rows = excerpt.range(model.output()).present();
        this.memory = memory;
        this.linearNse = linearNse;
        this.explanation = explanation;
        this.warnings = Stream.concat(Stream.of(model.output()), offered.stream())
                .flatMap(column -> Verdict.warning(excerpt, column).stream())
                .toList();
    }

    /** Of inputs that were left out, and of values that rule the fit. */
    public List<String> warnings() {
        return warnings;
    }

    public Model model() {
        return model;
    }

    public HeldOut heldOut() {
        return heldOut;
    }

    public Skill skill() {
        Skill skill = new Skill();
        for (int i = 0; i < heldOut.observed().length; i++) {
            skill.add(heldOut.observed()[i], heldOut.simulated()[i], false);
        }
        return skill;
    }

    /** The NSE of the best linear model. */
    public double linearNse() {
        return linearNse;
    }

    /** The NSE of the yearly and daily cycles alone, or of the mean where the record is too short for them. */
    public double seasonNse() {
        return explanation.seasonNse();
    }

    /** The rows that were fitted. */
    public long rows() {
        return rows;
    }

    /** The lags of the best single regression, in steps. */
    public int memory() {
        return memory;
    }

    /** In the order of the inputs. */
    public List<AverageResponse> responses() {
        return explanation.responses();
    }

    /**
     * The state that matters most, as in "the response to rain is 2.1 times stronger just after high rain than after
     * low"; empty if none does.
     */
    public String state() {
        return explanation.state();
    }
}
