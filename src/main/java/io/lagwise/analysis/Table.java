package io.lagwise.analysis;

import java.io.Serializable;
import java.util.List;

/** The name and columns of a result table. An analysis leaves out the keys that the runner puts first. */
public record Table(String name, List<Field> fields) implements Serializable {
    public Table {
        fields = List.copyOf(fields);
    }

    public static Table of(String name, Field... fields) {
        return new Table(name, List.of(fields));
    }

    /** The position of a column, or -1. */
    public int position(String field) {
        return fields.stream().map(Field::name).toList().indexOf(field);
    }
}
