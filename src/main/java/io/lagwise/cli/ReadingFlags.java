package io.lagwise.cli;

import io.lagwise.ingest.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how files are read. */
final class ReadingFlags {
    @Option(
            names = "--station",
            paramLabel = "COL",
            description = "The station's id. Default: a column named station, station_id, site or site_no.")
    private @Nullable String station;

    @Option(
            names = "--time",
            paramLabel = "COL",
            description = "The time column, or none for row order. Default: detected.")
    private @Nullable String time;

    ReadOptions options() {
        ReadOptions options = ReadOptions.defaults();
        options = station == null ? options : options.withStation(station);
        return time == null ? options : options.withTime(time);
    }
}
