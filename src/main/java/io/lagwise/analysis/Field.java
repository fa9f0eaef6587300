package io.lagwise.analysis;

import java.io.Serializable;

/** A column of a result table. */
public record Field(String name, Kind kind) implements Serializable {
    /** What a column holds. A time is an instant where the data has a calendar, and a number otherwise. */
    public enum Kind {
        TEXT,
        WHOLE,
        REAL,
        FLAG,
        TIME
    }

    public static Field text(String name) {
        return new Field(name, Kind.TEXT);
    }

    public static Field whole(String name) {
        return new Field(name, Kind.WHOLE);
    }

    public static Field real(String name) {
        return new Field(name, Kind.REAL);
    }

    public static Field flag(String name) {
        return new Field(name, Kind.FLAG);
    }

    public static Field time(String name) {
        return new Field(name, Kind.TIME);
    }
}
