package io.lagwise.ingest;

import io.lagwise.grid.Selection;
import io.lagwise.ingest.files.DataFile;
import io.lagwise.ingest.layout.Division;
import io.lagwise.ingest.layout.HeadedRows;
import io.lagwise.ingest.layout.MonthRows;
import io.lagwise.ingest.layout.Outline;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.layout.Scan;
import io.lagwise.ingest.text.ColumnClues;
import io.lagwise.ingest.text.Dialect;
import io.lagwise.ingest.text.NumberStyle;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.ingest.text.Shown;
import io.lagwise.ingest.time.DateClues;
import io.lagwise.series.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is settled about a text file before its values are read.
 *
 * @param fewestCells for each section, the cells that a row must have
 * @param usualCells the commonest number of cells in the last section, which a last line with no line end must have
 * @param styles the style of each column
 * @param doubts for each column that has one, a cell that is ambiguous
 * @param pathStation the station that the path gives, or nothing
 * @param splits whether tasks can share the file
 * @param found the variables of a long table, each with whether it holds numbers
 */
record TextTable(
        Outline outline,
        List<HeadedRows> sections,
        List<Integer> fewestCells,
        int usualCells,
        Map<String, NumberStyle> styles,
        Map<String, String> doubts,
        List<String> numericColumns,
        DateClues.Choice dates,
        boolean openDates,
        String pathStation,
        boolean splits,
        Map<String, Boolean> found,
        @Nullable Division divided)
        implements Input, Serializable {

    static TextTable of(Outline outline, Scan scan, DateClues.Choice dates, ReadOptions options) {
        DataFile file = outline.file();
        Dialect dialect = outline.dialect();
        HeadedRows first = outline.first();
        List<HeadedRows> sections = dialect.json()
                ? List.of(new HeadedRows(0, List.of(), List.copyOf(scan.columns.keySet()), first.roles()))
                : List.copyOf(scan.sections);
        MonthRows.refuse(outline, options);
        ColumnClues all = new ColumnClues();
        // The numbers of JSON and of workbooks say nothing of how their text writes numbers.
        if (file.kind() == DataFile.Kind.TEXT) {
            scan.columns.values().forEach(all::merge);
        }
        Map<String, NumberStyle> styles = new HashMap<>();
        Map<String, String> doubts = new HashMap<>();
        scan.columns.forEach((name, clues) -> {
            NumberStyle style =
                    clues.style(all, dialect.separator() == ';', file.kind() != DataFile.Kind.TEXT, options);
            styles.put(name, style);
            clues.ambiguous(style).ifPresent(cell -> doubts.put(name, cell));
        });
        List<String> numeric = valueColumns(sections).stream()
                .filter(name -> {
                    ColumnClues clues = Objects.requireNonNull(scan.columns.get(name));
                    return name.matches("c\\d+") && !first.header().isEmpty() ? clues.holdsNumbers() : clues.numeric();
                })
                .toList();
        List<Integer> fewest = IntStream.range(0, sections.size())
                .mapToObj(index -> file.kind() == DataFile.Kind.TEXT
                        ? fewestCells(sections.get(index), scan.widths.get(index), scan, dialect)
                        : 0)
                .toList();
        String station = first.roles().station() >= 0 || isShared(outline, options)
                ? ""
                : Roles.stationInPath(file.path(), options).orElse("");
        long[] last = scan.widths.get(scan.widths.size() - 1);
        int usual = dialect.json()
                ? 0
                : IntStream.range(0, last.length).reduce(0, (best, cells) -> last[cells] > last[best] ? cells : best);
        return new TextTable(
                outline,
                sections,
                fewest,
                usual,
                styles,
                doubts,
                numeric,
                dates,
                !scan.dates.isEmpty(),
                station,
                file.seekable() && !scan.openQuotes,
                scan.series.variables(),
                scan.series.division());
    }

    /**
     * A row may stop after the last column that holds numbers. It may stop earlier only where many rows do, as when a
     * program leaves out trailing separators; a lone short row has been cut, or has lost a cell from its middle.
     */
    private static int fewestCells(HeadedRows section, long[] rowsByWidth, Scan scan, Dialect dialect) {
        int fewest = section.names().size();
        while (fewest > 0
                && !Objects.requireNonNull(scan.columns.get(section.names().get(fewest - 1)))
                        .holdsNumbers()) {
            fewest--;
        }
        long rows = Arrays.stream(rowsByWidth).sum();
        long shortRows = Arrays.stream(rowsByWidth, 0, fewest).sum();
        return !dialect.blanks() && shortRows > 1 && shortRows * 50 > rows ? 0 : fewest;
    }

    /** A file of {@code --shared-by} need not have a station in its path, where the others do. */
    private static boolean isShared(Outline outline, ReadOptions options) {
        Pattern station = options.stationFromPath();
        String path = outline.file().path();
        return station != null
                && outline.first().names().stream().anyMatch(name -> name.equalsIgnoreCase(options.sharedBy()))
                && !station.matcher(path).find()
                && !station.matcher(path.substring(path.lastIndexOf('/') + 1)).find();
    }

    private static List<String> valueColumns(List<HeadedRows> sections) {
        return sections.stream()
                .flatMap(section -> section.roles().values(section.names()).stream())
                .distinct()
                .toList();
    }

    @Override
    public String name() {
        return outline.file().name();
    }

    @Override
    public List<String> allColumns() {
        return sections.stream()
                .flatMap(section -> section.names().stream())
                .distinct()
                .toList();
    }

    @Override
    public List<String> valueColumns() {
        return valueColumns(sections);
    }

    @Override
    public Roles roles() {
        return outline.first().roles();
    }

    @Override
    public boolean hasStation() {
        return roles().station() >= 0 || !pathStation.isEmpty();
    }

    @Override
    public Map<String, Boolean> variables(List<String> keys) {
        return found;
    }

    @Override
    public Optional<Division> division(Supplier<Selection> rows) {
        return Optional.ofNullable(divided);
    }

    NumberStyle style(String column) {
        return Objects.requireNonNull(styles.get(column));
    }

    @Override
    public List<String> describe() {
        List<String> names = outline.first().names();
        List<String> facts = new ArrayList<>(List.of(outline.form()));
        if (!outline.dialect().json()) {
            facts.add(outline.headerLine() == 0 ? "no header" : "header on line " + outline.headerLine());
        }
        if (sections.size() > 1) {
            facts.add(Numbers.counted(sections.size() - 1, "change") + " of header");
        }
        if (numericColumns.stream().anyMatch(name -> style(name).mark() == NumberText.Mark.COMMA)) {
            facts.add("decimal comma");
        }
        outline.declaredGaps().forEach(code -> facts.add(code + " is declared a gap"));
        List<String> lines = new ArrayList<>(List.of(name() + ": " + String.join("; ", facts)));
        lines.add("  station: "
                + (roles().station() >= 0
                        ? "'" + names.get(roles().station()) + "'"
                        : pathStation.isEmpty() ? "no column" : pathStation + ", from the path"));
        lines.add("  time: " + roles().time().describe(names) + (openDates ? "; " + dates.order().words : ""));
        List<String> units = numericColumns.stream()
                .filter(name -> !style(name).unit().isEmpty())
                .map(name -> "'" + style(name).unit() + "' in '" + name + "'")
                .toList();
        if (!units.isEmpty()) {
            lines.add("  units left out: " + Shown.some(units));
        }
        return lines;
    }
}
