package io.lagwise.ingest.layout;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a whole file shows of the series in its rows: the variables of a long table, and a sample in which to look for
 * columns that divide the rows. Clues merge.
 */
public final class SeriesClues implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int FEW_ROWS = 30;
    private static final int FIRST_ROWS = 200;
    private static final int MOMENTS = 200;
    private static final int ROWS_OF_A_MOMENT = 40;
    private static final int WIDEST = 200;

    private final String file;
    private final HeadedRows table;
    private final ReadOptions options;

    /** The column that is named as variables are, where the options name none. */
    private final String suspect;

    private final TreeMap<String, Boolean> variables = new TreeMap<>();
    private final ArrayList<List<String>> first = new ArrayList<>();

    /** The rows, by offset, of the stations and times with the lowest hashes: rows that share both are sampled together. */
    private final TreeMap<Long, TreeMap<Long, List<String>>> moments = new TreeMap<>();

    private final int[] hashed;
    private long highest = Long.MAX_VALUE;
    private long rows;
    private int[] keys = new int[0];
    private int value = -1;
    private boolean sampled;
    private boolean underFirstHeader;
    private boolean settled;
    private @Nullable Division division;

    SeriesClues(Outline outline, ReadOptions options) {
        this.file = outline.file().name();
        this.table = outline.first();
        this.options = options;
        Roles roles = table.roles();
        List<String> values = roles.values(table.names());
        boolean tidy = Shape.wide(file, options).isEmpty() && !Shape.neverLong(options) && values.size() > 1;
        this.suspect = tidy && Shape.keys(values, options).isEmpty()
                ? Dividers.namedAsVariables(values, options).orElse("")
                : "";
        this.sampled = tidy && (!roles.time().rowOrder() || !suspect.isEmpty()) && values.size() <= WIDEST;
        this.hashed = IntStream.concat(
                        IntStream.of(roles.station()),
                        roles.time().columns().stream().mapToInt(Integer::intValue))
                .filter(column -> column >= 0)
                .toArray();
    }

    /** The rows that follow have these columns. */
    void under(List<String> names) {
        keys = (suspect.isEmpty() ? Shape.keys(names, options) : List.of(suspect))
                .stream().mapToInt(names::indexOf).filter(column -> column >= 0).toArray();
        value = options.value().stream()
                .flatMap(name -> new ColumnNames(names).find(name).stream())
                .mapToInt(names::indexOf)
                .findFirst()
                .orElse(-1);
        underFirstHeader = Collections.indexOfSubList(names, table.names()) == 0;
    }

    void see(Cells cells, long offset) {
        rows++;
        if (keys.length > 0 && variables.size() <= Shape.VARIABLES) {
            String name = Shape.variable(keys, cells::text);
            if (!name.isEmpty() && !variables.getOrDefault(name, false)) {
                variables.put(name, value < 0 || cells.text(value).matches("(?is)[-+.,\u2212]?\\d.*|true|false"));
            }
        }
        if (sampled && underFirstHeader) {
            sample(cells, offset);
        }
    }

    private void sample(Cells cells, long offset) {
        if (first.size() < FIRST_ROWS) {
            first.add(cells.texts());
            // One fraction rules a column out, so a few rows settle most files.
            if (first.size() == FEW_ROWS || first.size() == FIRST_ROWS) {
                sampled = !new Dividers(file, table.names(), table.roles(), options, first, first)
                        .candidates()
                        .isEmpty();
            }
        }
        long hash = 0;
        for (int column : hashed) {
            for (int i = cells.from(column), end = cells.to(column); i < end; i++) {
                hash = 131 * hash + cells.bytes[i];
            }
        }
        hash = (hash ^ hash >>> 29) * 0x9e3779b97f4a7c15L;
        hash = (hash ^ hash >>> 32) * 0x9e3779b97f4a7c15L;
        if (hash <= highest) {
            keep(hash, offset, cells::texts);
        }
    }

    private void keep(long hash, long offset, Supplier<List<String>> row) {
        TreeMap<Long, List<String>> own = moments.computeIfAbsent(hash, key -> new TreeMap<>());
        if (own.size() < ROWS_OF_A_MOMENT) {
            own.put(offset, row.get());
        }
        if (moments.size() > MOMENTS) {
            moments.pollLastEntry();
            highest = moments.lastKey();
        }
    }

    void merge(SeriesClues later) {
        rows += later.rows;
        later.variables.forEach((name, numeric) -> variables.merge(name, numeric, Boolean::logicalOr));
        later.first.stream().limit(FIRST_ROWS - first.size()).forEach(first::add);
        later.moments.forEach((hash, own) -> own.forEach((offset, row) -> keep(hash, offset, () -> row)));
    }

    /** Judges the sample of the whole file, and lets go of it. */
    void settle() {
        if (!settled && sampled && !first.isEmpty()) {
            TreeMap<Long, List<String>> inOrder = new TreeMap<>();
            moments.values().forEach(inOrder::putAll);
            boolean named = variables.size() > 1 && variables.size() <= Math.min(Shape.VARIABLES, rows / 2);
            division = new Dividers(file, table.names(), table.roles(), options, first, List.copyOf(inOrder.values()))
                    .find(named ? suspect : "")
                    .orElse(null);
        }
        settled = true;
        first.clear();
        moments.clear();
    }

    /** The variables that {@code --variable} names, each with whether it holds numbers. */
    public Map<String, Boolean> variables() {
        return suspect.isEmpty() ? variables : Map.of();
    }

    public @Nullable Division division() {
        settle();
        return division;
    }
}
