package io.lagwise.ingest;

import io.lagwise.fault.UsageException;
import io.lagwise.ingest.shape.NameRule;
import io.lagwise.ingest.time.TimeFormat;
import io.lagwise.ingest.time.Zones;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to read data, where detection cannot tell or should not decide. Immutable. */
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Map<String, Character> CHARACTERS = Map.of(
            "comma",
            ',',
            "semicolon",
            ';',
            "tab",
            '\t',
            "\\t",
            '\t',
            "bar",
            '|',
            "pipe",
            '|',
            "blank",
            ' ',
            "space",
            ' ',
            "point",
            '.',
            "dot",
            '.');

    private @Nullable String station;
    private @Nullable Pattern stationFromPath;
    private List<String> time = List.of();
    private String timeFormat = "";
    private @Nullable ZoneId zone;
    private List<String> missing = List.of();
    private boolean sentinels = true;
    private @Nullable Character separator;
    private @Nullable Character decimalMark;
    private String encoding = "";
    private @Nullable Integer headerRow;
    private @Nullable String sheet;
    private List<String> columns = List.of();
    private @Nullable String stations;
    private List<String> variable = List.of();
    private List<String> value = List.of();
    private List<String> wide = List.of();
    private List<String> rename = List.of();
    private @Nullable String sharedBy;

    private ReadOptions() {}

    /** Detects everything. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.station = station;
        copy.stationFromPath = stationFromPath;
        copy.time = time;
        copy.timeFormat = timeFormat;
        copy.zone = zone;
        copy.missing = missing;
        copy.sentinels = sentinels;
        copy.separator = separator;
        copy.decimalMark = decimalMark;
        copy.encoding = encoding;
        copy.headerRow = headerRow;
        copy.sheet = sheet;
        copy.columns = columns;
        copy.stations = stations;
        copy.variable = variable;
        copy.value = value;
        copy.wide = wide;
        copy.rename = rename;
        copy.sharedBy = sharedBy;
        change.accept(copy);
        return copy;
    }

    public ReadOptions withStation(String column) {
        return with(copy -> copy.station = column);
    }

    /** The station is the first group of this expression, found in the path of each file. */
    public ReadOptions withStationFromPath(String expression) {
        try {
            Pattern pattern = Pattern.compile(expression);
            if (pattern.matcher("").groupCount() == 0) {
                throw new UsageException("--station-from-path: '" + expression
                        + "' has no group. Put the id in round brackets, as in 'gauge_(\\d+)'");
            }
            return with(copy -> copy.stationFromPath = pattern);
        } catch (java.util.regex.PatternSyntaxException e) {
            throw new UsageException(
                    "--station-from-path: '" + expression + "' is no regular expression: " + e.getDescription());
        }
    }

    /** The time column, the parts of a date, or {@code none} for row order. Each file uses those that it has. */
    public ReadOptions withTime(String... columns) {
        return with(copy -> copy.time = List.of(columns));
    }

    /** A pattern, or one of dmy, mdy, ymd, excel, epoch, epoch-ms and number. */
    public ReadOptions withTimeFormat(String format) {
        TimeFormat.of(format);
        return with(copy -> copy.timeFormat = format);
    }

    /** The zone of stamps that name none. */
    public ReadOptions withTimeZone(ZoneId timeZone) {
        return with(copy -> copy.zone = timeZone.normalized());
    }

    /** The same, as a region such as Europe/Berlin, an offset such as -05:00, or an abbreviation such as EST. */
    public ReadOptions withTimeZone(String name) {
        return withTimeZone(Zones.of(name.strip(), null)
                .orElseThrow(() -> new UsageException("--time-zone: '" + name
                        + "' is unknown. Give a region such as Europe/Berlin, or an offset such as -05:00")));
    }

    /** Numbers and words that mark a gap, besides the usual ones. */
    public ReadOptions withMissing(String... tokens) {
        return with(copy -> copy.missing = List.of(tokens));
    }

    /** Whether -999, -9999 and their like are gaps. They are by default. */
    public ReadOptions withSentinels(boolean areGaps) {
        return with(copy -> copy.sentinels = areGaps);
    }

    /** One character, or comma, semicolon, tab, bar or blank. */
    public ReadOptions withSeparator(String text) {
        char given = character(text);
        if (given > 126 || given == 0 || Character.isLetterOrDigit(given) || "\".{\r\n".indexOf(given) >= 0) {
            throw new UsageException(
                    "--separator: give comma, semicolon, tab, bar, blank or one punctuation character, not '" + text
                            + "'");
        }
        return with(copy -> copy.separator = given);
    }

    /** A point or a comma, as the character or the word. */
    public ReadOptions withDecimalMark(String text) {
        char given = character(text);
        if (given != '.' && given != ',') {
            throw new UsageException("--decimal: give point or comma, not '" + text + "'");
        }
        return with(copy -> copy.decimalMark = given);
    }

    private static char character(String text) {
        return text.length() == 1 ? text.charAt(0) : CHARACTERS.getOrDefault(text.toLowerCase(Locale.ROOT), '\0');
    }

    /** The encoding of text files that have no byte-order mark. */
    public ReadOptions withEncoding(String name) {
        try {
            String known =
                    Charset.forName(name.replaceAll("(?i)^latin-", "latin")).name();
            return with(copy -> copy.encoding = known);
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--encoding: '" + name + "' is unknown. Give one such as UTF-8, windows-1250 or Shift_JIS");
        }
    }

    /** The line that holds the columns' names, counted from 1; or 0 for none. */
    public ReadOptions withHeaderRow(int line) {
        if (line < 0) {
            throw new UsageException("--header-row: give a line's number from 1, or 0 for no header, not " + line);
        }
        return with(copy -> copy.headerRow = line);
    }

    /** A workbook's sheet, by its name or by its number from 1. */
    public ReadOptions withSheet(String nameOrNumber) {
        return with(copy -> copy.sheet = nameOrNumber);
    }

    /** Each is {@code NAME,NAME,...} for files with no header, or {@code PART=NAME,...} for those with PART in their path. */
    public ReadOptions withColumns(String... lists) {
        return with(copy -> copy.columns = List.of(lists));
    }

    /** A file with a row for each station, whose columns join the stations table. */
    public ReadOptions withStations(String location) {
        return with(copy -> copy.stations = location);
    }

    /** A long table: each value of these columns, joined by {@code _}, becomes a column. {@code none} says that no table is long. */
    public ReadOptions withVariable(String... columns) {
        return with(copy -> copy.variable = List.of(columns));
    }

    /** The column with a long table's values. Each file uses the first that it has. */
    public ReadOptions withValue(String... columns) {
        return with(copy -> copy.value = List.of(columns));
    }

    /** Each is {@code [PART=]NAME}: in files with PART in their path, each column is a station's variable NAME. */
    public ReadOptions withWide(String... variables) {
        Stream.of(variables).forEach(NameRule::wide);
        return with(copy -> copy.wide = List.of(variables));
    }

    /** Each is {@code [PART:]OLD=NEW}, where {@code *} in OLD matches anything. */
    public ReadOptions withRename(String... rules) {
        Stream.of(rules).forEach(NameRule::renames);
        return with(copy -> copy.rename = List.of(rules));
    }

    /** A file with this column and no station holds for each station that has the same value of it. */
    public ReadOptions withSharedBy(String column) {
        return with(copy -> copy.sharedBy = column);
    }

    /** The zone of stamps that name none, and of hours, days and months. */
    public ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    public ReadOptions withoutStation() {
        return with(copy -> copy.station = null);
    }

    @Nullable
    public String station() {
        return station;
    }

    @Nullable
    public Pattern stationFromPath() {
        return stationFromPath;
    }

    public List<String> time() {
        return time;
    }

    public String timeFormat() {
        return timeFormat;
    }

    @Nullable
    public ZoneId givenZone() {
        return zone;
    }

    public List<String> missing() {
        return missing;
    }

    public boolean sentinels() {
        return sentinels;
    }

    @Nullable
    public Character separator() {
        return separator;
    }

    @Nullable
    public Character decimalMark() {
        return decimalMark;
    }

    public String encoding() {
        return encoding;
    }

    @Nullable
    public Integer headerRow() {
        return headerRow;
    }

    @Nullable
    String sheet() {
        return sheet;
    }

    public List<String> columns() {
        return columns;
    }

    @Nullable
    public String stations() {
        return stations;
    }

    public List<String> variable() {
        return variable;
    }

    public List<String> value() {
        return value;
    }

    public List<String> wide() {
        return wide;
    }

    public List<String> rename() {
        return rename;
    }

    @Nullable
    public String sharedBy() {
        return sharedBy;
    }
}
