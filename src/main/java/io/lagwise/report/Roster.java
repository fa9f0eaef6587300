package io.lagwise.report;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stations table of a run, keys included, ranked by how much each row deserves a look. */
public final class Roster {
    private static final List<String> FITS = List.of("simulation_r2", "r2");

    private final Table table;
    private final Rows rows;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Entry> ranked;

    public Roster(Table table, Rows rows) {
        this.table = table;
        this.rows = rows;
        table.fields().forEach(field -> positions.put(field.name(), positions.size()));
        List<Entry> entries =
                IntStream.range(0, rows.size()).mapToObj(Entry::new).toList();
        entries.forEach(entry ->
                Stream.of(Mark.values()).filter(mark -> mark.fits(entry)).forEach(entry.marks::add));
        ranked = entries.stream()
                .sorted(Comparator.comparingInt(Entry::gravity).thenComparingDouble(entry -> -entry.strength()))
                .toList();
    }

    /**
     * The positions of the rows to plot, the most notable first. Each kind of mark takes its turn, and so do the
     * poorest fits and an even sample of the network, so that a thousand dead stations hide nothing else.
     */
    public List<Integer> notable(int limit) {
        List<Entry> done = ranked.stream()
                .filter(entry -> !entry.marks.contains(Mark.FAILED))
                .toList();
        List<List<Entry>> queues = new ArrayList<>();
        for (Mark mark : Mark.values()) {
            queues.add(done.stream()
                    .filter(entry -> entry.marks.contains(mark))
                    .sorted(Comparator.comparingDouble(entry -> -mark.strength(entry)))
                    .toList());
        }
        for (String fit : FITS) {
            queues.add(done.stream()
                    .filter(entry -> !Double.isNaN(entry.number(fit)))
                    .sorted(Comparator.comparingDouble(entry -> entry.number(fit)))
                    .toList());
        }
        queues.add(evenSample(done));
        Set<Integer> chosen = new LinkedHashSet<>();
        for (int turn = 0; turn < done.size() && chosen.size() < limit; turn++) {
            for (List<Entry> queue : queues) {
                if (turn < queue.size() && chosen.size() < limit) {
                    chosen.add(queue.get(turn).row);
                }
            }
        }
        return List.copyOf(chosen);
    }

    /** An order whose every beginning is spread evenly over the entries. */
    private static List<Entry> evenSample(List<Entry> entries) {
        return IntStream.range(0, entries.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> Integer.toUnsignedLong(Integer.reverse(i))))
                .map(entries::get)
                .toList();
    }

    Table table() {
        return table;
    }

    Rows rows() {
        return rows;
    }

    List<Entry> ranked() {
        return ranked;
    }

    /** One row, read by the names of its columns. */
    final class Entry {
        private final int row;
        private final Set<Mark> marks = EnumSet.noneOf(Mark.class);

        private Entry(int row) {
            this.row = row;
        }

        int row() {
            return row;
        }

        Set<Mark> marks() {
            return marks;
        }

        boolean has(String column) {
            return positions.containsKey(column);
        }

        boolean hasFlag(String column) {
            return table.fields().contains(Field.flag(column));
        }

        double number(String column) {
            return cell(column) instanceof Double value ? value : Double.NaN;
        }

        String text(String column) {
            return cell(column) instanceof String value ? value : "";
        }

        private @Nullable Object cell(String column) {
            Integer position = positions.get(column);
            return position == null ? null : Cells.get(table, rows, row, position);
        }

        /** Failed, then flagged, then warned of, then the rest. */
        private int gravity() {
            if (marks.isEmpty()) {
                return 3;
            }
            return marks.contains(Mark.FAILED) ? 0 : marks.equals(Set.of(Mark.WARNING)) ? 2 : 1;
        }

        private double strength() {
            return marks.contains(Mark.DEAD)
                    ? Double.POSITIVE_INFINITY
                    : marks.stream()
                            .mapToDouble(mark -> mark.strength(this))
                            .max()
                            .orElse(0);
        }
    }
}
