package io.lagwise.cli;

import io.lagwise.ingest.ReadOptions;
import java.util.ArrayList;
import java.util.List;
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
            names = "--station-from-path",
            paramLabel = "REGEX",
            description = "The station's id is the first group of this expression in each file's path.")
    private @Nullable String stationFromPath;

    @Option(
            names = "--time",
            paramLabel = "COL[,COL...]",
            description =
                    "The time column, the parts of a date, or none for row order. Repeat it for files that differ. Default: detected.")
    private List<String> time = new ArrayList<>();

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description =
                    "dmy, mdy, ymd, excel, epoch, epoch-ms, number, or a pattern such as 'dd/MM/yyyy HH:mm'. Default: detected.")
    private @Nullable String timeFormat;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of stamps that name none, such as Europe/Berlin or -05:00. Default: UTC.")
    private @Nullable String timeZone;

    @Option(
            names = "--missing",
            paramLabel = "TOKEN",
            description = "A number or label that marks a gap, besides words and sentinels such as -9999. Repeatable.")
    private List<String> missing = new ArrayList<>();

    @Option(names = "--keep-sentinels", description = "Read -999, -9999 and their like as values.")
    private boolean keepSentinels;

    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description = "comma, semicolon, tab, bar, blank or a character. Default: detected.")
    private @Nullable String separator;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "The decimal mark: point or comma. Default: detected.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, detected.")
    private @Nullable String encoding;

    @Option(
            names = "--header-row",
            paramLabel = "N",
            description = "The line with the columns' names, from 1; 0 for none. Default: detected.")
    private @Nullable Integer headerRow;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet, by name or number. Default: the first with a table.")
    private @Nullable String sheet;

    @Option(
            names = "--columns",
            paramLabel = "[PART=]NAME,...",
            description =
                    "Names for the columns of files with no header, or of those with PART in their path. Repeatable.")
    private List<String> columns = new ArrayList<>();

    ReadOptions options() {
        ReadOptions options = ReadOptions.defaults()
                .withTime(time.toArray(String[]::new))
                .withMissing(missing.toArray(String[]::new))
                .withSentinels(!keepSentinels)
                .withColumns(columns.toArray(String[]::new));
        options = station == null ? options : options.withStation(station);
        options = stationFromPath == null ? options : options.withStationFromPath(stationFromPath);
        options = timeFormat == null ? options : options.withTimeFormat(timeFormat);
        options = timeZone == null ? options : options.withTimeZone(timeZone);
        options = separator == null ? options : options.withSeparator(separator);
        options = decimal == null ? options : options.withDecimalMark(decimal);
        options = encoding == null ? options : options.withEncoding(encoding);
        options = headerRow == null ? options : options.withHeaderRow(headerRow);
        return sheet == null ? options : options.withSheet(sheet);
    }
}
