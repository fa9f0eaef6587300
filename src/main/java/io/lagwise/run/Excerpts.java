package io.lagwise.run;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Sketch;
import io.lagwise.analysis.Table;
import io.lagwise.output.KeyedTable;
import io.lagwise.parallel.Partitioned;
import io.lagwise.report.Excerpt;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the tables of chosen stations for the report. They are thinned on the executors, before they travel. */
final class Excerpts {
    /** The rows of one table that the plotted stations share. */
    private static final int SHARED_ROWS = 200_000;

    private static final int FEWEST_ROWS = 1_200;
    private static final int MOST_ROWS = 10_000;

    /** In a larger network, stations make no sketch until they are known to be plotted, and then run again. */
    static final int MOST_SKETCHED = 1_000;

    private static final int SHARED_SKETCH_ROWS = 160_000;
    private static final int FEWEST_SKETCH_ROWS = 800;
    private static final int MOST_SKETCH_ROWS = 10_000;

    private Excerpts() {}

    /** The rows that each of so many stations may keep of a table of its sketch. */
    static int sketchRows(int stations) {
        return stations > MOST_SKETCHED
                ? 0
                : Math.max(FEWEST_SKETCH_ROWS, Math.min(MOST_SKETCH_ROWS, SHARED_SKETCH_ROWS / Math.max(1, stations)));
    }

    static LinkedHashMap<String, Excerpt> of(Sketch sketch, int limit) {
        LinkedHashMap<String, Excerpt> thinned = new LinkedHashMap<>();
        sketch.tables().forEach((table, rows) -> thinned.put(table.name(), Excerpt.of(table, rows, limit)));
        return thinned;
    }

    /** Merges excerpts key by key, into {@code left}. */
    static <K, M extends Map<K, Excerpt>> M merge(M left, Map<K, Excerpt> right) {
        right.forEach((key, excerpt) -> left.merge(key, excerpt, Excerpt::merge));
        return left;
    }

    /** The cells of one row, as {@link Rows#add} takes them. */
    static List<@Nullable Object> cells(List<Field> fields, Rows rows) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int c = 0; c < fields.size(); c++) {
            cells.add(fields.get(c).kind() == Field.Kind.TEXT ? rows.text(0, c) : (Object) rows.number(0, c));
        }
        return cells;
    }

    /**
     * The excerpts of each chosen row, in the order of the choice.
     *
     * @param chosen for the keys of a piece, the position of its row in the stations table
     */
    static Map<Integer, List<Excerpt>> gather(List<KeyedTable> sheets, Map<List<@Nullable Object>, Integer> chosen) {
        Map<Integer, List<Excerpt>> excerpts = new LinkedHashMap<>();
        chosen.values().forEach(row -> excerpts.put(row, new ArrayList<>()));
        if (sheets.isEmpty() || chosen.isEmpty()) {
            return excerpts;
        }
        int limit = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, SHARED_ROWS / chosen.size()));
        HashMap<List<@Nullable Object>, Integer> rows = new HashMap<>(chosen);
        Partitioned.union(sheets.stream()
                        .map(sheet -> thinned(sheet, rows, limit))
                        .toList())
                .reduce(found -> found, Excerpts::merge)
                .ifPresent(all ->
                        all.forEach((key, excerpt) -> excerpts.computeIfAbsent(key.row(), row -> new ArrayList<>())
                                .add(excerpt)));
        return excerpts;
    }

    private static Partitioned<LinkedHashMap<Key, Excerpt>> thinned(
            KeyedTable sheet, Map<List<@Nullable Object>, Integer> chosen, int limit) {
        List<Field> keys = sheet.keys();
        Table table = sheet.table();
        return sheet.pieces()
                .flatMap(piece -> Stream.ofNullable(chosen.get(cells(keys, piece.keys())))
                        .map(row -> new LinkedHashMap<>(
                                Map.of(new Key(row, table.name()), Excerpt.of(table, piece.rows(), limit))))
                        .iterator());
    }

    private record Key(int row, String table) implements Serializable {}
}
