package io.lagwise.analysis;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A column of the data that an analysis reads, as numbers or as the labels of a category. */
public record Need(String name, boolean category) implements Serializable {
    public static Need number(String name) {
        return new Need(name, false);
    }

    public static Need category(String name) {
        return new Need(name, true);
    }

    /** These columns, as numbers. */
    public static List<Need> numbers(String first, List<String> others) {
        return Stream.concat(Stream.of(first), others.stream())
                .map(Need::number)
                .toList();
    }
}
