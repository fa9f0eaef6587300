package io.lagwise.option;

import io.lagwise.fault.Secrets;
import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The options of one call, as text, whichever door they came through. Immutable.
 *
 * @param given the values of each option that the user gave, by its key
 */
public record Arguments(Map<String, List<String>> given) implements Serializable {
    /** Every option at its default. */
    public static final Arguments NONE = new Arguments(Map.of());

    public Arguments {
        given = Map.copyOf(given);
    }

    /**
     * From a program's values: strings, numbers, booleans, enums, and lists and maps of them.
     *
     * @param command names the owner of the options in messages
     */
    public static Arguments of(String command, List<Option<?>> options, Map<String, ?> values) {
        Map<String, Option<?>> known = new TreeMap<>();
        options.forEach(option -> known.put(option.key(), option));
        Map<String, List<String>> given = new HashMap<>();
        values.forEach((key, value) -> {
            Option<?> option = known.get(key);
            if (option == null) {
                throw new UsageException(command + " has no option '" + key + "'. The nearest are: "
                        + String.join(", ", Spelling.nearest(key, known.keySet(), 3)));
            }
            List<String> texts = texts(value);
            if (texts.size() > 1 && !option.takesList()) {
                throw new UsageException("'" + key + "' takes one value, and has " + texts.size());
            }
            if (option.kind() == Option.Kind.FLAG && !texts.stream().allMatch(text -> text.matches("(?i)true|false"))) {
                throw new UsageException("'" + key + "' is '" + texts.get(0) + "', and must be true or false");
            }
            if (!texts.isEmpty()) {
                given.put(key, option.isRepeatable() ? texts : List.of(String.join(",", texts)));
            }
        });
        for (Option<?> option : options) {
            if (option.isRequired() && !given.containsKey(option.key())) {
                throw new UsageException(command + " needs the option '" + option.key() + "'");
            }
        }
        return new Arguments(given).checked(options);
    }

    private static List<String> texts(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().flatMap(item -> texts(item).stream()).toList();
        }
        if (value instanceof Map<?, ?> entries) {
            return entries.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + String.join(",", texts(entry.getValue())))
                    .toList();
        }
        return value == null ? List.of() : List.of(Option.word(value));
    }

    /** Refuses a value of the wrong type. Those that may hold durations wait until the data is known. */
    public Arguments checked(List<Option<?>> options) {
        options.stream().filter(option -> option.steps() == Option.Steps.NONE).forEach(this::all);
        return this;
    }

    public boolean has(Option<?> option) {
        return given.containsKey(option.key());
    }

    /** The values as they were given. */
    public List<String> texts(Option<?> option) {
        return given.getOrDefault(option.key(), List.of());
    }

    /** The values of a repeatable option. */
    public <T> List<T> all(Option<T> option) {
        return texts(option).stream().map(option::read).toList();
    }

    /** The value, if the user gave one. */
    public <T> Optional<T> find(Option<T> option) {
        return all(option).stream().reduce((earlier, later) -> later);
    }

    /** The value of an option that is required or has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseGet(option::byDefault);
    }

    /** The target with each given value applied, as by a {@code with...} method. */
    public <T, O> O apply(Option<T> option, O target, BiFunction<O, T, O> setter) {
        O result = target;
        for (T value : all(option)) {
            result = setter.apply(result, value);
        }
        return result;
    }

    /** The same arguments with these values of one option. */
    public Arguments with(Option<?> option, List<String> texts) {
        Map<String, List<String>> changed = new HashMap<>(given);
        changed.put(option.key(), List.copyOf(texts));
        return new Arguments(changed);
    }

    /** Those of the options that were given, as run.json records them. Of settings, only the keys; of URIs, no secret. */
    public Map<String, Object> recorded(List<Option<?>> options) {
        Map<String, Object> recorded = new TreeMap<>();
        for (Option<?> option : options) {
            if (has(option)) {
                recorded.put(
                        option.key(),
                        recorded(
                                option,
                                texts(option).stream()
                                        .map(text ->
                                                option.kind() == Option.Kind.SETTING ? text.split("=", 2)[0] : text)
                                        .map(Secrets::hiddenInUris)
                                        .toList()));
            }
        }
        return recorded;
    }

    private static Object recorded(Option<?> option, List<String> texts) {
        return option.kind() == Option.Kind.FLAG
                ? Boolean.valueOf(texts.get(0))
                : option.isRepeatable() ? texts : texts.get(0);
    }

    /** The defaults in force: those of the options that were not given, in the same form. */
    public Map<String, Object> defaults(List<Option<?>> options) {
        Map<String, Object> defaults = new TreeMap<>();
        options.stream()
                .filter(option -> !has(option))
                .forEach(option -> option.defaultText()
                        .ifPresent(text -> defaults.put(option.key(), recorded(option, List.of(text)))));
        return defaults;
    }
}
