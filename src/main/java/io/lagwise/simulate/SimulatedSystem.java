package io.lagwise.simulate;

import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A system that makes data for any number of stations, and tells its true answer. */
public interface SimulatedSystem extends Serializable {
    /** The name on the command line. */
    String name();

    /** One line for {@code simulate --list}. */
    String description();

    /** The rows of a station unless the user says otherwise. */
    long defaultRows();

    /** The time from one row to the next. */
    default Duration step() {
        return Duration.ofHours(1);
    }

    /** The columns of the data, after the station and the time. */
    List<String> columns();

    /** Starts one station's record of so many rows. */
    Generator start(long rows, SplittableRandom random);

    /** The columns of the table {@code truth}, after the station. */
    Table truthTable();

    /** Adds the true answer of a station, counted from 0. */
    void truth(int station, Rows rows);

    /** Starts a station, counted from 0. A system whose stations differ in kind overrides this. */
    default Generator start(int station, long rows, SplittableRandom random) {
        return start(rows, random);
    }

    /** One whole record as arrays, by column. */
    default Map<String, double[]> sample(int rows, long seed) {
        double[][] values = start(rows, new SplittableRandom(seed)).next(rows);
        Map<String, double[]> byName = new LinkedHashMap<>();
        for (int c = 0; c < values.length; c++) {
            byName.put(columns().get(c), values[c]);
        }
        return byName;
    }

    /** Makes a record piece by piece, so that its length is not bound by memory. */
    interface Generator {
        /** The next rows: one array for each column, with NaN for a gap. */
        double[][] next(int count);
    }
}
