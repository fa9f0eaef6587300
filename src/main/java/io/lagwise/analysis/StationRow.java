package io.lagwise.analysis;

import io.lagwise.fault.StationException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of the stations table: how a station (or a window of it) fared, and its headline figures. */
public final class StationRow implements Serializable {
    private static final long serialVersionUID = 1;

    private final String station;
    private final int window;
    private final HashMap<String, Object> values = new HashMap<>();
    private final ArrayList<String> warnings = new ArrayList<>();
    private @Nullable String failure;
    private String[] remedy = {};
    private String summary = "";

    public StationRow(String station) {
        this(station, 0);
    }

    /** The row of a window, counted from 1. */
    public StationRow(String station, int window) {
        this.station = station;
        this.window = window;
    }

    /** The window's number within its station, or 0 for a row of the whole station. */
    public int window() {
        return window;
    }

    /** The station, and the window if there is one, as messages name them. */
    public String label() {
        return window == 0 ? station : station + ", window " + window;
    }

    public String station() {
        return station;
    }

    /** Sets a column to a string, number or boolean. Null and NaN leave it empty. */
    public StationRow set(String field, @Nullable Object value) {
        if (value == null) {
            values.remove(field);
        } else {
            values.put(field, value);
        }
        return this;
    }

    public @Nullable Object get(String field) {
        return values.get(field);
    }

    /** A numeric column, or NaN where it is empty. */
    public double number(String field) {
        return values.get(field) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public void warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void fail(String reason) {
        failure = reason;
    }

    /** The same, with the fault's remedy. */
    public void fail(StationException fault) {
        fail(String.valueOf(fault.getMessage()));
        remedy = fault.remedy().toArray(String[]::new);
    }

    /** The options that the failure proposes, as the words of a command. */
    public List<String> remedy() {
        return List.of(remedy);
    }

    public boolean ok() {
        return failure == null;
    }

    /** The reason for a failure, then the warnings. */
    public String message() {
        return Stream.concat(Stream.ofNullable(failure), warnings.stream()).collect(Collectors.joining("; "));
    }

    /** Sets the result in plain words, for the terminal and the report: "flow peaks 3 hours after rain". */
    public void summarise(String sentence) {
        summary = sentence;
    }

    public String summary() {
        return summary;
    }
}
