package io.lagwise.analysis;

import io.lagwise.series.Series;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;

/** A method with its options, as the runner sees it. It travels to the executors. */
public interface Analysis extends Serializable {
    /** Stations with more rows than this do not go into one task unless the user insists. */
    long LONG_STATION = 2_000_000;

    /** The command's name. */
    String name();

    /** The columns to read. The series holds them under these names. */
    List<Need> needs();

    /** The method's own columns of the stations table. */
    List<Field> stationFields();

    /** The other tables, without the station and window keys. */
    List<Table> tables();

    /** The same for one station, with its stored model. Only the analysis of a {@link ModelMethod} is asked. */
    default Analysis withModel(StationModel model) {
        return this;
    }

    /** Turns one station (or window) into rows, or throws a {@link io.lagwise.fault.StationException}. */
    void analyse(Series series, Findings findings);

    /** Whether a station that has a model and no rows is a finding, which {@link #analyseAbsent} makes. */
    default boolean expectsEveryStation() {
        return false;
    }

    /** Reports such a station. Times are told in this zone. */
    default void analyseAbsent(ZoneId zone, Findings findings) {}

    /**
     * Whether {@code --execution auto} spreads a station over the cluster, where the alternative is one task.
     *
     * @param rows the rows of this station
     * @param totalRows the rows of all stations
     * @param cores the tasks that can run at once
     */
    default boolean spreads(long rows, long totalRows, int cores) {
        return rows > LONG_STATION;
    }

    /**
     * Whether the method wants the rows at their own uneven stamps. Step {@code i} is then the i-th distinct time,
     * which {@code layout.axis().timeAt(i)} gives; duplicates are settled, and the period applies. The axis's step
     * is the median interval. Such a station runs in one task. A {@code --step} still resamples to a grid.
     */
    default boolean ungridded() {
        return false;
    }

    /** The order of the largest system of equations that the options call for, which decides the solver and the memory needed. */
    default int largestSystem() {
        return 0;
    }

    /** Whether that system needs less memory than a dense one, where the record has few gaps. */
    default boolean compact() {
        return false;
    }

    /** Runs on the driver when all stations are done, and may change their rows: for tests across a network. */
    default void acrossStations(List<StationRow> stations) {}

    /** Whether it calls {@link Findings#sketch}. In a large network the plotted stations then run a second time. */
    default boolean sketches() {
        return false;
    }

    /** Which stations the report puts first, and plots. */
    default Notability notability() {
        return Notability.NONE;
    }
}
