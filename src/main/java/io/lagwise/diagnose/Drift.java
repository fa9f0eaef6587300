package io.lagwise.diagnose;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.StationRow;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import java.util.List;
import java.util.Optional;

/** Joins the two tests of drift: a dated change of level, and a response that differs between the record's halves. */
final class Drift {
    static final List<Field> FIELDS =
            List.of(Field.time("drift_start"), Field.real("drift_factor"), Field.real("drift_shift"));

    /** How large the drift is, for ranking. Like the next two, it is no column. */
    static final String SIZE = "drift size";

    private static final String WORDS = "drift in words";
    private static final String SPLIT = "drift split";

    /** The halves' share of the level of the test. They have thousands of rows to go on, and the other some 20 figures. */
    private static final double HALVES = 0.1;

    private Drift() {}

    /** {@code contrast} says how the second half's response differs. */
    static void record(
            StationRow row,
            String output,
            Layout layout,
            Contrasts.Difference halves,
            String contrast,
            Optional<LevelChange> change) {
        boolean reshaped = halves.effect() >= Flag.SMALLEST_EFFECT;
        boolean moved =
                change.filter(found -> found.size() >= Flag.SMALLEST_EFFECT).isPresent();
        double byLevel = change.map(LevelChange::pValue).orElse(Double.NaN);
        double pValue = Double.isNaN(halves.pValue()) ? byLevel : halves.pValue();
        if (change.isPresent() && !Double.isNaN(halves.pValue())) {
            // A test whose effect is too small for a flag must not lend its p-value to the other.
            pValue = Math.min(
                    1,
                    Math.min(
                            moved && !reshaped ? 1 : halves.pValue() / HALVES,
                            reshaped && !moved ? 1 : byLevel / (1 - HALVES)));
        }
        Flag.DRIFTING.record(row, pValue, halves.effect(), reshaped || moved);
        long middle = layout.start() + layout.steps() / 2;
        String shape = "from " + Dates.of(layout, middle) + " on, the record has " + contrast;
        row.set(SIZE, halves.effect()).set(WORDS, shape).set(SPLIT, Dates.split(layout, middle));
        change.filter(found -> found.pValue() < Flag.LEVEL).ifPresent(found -> {
            row.set("drift_start", layout.axis().timeAt(found.start()))
                    .set("drift_factor", found.factor())
                    .set("drift_shift", found.shift());
            if (moved) {
                row.set(SIZE, found.size())
                        .set(WORDS, inWords(output, found, layout))
                        .set(SPLIT, Dates.split(layout, found.start()));
            }
        });
    }

    private static String inWords(String output, LevelChange change, Layout layout) {
        double factor = change.factor();
        String amount;
        if (Double.isNaN(factor)) {
            amount = Numbers.rounded(Math.abs(change.shift()), 2) + (change.shift() > 0 ? " higher" : " lower");
        } else {
            amount = factor >= 2
                    ? Numbers.rounded(factor, 2) + " times as high"
                    : Math.round(100 * Math.abs(factor - 1)) + (factor > 1 ? "% higher" : "% lower");
        }
        String date = Dates.of(layout, change.start());
        return "for the same inputs, " + output
                + (change.gradual()
                        ? " has drifted, and is " + amount + " after " + date + " than before"
                        : " has been " + amount + " since about " + date);
    }

    /** Of a station that drifts. */
    static String sentence(StationRow row) {
        return String.valueOf(row.get(WORDS));
    }

    /** The value of {@code --split} that shows its drift. */
    static String split(StationRow row) {
        return String.valueOf(row.get(SPLIT));
    }
}
