package io.lagwise.ingest.stations;

import io.lagwise.analysis.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What {@code --stations} says of the stations that were read. */
public record StationFacts(List<Column> columns) {
    /** Nothing. */
    public static final StationFacts NONE = new StationFacts(List.of());

    /** One column, by station: its cells as they are written, and as numbers. */
    public record Column(Field field, Map<String, String> texts, Map<String, Double> numbers) {}

    /** The columns as they follow these in the stations table. A name that is taken gets {@code station_} before it. */
    public List<Field> fields(List<Field> before) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        before.forEach(field -> taken.add(field.name()));
        List<Field> fields = new ArrayList<>();
        for (Column column : columns) {
            String name = column.field().name();
            while (!taken.add(name)) {
                name = "station_" + name;
            }
            fields.add(new Field(name, column.field().kind()));
        }
        return fields;
    }

    /** A station's cell in each column. */
    public List<@Nullable Object> cells(String station) {
        List<@Nullable Object> cells = new ArrayList<>();
        columns.forEach(column ->
                cells.add((column.field().kind() == Field.Kind.TEXT ? column.texts() : column.numbers()).get(station)));
        return cells;
    }
}
