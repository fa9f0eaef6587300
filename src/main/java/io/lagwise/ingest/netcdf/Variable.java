package io.lagwise.ingest.netcdf;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.lagwise.ingest.text.NumberText;
import io.lagwise.series.Numbers;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A variable of an open file: its dimensions by name, and its attributes. */
record Variable(Dataset data, List<String> dimensions) {
    /** {@code names} has each dataset's name by its address, which is how a variable refers to its dimensions. */
    static Variable of(Dataset data, Map<Long, String> names) {
        int rank = data.isScalar() || data.isEmpty() ? 0 : data.getDimensions().length;
        Attribute listed = data.getAttribute("DIMENSION_LIST");
        if (listed == null) {
            return new Variable(
                    data,
                    IntStream.range(0, rank)
                            .mapToObj(axis -> axis == 0 ? data.getName() : data.getName() + " " + axis)
                            .toList());
        }
        return new Variable(
                data,
                flat(listed.getData())
                        .limit(rank)
                        .map(address -> names.getOrDefault(((Number) address).longValue(), "?"))
                        .toList());
    }

    private static Stream<Object> flat(@Nullable Object value) {
        return value == null
                ? Stream.empty()
                : !value.getClass().isArray()
                        ? Stream.of(value)
                        : IntStream.range(0, Array.getLength(value)).boxed().flatMap(i -> flat(Array.get(value, i)));
    }

    String name() {
        return data.getName().replace("_nc4_non_coord_", "");
    }

    int length(String dimension) {
        return data.getDimensions()[dimensions.indexOf(dimension)];
    }

    private Stream<Object> attribute(String key) {
        Attribute attribute = data.getAttribute(key);
        return attribute == null || attribute.isEmpty() ? Stream.empty() : flat(attribute.getData());
    }

    /** An attribute's text, or nothing. */
    String text(String key) {
        return attribute(key)
                .map(Object::toString)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** An attribute's numbers. */
    List<Number> numbers(String key) {
        return attribute(key)
                .flatMap(value -> value instanceof Number number
                        ? Stream.of(number)
                        : Stream.of(NumberText.parse(value.toString().strip(), NumberText.Mark.POINT))
                                .filter(Double::isFinite))
                .toList();
    }

    /** Whether it is only a dimension, and has no values. */
    boolean bare() {
        return text("NAME").startsWith("This is a netCDF dimension");
    }

    boolean numeric() {
        Class<?> type = data.getJavaType();
        return !data.isVariableLength() && (type.isPrimitive() || Number.class.isAssignableFrom(type));
    }

    /** Its values as ids. An array of characters has one in each row. */
    List<String> labels() {
        Object values = data.getData();
        if (data.getJavaType() != String.class
                || data.isVariableLength()
                || data.getDataType().getSize() > 1) {
            return flat(values)
                    .map(value -> value instanceof Double || value instanceof Float
                            ? Numbers.plain(((Number) value).doubleValue())
                            : value.toString())
                    .toList();
        }
        // The library decodes each character alone, which would break those of several bytes.
        byte[] bytes = new byte[(int) data.getSize()];
        ((io.jhdf.dataset.DatasetBase) data).getDataBuffer().get(bytes);
        int width = dimensions.isEmpty() ? 1 : Math.max(1, data.getDimensions()[dimensions.size() - 1]);
        return IntStream.range(0, bytes.length / width)
                .mapToObj(row ->
                        new String(bytes, row * width, width, StandardCharsets.UTF_8).replaceFirst("(?s)\\x00.*", ""))
                .toList();
    }
}
