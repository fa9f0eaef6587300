package io.lagwise.diagnose;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.StationRow;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A test that is made at every station, and judged across the network. */
enum Flag {
    RESPONDS,
    NONLINEAR,
    DRIFTING;

    /** The share of false flags that is put up with. */
    static final double LEVEL = 0.05;

    static final double SMALLEST_EFFECT = 0.1;

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The flag, its p-value and q-value, and its effect size, which for a response is the gain. */
    List<Field> fields() {
        return List.of(
                Field.flag(column()),
                Field.real(column() + "_p"),
                Field.real(column() + "_q"),
                Field.real(this == RESPONDS ? "gain" : column() + "_effect"));
    }

    void record(StationRow row, double pValue, double effect) {
        record(row, pValue, effect, this == RESPONDS || effect >= SMALLEST_EFFECT);
    }

    /** A finding that does not matter raises no flag, however small its p-value. */
    void record(StationRow row, double pValue, double effect, boolean matters) {
        row.set(column() + "_p", pValue).set(fields().get(3).name(), effect).set(column() + " matters", matters);
    }

    double pValue(StationRow row) {
        return row.number(column() + "_p");
    }

    /** Whether the test holds across the network, however small its effect. */
    boolean significant(StationRow row) {
        return row.number(column() + "_q") < LEVEL;
    }

    double effect(StationRow row) {
        return row.number(fields().get(3).name());
    }

    /** Whether the flag can still be raised, since a q-value is never below its p-value. */
    boolean possible(StationRow row) {
        return pValue(row) < LEVEL && matters(row);
    }

    private boolean matters(StationRow row) {
        return Boolean.TRUE.equals(row.get(column() + " matters"));
    }

    boolean raised(StationRow row) {
        return Boolean.TRUE.equals(row.get(column()));
    }

    /** Sets the q-value and the flag of every station. Only those that are {@code eligible} can be flagged. */
    void judge(List<StationRow> stations, Predicate<StationRow> eligible) {
        double[] qValues = FalseDiscovery.qValues(
                stations.stream().mapToDouble(this::pValue).toArray());
        for (int s = 0; s < qValues.length; s++) {
            StationRow row = stations.get(s);
            row.set(column() + "_q", qValues[s])
                    .set(column(), qValues[s] < LEVEL && matters(row) && eligible.test(row));
        }
    }
}
