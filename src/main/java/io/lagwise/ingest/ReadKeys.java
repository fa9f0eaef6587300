package io.lagwise.ingest;

import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.option.OptionGroup;
import java.util.List;
import java.util.function.BiFunction;

/** The options that say how files are read. */
public final class ReadKeys {
    private static final Option<String> STATION = Option.text(
            "station", "COL", "The station's id. Default: a column named station, station_id, site or site_no.");
    private static final Option<String> STATION_FROM_PATH = Option.text(
            "station-from-path",
            "REGEX",
            "The station's id is the first group of this expression in each file's path.");
    private static final Option<String> TIME = Option.text(
                    "time",
                    "COL[,COL...]",
                    "The time column, the parts of a date, or none for row order; once for each kind of file. Default: detected.")
            .repeatable();
    private static final Option<String> TIME_FORMAT = Option.text(
            "time-format",
            "FORMAT",
            "dmy, mdy, ymd, excel, epoch, epoch-ms, number, or a pattern such as 'dd/MM/yyyy HH:mm'. Default: detected.");
    private static final Option<String> TIME_ZONE = Option.text(
                    "time-zone", "ZONE", "The zone of stamps that name none, such as Europe/Berlin or -05:00.")
            .byDefault("UTC");
    private static final Option<String> MISSING = Option.text(
                    "missing",
                    "TOKEN",
                    "A number or label that marks a gap, besides words and sentinels such as -9999.")
            .repeatable();
    private static final Option<Boolean> KEEP_SENTINELS =
            Option.flag("keep-sentinels", "Read -999, -9999 and their like as values.");
    private static final Option<String> SEPARATOR =
            Option.text("separator", "CHAR", "comma, semicolon, tab, bar, blank or a character. Default: detected.");
    private static final Option<String> DECIMAL =
            Option.text("decimal", "MARK", "The decimal mark: point or comma. Default: detected.");
    private static final Option<String> ENCODING =
            Option.text("encoding", "NAME", "Such as windows-1250. Default: UTF-8, UTF-16 or Windows-1252, detected.");
    private static final Option<Integer> HEADER_ROW =
            Option.whole("header-row", "N", "The line with the columns' names, from 1; 0 for none. Default: detected.");
    private static final Option<String> SHEET =
            Option.text("sheet", "NAME", "A workbook's sheet, by name or number. Default: the first with a table.");
    private static final Option<String> COLUMNS = Option.text(
                    "columns",
                    "[PART=]NAME,...",
                    "Names for the columns of files with no header, or of those with PART in their path.")
            .repeatable();

    private static final Option<String> VARIABLE = Option.text(
                    "variable",
                    "COL[,COL...]",
                    "A long table: each value of this column becomes a column, and several are joined by _. With none, no table is taken for long.")
            .repeatable();
    private static final Option<String> VALUE = Option.text(
                    "value",
                    "COL",
                    "The values of a long table; once for each kind of file. Default: its only other column of numbers, or one named as value is.")
            .repeatable();
    private static final Option<String> WIDE = Option.text(
                    "wide",
                    "[PART=]NAME",
                    "A wide table: in files with PART in their path, each column is a station, and its values are the variable NAME.")
            .repeatable();
    private static final Option<String> RENAME = Option.text(
                    "rename",
                    "[PART:]OLD=NEW",
                    "Another name for a column, in files with PART in their path. A * in OLD matches anything.")
            .repeatable();
    private static final Option<String> SHARED_BY = Option.text(
            "shared-by",
            "COL",
            "A file with this column and no station holds for each station that has the same value of it, in its rows or in --stations.");
    private static final Option<String> STATIONS = Option.text(
            "stations",
            "FILE",
            "A table with a row for each station: its id, longitude, latitude and anything else. It joins the stations table.");

    /** All of them. */
    public static final OptionGroup GROUP = new OptionGroup(
            "Reading",
            List.of(
                    STATION,
                    STATION_FROM_PATH,
                    TIME,
                    TIME_FORMAT,
                    TIME_ZONE,
                    MISSING,
                    KEEP_SENTINELS,
                    SEPARATOR,
                    DECIMAL,
                    ENCODING,
                    HEADER_ROW,
                    SHEET,
                    COLUMNS,
                    VARIABLE,
                    VALUE,
                    WIDE,
                    RENAME,
                    SHARED_BY,
                    STATIONS));

    private ReadKeys() {}

    /** The base with what the user gave. */
    public static ReadOptions apply(Arguments given, ReadOptions base) {
        ReadOptions options = given.apply(STATION, base, ReadOptions::withStation);
        options = applyAll(given, TIME, options, ReadOptions::withTime);
        options = applyAll(given, MISSING, options, ReadOptions::withMissing);
        options = applyAll(given, COLUMNS, options, ReadOptions::withColumns);
        options = applyAll(given, VARIABLE, options, ReadOptions::withVariable);
        options = applyAll(given, VALUE, options, ReadOptions::withValue);
        options = applyAll(given, WIDE, options, ReadOptions::withWide);
        options = applyAll(given, RENAME, options, ReadOptions::withRename);
        options = given.apply(SHARED_BY, options, ReadOptions::withSharedBy);
        options = given.apply(KEEP_SENTINELS, options, (before, kept) -> before.withSentinels(!kept));
        options = given.apply(STATION_FROM_PATH, options, ReadOptions::withStationFromPath);
        options = given.apply(TIME_FORMAT, options, ReadOptions::withTimeFormat);
        options = given.apply(TIME_ZONE, options, ReadOptions::withTimeZone);
        options = given.apply(SEPARATOR, options, ReadOptions::withSeparator);
        options = given.apply(DECIMAL, options, ReadOptions::withDecimalMark);
        options = given.apply(ENCODING, options, ReadOptions::withEncoding);
        options = given.apply(HEADER_ROW, options, ReadOptions::withHeaderRow);
        options = given.apply(STATIONS, options, ReadOptions::withStations);
        return given.apply(SHEET, options, ReadOptions::withSheet);
    }

    private static ReadOptions applyAll(
            Arguments given,
            Option<String> option,
            ReadOptions before,
            BiFunction<ReadOptions, String[], ReadOptions> change) {
        return given.has(option) ? change.apply(before, given.all(option).toArray(String[]::new)) : before;
    }
}
