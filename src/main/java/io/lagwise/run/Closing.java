package io.lagwise.run;

import io.lagwise.analysis.StationRow;
import io.lagwise.grid.Notes;
import io.lagwise.series.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The few lines that end a run on the terminal. */
final class Closing {
    private static final int SHOWN = 5;

    private Closing() {}

    static List<String> lines(AnalysisResults results) {
        String rank = results.analysis().notability().rank();
        List<StationRow> done = results.stations().stream()
                .filter(StationRow::ok)
                .sorted(Comparator.comparingDouble(row -> row.number(rank)))
                .toList();
        List<StationRow> failed =
                results.stations().stream().filter(row -> !row.ok()).toList();
        List<String> lines = new ArrayList<>();
        lines.add(results.analysis().name() + ": "
                + Numbers.counted(done.size(), results.windowed() ? "window" : "station") + " done, " + failed.size()
                + " failed, "
                + (results.windowed()
                        ? "in "
                                + Numbers.counted(
                                        results.stations().stream()
                                                .map(StationRow::station)
                                                .distinct()
                                                .count(),
                                        "station")
                                + ", "
                        : "")
                + "from " + Numbers.counted(results.rowsRead(), "row"));
        addSome(
                lines,
                done.stream()
                        .filter(row -> !row.summary().isEmpty())
                        .map(row -> "  " + row.label() + ": " + row.summary())
                        .toList(),
                "the stations table");
        addSome(
                lines,
                failed.stream()
                        .map(row -> "Failed " + row.label() + ": " + row.message())
                        .toList(),
                "the stations table");
        addSome(
                lines,
                done.stream()
                        .filter(row -> !row.message().isEmpty())
                        .map(row -> "Warning for " + row.station() + ": " + row.message())
                        .distinct()
                        .toList(),
                "the stations table");
        addSome(lines, results.notes().all().stream().map(Closing::describe).toList(), "run.json");
        return lines;
    }

    /** Text from a file must not steer the terminal. */
    static String printable(String line) {
        return line.replaceAll("\\p{Cc}", " ");
    }

    private static String describe(Notes.Note note) {
        return "Warning: " + note.kind().replace('_', ' ') + ": " + note.count() + " (" + note.detail() + ")"
                + (note.file().isEmpty() ? "" : " in " + note.file())
                + (note.sample().isEmpty() ? "" : ", such as: " + note.sample());
    }

    private static void addSome(List<String> lines, List<String> all, String rest) {
        lines.addAll(all.subList(0, Math.min(SHOWN, all.size())));
        if (all.size() > SHOWN) {
            lines.add("  ... and " + (all.size() - SHOWN) + " more in " + rest);
        }
    }
}
