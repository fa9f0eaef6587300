package io.lagwise.run;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Notability;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.grid.Notes;
import io.lagwise.output.KeyedTable;
import io.lagwise.output.Manifest;
import io.lagwise.parallel.Scheduler;
import io.lagwise.report.Excerpt;
import io.lagwise.report.Page;
import io.lagwise.report.Section;
import io.lagwise.report.StationRanking;
import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes {@code report.html} from results. The driver gets the stations table and bounded excerpts, never a series. */
final class Reports {

    /** The most stations, or windows of stations, that have plots. */
    static final int PLOTTED = 200;

    private static final int LISTED = 100;
    private static final int SIMULATED_STATIONS = 12;
    private static final long SIMULATED_ROWS = 2_000_000;

    private Reports() {}

    /** The HTML of one or more sections. */
    static String page(List<Section> sections) {
        return Page.html(sections, Manifest.programVersion());
    }

    /**
     * The section of one analysis. Call it while the results are open.
     *
     * @param name the analysis's name in its job, or the command's
     * @param options those that the user gave, by long name, as run.json has them
     */
    static Section section(String name, AnalysisResults results, Map<String, Object> options) {
        KeyedTable stations = results.table(AnalysisResults.STATIONS);
        Table table = new Table(AnalysisResults.STATIONS, stations.fields());
        Rows rows = new Rows(table);
        List<List<@Nullable Object>> keys = new ArrayList<>();
        for (KeyedTable.Piece piece : stations.pieces().collect()) {
            List<@Nullable Object> cells = Excerpts.cells(stations.keys(), piece.keys());
            keys.add(new ArrayList<>(cells));
            cells.addAll(Excerpts.cells(stations.table().fields(), piece.rows()));
            rows.add(cells.toArray());
        }
        StationRanking roster =
                new StationRanking(table, rows, results.analysis().notability());
        Map<List<@Nullable Object>, Integer> chosen = new LinkedHashMap<>();
        roster.notable(PLOTTED).forEach(row -> chosen.put(keys.get(row), row));
        List<KeyedTable> sheets =
                results.tableNames().stream().skip(1).map(results::table).toList();
        Map<Integer, List<Excerpt>> excerpts = Excerpts.gather(sheets, chosen);
        Map<String, List<Excerpt>> sketches = results.sketches(chosen.values().stream()
                .map(row -> String.valueOf(rows.text(row, 0)))
                .toList());
        excerpts.forEach((row, own) -> own.addAll(sketches.getOrDefault(rows.text(row, 0), List.of())));
        return new Section(
                new Section.Heading(name, results.analysis().name(), options, stations.calendar(), facts(results)),
                roster,
                excerpts);
    }

    private static Map<String, Object> facts(AnalysisResults results) {
        List<String> files = results.origin().distinctFiles();
        List<Notes.Note> notes = results.notes().all();
        return Map.of(
                "files", files.stream().limit(LISTED).toList(),
                "fileCount", files.size(),
                "columns",
                        results.analysis().needs().stream()
                                .map(Need::name)
                                .distinct()
                                .toList(),
                "rowsRead", results.rowsRead(),
                "noteCount", notes.size(),
                "notes",
                        notes.stream()
                                .sorted(Comparator.comparingLong(note -> -note.count()))
                                .limit(LISTED)
                                .map(note ->
                                        List.of(note.kind(), note.count(), note.detail(), note.file(), note.sample()))
                                .toList());
    }

    /** The section of {@code simulate}: the truth of the first stations, and their data unless it is very long. */
    static Section simulation(Scheduler scheduler, Simulation simulation, Map<String, Object> options) {
        int shown = Math.min(simulation.stations(), SIMULATED_STATIONS);
        int drawn = (int) Math.min(shown, SIMULATED_ROWS / simulation.rows());
        Map<Integer, List<Excerpt>> excerpts = new LinkedHashMap<>();
        KeyedTable truth = first(simulation, shown).truth(scheduler);
        excerpts.putAll(Excerpts.gather(List.of(truth), simulatedKeys(shown)));
        if (drawn > 0) {
            Excerpts.gather(List.of(first(simulation, drawn).data(scheduler)), simulatedKeys(drawn))
                    .forEach((row, data) -> excerpts.computeIfAbsent(row, none -> new ArrayList<>())
                            .addAll(data));
        }
        Table table = Table.of(AnalysisResults.STATIONS, Field.text("station"), Field.text("summary"));
        Rows rows = new Rows(table);
        for (int station = 0; station < shown; station++) {
            rows.add(
                    simulatedName(station, simulation.stations()),
                    Numbers.counted(simulation.rows(), "simulated step") + " of "
                            + String.join(", ", simulation.system().columns()));
        }
        Map<String, Object> facts = Map.of(
                "system",
                simulation.system().name(),
                "description",
                simulation.system().description(),
                "made",
                simulation.stations(),
                "columns",
                simulation.system().columns());
        return new Section(
                new Section.Heading("simulate", "simulate", options, truth.calendar(), facts),
                new StationRanking(table, rows, Notability.NONE),
                excerpts);
    }

    /** A station's values depend on its number and the seed, and not on how many stations follow it. */
    private static Simulation first(Simulation simulation, int stations) {
        return new Simulation(simulation.system(), stations, simulation.rows(), simulation.seed());
    }

    private static Map<List<@Nullable Object>, Integer> simulatedKeys(int stations) {
        Map<List<@Nullable Object>, Integer> keys = new LinkedHashMap<>();
        for (int station = 0; station < stations; station++) {
            keys.put(new ArrayList<>(List.of(simulatedName(station, stations))), station);
        }
        return keys;
    }

    private static String simulatedName(int station, int stations) {
        return String.format(Locale.ROOT, "s%0" + Integer.toString(stations).length() + "d", station + 1);
    }
}
