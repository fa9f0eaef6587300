package io.lagwise.diagnose;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.StationRow;
import io.lagwise.analysis.Table;
import io.lagwise.fault.StationException;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Series;
import java.io.Serializable;
import java.util.List;

/** One way to look at a station: by its response to inputs, or by its output alone. */
interface Triage extends Serializable {
    /** The methods that gather a station in one place look at no more than its last so many steps. */
    long LONGEST_GATHERED = 1_000_000;

    /** The columns of the stations table, after the flags. */
    List<Field> fields();

    List<Table> tables();

    /** Makes the station's tests. Its output varies. */
    void test(Series series, Blocks blocks, ColumnStats[] stats, Findings findings);

    /** Sets the flags of all stations. */
    void judge(List<StationRow> stations);

    /** A judged station in words. */
    String sentence(StationRow row);

    /** The command that suits a judged station, then its options. */
    List<String> advice(StationRow row);

    /** Runs a method whose failure should cost the station only the columns named. */
    static void optionally(StationRow row, String columns, Runnable method) {
        try {
            method.run();
        } catch (StationException e) {
            row.warn("no " + columns + ": " + e.getMessage());
        }
    }

    /** The series, or its end if it is too long to gather. */
    static Series gatherable(Series series, StationRow row) {
        Layout layout = series.layout();
        if (layout.steps() <= LONGEST_GATHERED) {
            return series;
        }
        row.warn("the tests that compare rows with rows, or with their season, saw only the last "
                + Numbers.counted(LONGEST_GATHERED, "step"));
        return series.slice(layout.end() - LONGEST_GATHERED, layout.end());
    }
}
