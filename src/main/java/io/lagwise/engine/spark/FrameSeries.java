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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Finds the series in a DataFrame's rows: the variables of a long table, and columns that divide the rows. */
record FrameSeries(FrameTable table, ReadOptions options) {
    Map<String, Boolean> variables(Dataset<Row> frame, List<String> keys) {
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

    /** The search costs a pass over the rows, so it is made only where the schema and the first rows leave a suspect. */
    Optional<Division> division(Supplier<Dataset<Row>> rows) {
        List<String> names = table.allColumns();
        Roles roles = table.roles();
        List<String> given = Shape.keys(names, options);
        List<String> keys = table.valueColumns().stream()
                .filter(own -> !given.contains(own) && !own.equalsIgnoreCase(options.sharedBy()))
                .filter(own -> table.isText(names.indexOf(own))
                        ? !Dividers.namedAsFlag(own)
                        : Dividers.namedAsKey(own) && !table.isFraction(names.indexOf(own)))
                .toList();
        if (keys.isEmpty()
                || Shape.neverLong(options)
                || !Shape.wide(table.name(), options).isEmpty()) {
            return Optional.empty();
        }
        Dataset<Row> frame = rows.get();
        List<List<String>> first = table.texts(frame);
        if (!new Dividers(table.name(), names, roles, options, first, first).suspects(keys)) {
            return Optional.empty();
        }
        return new Dividers(
                        table.name(),
                        names,
                        roles,
                        options,
                        first,
                        first.size() < FrameTable.SAMPLE_ROWS ? first : spread(frame))
                .find(Dividers.namedAsVariables(keys, options)
                        .filter(key -> given.isEmpty()
                                && variables(frame, List.of(key)).size() > 1)
                        .orElse(""));
    }

    /** In the table's order, the rows of the stations and times with the lowest hashes. */
    private List<List<String>> spread(Dataset<Row> frame) {
        Column[] moment = Stream.concat(Stream.of(table.roles().station()), table.roles().time().columns().stream())
                .filter(column -> column >= 0)
                .map(FrameTable::column)
                .toArray(Column[]::new);
        return table.texts(
                moment.length == 0
                        ? frame
                        : frame.withColumn("place", functions.monotonically_increasing_id())
                                .orderBy(functions.xxhash64(moment))
                                .limit(FrameTable.SAMPLE_ROWS)
                                .orderBy("place"));
    }
}
