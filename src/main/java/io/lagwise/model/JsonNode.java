package io.lagwise.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value of a stored model, with its key. Each reading refuses a value of another type, and names the key. */
record JsonNode(String key, @Nullable Object value) {
    JsonNode get(String name) {
        if (value instanceof Map<?, ?> map) {
            return new JsonNode(name, map.get(name));
        }
        throw wrong("an object");
    }

    List<String> keys() {
        if (value instanceof Map<?, ?> map) {
            return map.keySet().stream().map(String::valueOf).toList();
        }
        throw wrong("an object");
    }

    /** The same, with this value where it is absent. */
    JsonNode or(Object absent) {
        return value == null ? new JsonNode(key, absent) : this;
    }

    <T> List<T> list(Function<JsonNode, T> reader) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> reader.apply(new JsonNode(key, item)))
                    .toList();
        }
        throw wrong("a list");
    }

    String text() {
        if (value instanceof String text) {
            return text;
        }
        throw wrong("text");
    }

    boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw wrong("true or false");
    }

    double number() {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw wrong("a number");
    }

    double number(double least, double most) {
        if (number() < least || number() > most) {
            throw wrong("within its limits");
        }
        return number();
    }

    int whole(int least, int most) {
        if (number(least, most) != Math.rint(number())) {
            throw wrong("a whole number");
        }
        return (int) number();
    }

    double[] numbers() {
        return list(JsonNode::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    IllegalArgumentException wrong(String expected) {
        return new IllegalArgumentException("'" + key + "' is " + (value == null ? "missing" : "not " + expected));
    }
}
