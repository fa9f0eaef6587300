package io.lagwise.report;

import io.lagwise.analysis.Mark;
import io.lagwise.analysis.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What the report shows of one analysis. It holds its own data, so it outlives the results that it was made from. */
public final class Section {
    private final Heading heading;
    private final StationRanking roster;
    private final Map<Integer, List<Excerpt>> excerpts;

    /** {@code excerpts} holds the tables of the notable rows of the roster, by position, the most notable first. */
    public Section(Heading heading, StationRanking roster, Map<Integer, List<Excerpt>> excerpts) {
        this.heading = heading;
        this.roster = roster;
        this.excerpts = new LinkedHashMap<>(excerpts);
    }

    String name() {
        return heading.name();
    }

    /** What was run, for the page's script. */
    Map<String, Object> description() {
        Map<String, Object> description = new TreeMap<>(heading.facts());
        description.put("name", heading.name());
        description.put("command", heading.command());
        description.put("options", heading.options());
        description.put("calendar", heading.calendar());
        return description;
    }

    /** The results for the script, with a share of the plotted rows and at most so many listed ones. */
    Map<String, Object> results(double plottedShare, int mostListed) {
        Columns columns = new Columns(heading.calendar());
        Set<Integer> plotted = excerpts.keySet().stream()
                .limit((long) Math.ceil(plottedShare * excerpts.size()))
                .collect(Collectors.toSet());
        List<StationRanking.Entry> listed = new ArrayList<>();
        int others = mostListed - plotted.size();
        for (StationRanking.Entry entry : roster.ranked()) {
            if (plotted.contains(entry.row()) || others-- > 0) {
                listed.add(entry);
            }
        }
        Map<String, Object> fields = new TreeMap<>();
        Map<Integer, Object> details = new TreeMap<>();
        for (int i = 0; i < listed.size(); i++) {
            if (plotted.contains(listed.get(i).row())) {
                details.put(i, detail(excerpts.getOrDefault(listed.get(i).row(), List.of()), columns, fields));
            }
        }
        Map<String, Object> content = new TreeMap<>();
        content.put("counts", counts());
        content.put("stationFields", Columns.fields(roster.table()));
        content.put(
                "stations",
                columns.of(
                        roster.table(),
                        RowCells.pick(
                                roster.table(), roster.rows(), listed.stream().mapToInt(StationRanking.Entry::row))));
        content.put(
                "marks",
                listed.stream()
                        .map(entry -> entry.marks().stream().map(Mark::label).toList())
                        .toList());
        content.put("fields", fields);
        content.put("details", details);
        return content;
    }

    private static Map<String, Object> detail(List<Excerpt> tables, Columns columns, Map<String, Object> fields) {
        Map<String, Object> detail = new TreeMap<>();
        for (Excerpt excerpt : tables) {
            Table table = excerpt.table();
            fields.computeIfAbsent(table.name(), name -> Columns.fields(table));
            detail.put(
                    table.name(),
                    new TreeMap<>(Map.of(
                            "columns", columns.of(table, excerpt.rows()),
                            "total", excerpt.total(),
                            "stretch", columns.time(excerpt.stretch()))));
        }
        return detail;
    }

    private Map<String, Long> counts() {
        Map<String, Long> counts = new TreeMap<>();
        counts.put("rows", (long) roster.ranked().size());
        counts.put(
                "stations",
                roster.ranked().stream()
                        .map(entry -> entry.text("station"))
                        .distinct()
                        .count());
        roster.ranked().forEach(entry -> entry.marks().forEach(mark -> counts.merge(mark.label(), 1L, Long::sum)));
        return counts;
    }

    /**
     * What was run, and on what.
     *
     * @param name the analysis's name in its job, or the command's
     * @param calendar whether times are instants
     * @param facts further values for the script, by name: strings, numbers, and lists and maps of them
     */
    public record Heading(
            String name, String command, Map<String, Object> options, boolean calendar, Map<String, Object> facts) {}
}
