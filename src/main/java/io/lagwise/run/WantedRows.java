package io.lagwise.run;

import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Selection;
import io.lagwise.ingest.Source;

/**
 * What analyses ask of a reading.
 *
 * @param lastTime the latest time that the data is known to have, even if that row is not read; or negative infinity
 */
public record WantedRows(Selection selection, double lastTime) {
    /** Every row. */
    public static final WantedRows ALL = new WantedRows(Selection.ALL, Double.NEGATIVE_INFINITY);

    /** The period and the stations of one analysis. */
    public static WantedRows of(Source source, GridOptions grid, Schedule schedule) {
        if (!source.selective()) {
            return new WantedRows(Selection.ALL.withStations(schedule.only()), ALL.lastTime);
        }
        boolean back = grid.countsBack(source.calendar());
        double last = back ? source.lastTime().orElse(ALL.lastTime) : ALL.lastTime;
        // The last time is that of any station, so all must be read to find it.
        return back && !Double.isFinite(last)
                ? ALL
                : new WantedRows(
                        grid.selection(source.calendar(), source.zone(), last).withStations(schedule.only()), last);
    }

    WantedRows union(WantedRows other) {
        return new WantedRows(selection.union(other.selection), Math.max(lastTime, other.lastTime));
    }
}
