package io.lagwise.engine.spark;

import io.lagwise.ingest.ReadOptions;
import io.lagwise.ingest.layout.Dividers;
import io.lagwise.ingest.layout.Division;
import io.lagwise.ingest.layout.Roles;
import io.lagwise.ingest.shape.Shape;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Finds the series in a DataFrame's rows: the variables of a long table, and columns that divide the rows. */
record FrameSeries(FrameTable table, Dataset<Row> frame, ReadOptions options) {
    Map<String, Boolean> variables(List<String> keys) {
        int[] positions = IntStream.range(0, keys.size()).toArray();
        Map<String, Boolean> found = new TreeMap<>();
        frame.select(keys.stream()
                        .map(table.allColumns()::indexOf)
                        .map(table::idText)
                        .toArray(Column[]::new))
                .distinct()
                .takeAsList(Shape.VARIABLES + 2)
                .forEach(row -> found.put(
                        Shape.variable(
                                positions,
                                key -> Objects.toString(row.get(key), "").strip()),
                        true));
        found.remove("");
        return found;
    }

    /** It costs a pass over the table, so only one is searched whose names make it likely. */
    Optional<Division> division() {
        List<String> names = table.allColumns();
        Roles roles = table.roles();
        List<String> given = Shape.keys(names, options);
        List<String> open = table.valueColumns().stream()
                .filter(own -> !given.contains(own) && !own.equalsIgnoreCase(options.sharedBy()))
                .toList();
        List<String> keys = open.stream()
                .filter(own -> Dividers.namedAsKey(own) && !table.isFraction(names.indexOf(own)))
                .toList();
        Optional<String> named = Dividers.namedAsVariables(keys, options);
        boolean likely =
                roles.station() < 0 || open.stream().anyMatch(Shape.VALUE.asMatchPredicate()) || named.isPresent();
        if (!likely
                || keys.isEmpty()
                || Shape.neverLong(options)
                || !Shape.wide(table.name(), options).isEmpty()) {
            return Optional.empty();
        }
        Column[] moment = Stream.concat(Stream.of(roles.station()), roles.time().columns().stream())
                .filter(column -> column >= 0)
                .map(FrameTable::column)
                .toArray(Column[]::new);
        List<List<String>> first = table.sample();
        List<List<String>> spread = moment.length == 0
                ? first
                : table.texts(frame.orderBy(functions.xxhash64(moment)).limit(FrameTable.SAMPLE_ROWS));
        return new Dividers(
                        table.name(),
                        names,
                        roles,
                        options,
                        first,
                        Stream.concat(first.stream(), spread.stream()).toList())
                .find(named.filter(key ->
                                given.isEmpty() && variables(List.of(key)).size() > 1)
                        .orElse(""));
    }
}
