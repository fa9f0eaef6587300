package io.lagwise.grid;

import java.io.Serializable;

/** How rows become a grid. Immutable. */
public final class GridOptions implements Serializable {
    private static final long serialVersionUID = 1;

    /** What to do with two different values for one station, time and column. */
    public enum Duplicates {
        FAIL,
        FIRST,
        LAST,
        MEAN
    }

    private Duplicates duplicates = Duplicates.FAIL;

    private GridOptions() {}

    /** Each station's commonest interval; a conflict fails the station. */
    public static GridOptions defaults() {
        return new GridOptions();
    }

    private GridOptions copy() {
        GridOptions copy = new GridOptions();
        copy.duplicates = duplicates;
        return copy;
    }

    public GridOptions withDuplicates(Duplicates rule) {
        GridOptions copy = copy();
        copy.duplicates = rule;
        return copy;
    }

    public Duplicates duplicates() {
        return duplicates;
    }
}
