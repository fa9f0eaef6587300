package io.lagwise.output;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import io.lagwise.parallel.Partitioned;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A table on its way out: pieces of rows, in order, each under one row of keys.
 *
 * @param calendar whether time columns hold instants
 */
public record KeyedTable(List<Field> keys, Table table, boolean calendar, Partitioned<Piece> pieces) {
    /** The keys, then the table's own columns. */
    public List<Field> fields() {
        return Stream.concat(keys.stream(), table.fields().stream()).toList();
    }

    /** The type of each column by its name, as run.json gives it. */
    public Map<String, String> types() {
        Map<String, String> types = new LinkedHashMap<>();
        for (Field field : fields()) {
            Field.Kind kind = field.kind() == Field.Kind.TIME && !calendar ? Field.Kind.REAL : field.kind();
            types.put(field.name(), kind.name().toLowerCase(Locale.ROOT));
        }
        return types;
    }

    /** Rows that share their keys. */
    public static final class Piece implements Serializable {
        private static final long serialVersionUID = 1;

        private final Rows keys;
        private final Rows rows;

        /** {@code keys} has one row. */
        public Piece(Rows keys, Rows rows) {
            this.keys = keys;
            this.rows = rows;
        }

        public Rows keys() {
            return keys;
        }

        public Rows rows() {
            return rows;
        }
    }
}
