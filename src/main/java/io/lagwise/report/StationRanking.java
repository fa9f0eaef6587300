package io.lagwise.report;

import io.lagwise.analysis.Mark;
import io.lagwise.analysis.Notability;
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
import org.jspecify.annotations.Nullable;

/** The stations table of a run, keys included, ranked by how much each row deserves a look. */
public final class StationRanking {
    private final Notability notability;

    private final Table table;
    private final Rows rows;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Entry> ranked;

    public StationRanking(Table table, Rows rows, Notability notability) {
        this.notability = notability;
        this.table = table;
        this.rows = rows;
        table.fields().forEach(field -> positions.put(field.name(), positions.size()));
        List<Entry> entries =
                IntStream.range(0, rows.size()).mapToObj(Entry::new).toList();
        entries.forEach(Entry::mark);
        ranked = entries.stream()
                .sorted(Comparator.comparingDouble((Entry entry) -> entry.number(notability.rank()))
                        .thenComparingInt(Entry::gravity)
                        .thenComparingDouble(entry -> -entry.strength()))
                .toList();
    }

    /**
     * The positions of the rows to plot, the most notable first. After the urgent, each kind of mark takes its turn, and
     * so do the poorest fits and an even sample, so that a thousand dead stations hide nothing else.
     */
    public List<Integer> notable(int limit) {
        List<Entry> done = ranked.stream()
                .filter(entry -> !entry.marks.contains(Mark.FAILED))
                .toList();
        List<List<Entry>> queues = new ArrayList<>();
        for (Mark mark : Mark.values()) {
            queues.add(done.stream()
                    .filter(entry -> entry.marks.contains(mark))
                    .sorted(Comparator.comparingDouble((Entry entry) -> entry.number(notability.rank()))
                            .thenComparingDouble(entry -> -entry.strength(mark)))
                    .toList());
        }
        for (String fit : notability.fits()) {
            queues.add(done.stream()
                    .filter(entry -> !Double.isNaN(entry.number(fit)))
                    .sorted(Comparator.comparingDouble(entry -> entry.number(fit)))
                    .toList());
        }
        queues.add(evenSample(done));
        Set<Integer> chosen = new LinkedHashSet<>();
        notability.rules().stream()
                .filter(Notability.Rule::urgent)
                .flatMap(rule -> queues.get(rule.mark().ordinal()).stream())
                .limit(limit)
                .forEach(entry -> chosen.add(entry.row));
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
    final class Entry implements Notability.Figures {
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

        private void mark() {
            if (text("status").equals("failed")) {
                marks.add(Mark.FAILED);
                return;
            }
            notability.rules().stream()
                    .filter(rule -> rule.earned().test(this))
                    .forEach(rule -> marks.add(rule.mark()));
            if (!text("message").isEmpty()) {
                marks.add(Mark.WARNING);
            }
        }

        /** How strongly this row has a mark, for ranking among those that have it. */
        private double strength(Mark mark) {
            return notability.rules().stream()
                    .filter(rule -> rule.mark() == mark)
                    .mapToDouble(rule -> Math.abs(number(rule.strength())))
                    .filter(size -> !Double.isNaN(size))
                    .max()
                    .orElse(0);
        }

        @Override
        public double number(String column) {
            return cell(column) instanceof Double value ? value : Double.NaN;
        }

        @Override
        public String text(String column) {
            return cell(column) instanceof String value ? value : "";
        }

        private @Nullable Object cell(String column) {
            Integer position = positions.get(column);
            return position == null ? null : RowCells.get(table, rows, row, position);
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
                    : marks.stream().mapToDouble(this::strength).max().orElse(0);
        }
    }
}
