package io.lagwise.analysis;

import java.io.Serializable;

/** A column of the data that an analysis reads, as numbers or as the labels of a category. */
public record Need(String name, boolean category) implements Serializable {
    public static Need number(String name) {
        return new Need(name, false);
    }

    public static Need category(String name) {
        return new Need(name, true);
    }
}
