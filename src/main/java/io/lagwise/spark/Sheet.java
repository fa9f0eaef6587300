package io.lagwise.spark;

import io.lagwise.analysis.Field;
import io.lagwise.analysis.Rows;
import io.lagwise.analysis.Table;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * A table on its way out: pieces of rows, in order, each under one row of keys.
 *
 * @param calendar whether time columns hold instants
 */
public record Sheet(List<Field> keys, Table table, boolean calendar, JavaRDD<Piece> pieces) {
    /** The keys, then the table's own columns. */
    public List<Field> fields() {
        return Stream.concat(keys.stream(), table.fields().stream()).toList();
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
