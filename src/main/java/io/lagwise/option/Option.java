package io.lagwise.option;

import io.lagwise.fault.UsageException;
import io.lagwise.series.LagRange;
import io.lagwise.series.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of an option: its name, type, default and help. Immutable.
 *
 * @param <T> the type of one value
 */
public final class Option<T> {
    /** What a value looks like. */
    public enum Kind {
        FLAG,
        TEXT,
        WHOLE,
        NUMBER,
        CHOICE,
        /** {@code KEY=VALUE}, where the value may be a secret. */
        SETTING
    }

    /** Where a value counts steps, so that a duration may stand in the count's place. */
    public enum Steps {
        NONE,
        /** The whole value, or either end of each range {@code A..B}. */
        COUNTS,
        /** The {@code K} of each {@code COL@K}. */
        AFTER_AT
    }

    private final String key;
    private final Kind kind;
    private final String label;
    private final String meaning;
    private final Function<String, T> reader;
    private List<String> choices = List.of();
    private @Nullable T byDefault;
    private boolean repeatable;
    private boolean required;
    private boolean commas;
    private Steps steps = Steps.NONE;

    private Option(String key, Kind kind, String label, String meaning, Function<String, T> reader) {
        this.key = key;
        this.kind = kind;
        this.label = label;
        this.meaning = meaning;
        this.reader = reader;
    }

    /** An option with no value, which is off by default. */
    public static Option<Boolean> flag(String key, String meaning) {
        return new Option<>(key, Kind.FLAG, "", meaning, Boolean::valueOf).byDefault(false);
    }

    /** Text, which whoever uses it checks. {@code label} stands for the value in the help. */
    public static Option<String> text(String key, String label, String meaning) {
        return new Option<>(key, Kind.TEXT, label, meaning, text -> text);
    }

    public static Option<Integer> whole(String key, String label, String meaning) {
        return new Option<>(key, Kind.WHOLE, label, meaning, numeric(key, "a whole number", Integer::valueOf));
    }

    /** A whole number of 64 bits. */
    public static Option<Long> large(String key, String label, String meaning) {
        return new Option<>(key, Kind.WHOLE, label, meaning, numeric(key, "a whole number", Long::valueOf));
    }

    public static Option<Double> number(String key, String label, String meaning) {
        return new Option<>(key, Kind.NUMBER, label, meaning, numeric(key, "a number", Double::valueOf));
    }

    /** A count of steps, or a duration. */
    public static Option<Integer> steps(String key, String meaning) {
        return new Option<>(
                        key,
                        Kind.TEXT,
                        "N",
                        meaning,
                        numeric(key, "a whole number of steps, or a duration such as 7d", Integer::valueOf))
                .counting(Steps.COUNTS);
    }

    /** {@code A..B}, in steps or as durations. */
    public static Option<LagRange> lags(String key, String meaning) {
        return new Option<>(key, Kind.TEXT, "A..B", meaning, text -> LagRange.parse("--" + key, text))
                .counting(Steps.COUNTS);
    }

    /** A constant of an enum, by its name in any case, with a dash for an underscore. */
    public static <E extends Enum<E>> Option<E> choice(String key, String label, Class<E> type, String meaning) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Option::word).toList();
        Option<E> option = new Option<>(key, Kind.CHOICE, label, meaning, text -> {
            int position = words.indexOf(spelled(text));
            if (position < 0) {
                throw new UsageException(
                        "--" + key + " must be " + String.join(", ", words.subList(0, words.size() - 1)) + " or "
                                + words.get(words.size() - 1) + ", not '" + text + "'");
            }
            return constants.get(position);
        });
        option.choices = words;
        return option;
    }

    /** Any number of {@code KEY=VALUE}. Only the keys are ever recorded. */
    public static Option<Map.Entry<String, String>> settings(String key, String label, String meaning) {
        return new Option<Map.Entry<String, String>>(key, Kind.SETTING, label, meaning, text -> {
                    String[] parts = text.split("=", 2);
                    if (parts.length < 2) {
                        throw new UsageException("--" + key + " takes " + label + ", not '" + text + "'");
                    }
                    return Map.entry(parts[0], parts[1]);
                })
                .repeatable();
    }

    private static <T> Function<String, T> numeric(String key, String expected, Function<String, T> reader) {
        return text -> {
            try {
                return reader.apply(text);
            } catch (NumberFormatException e) {
                throw new UsageException("--" + key + " must be " + expected + ", not '" + text + "'");
            }
        };
    }

    private static String spelled(String choice) {
        return choice.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A value as a user would type it. */
    static String word(Object value) {
        return value instanceof Enum<?> constant
                ? spelled(constant.name())
                : value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    private Option<T> with(Consumer<Option<T>> change) {
        Option<T> copy = new Option<>(key, kind, label, meaning, reader);
        copy.choices = choices;
        copy.byDefault = byDefault;
        copy.repeatable = repeatable;
        copy.required = required;
        copy.commas = commas;
        copy.steps = steps;
        change.accept(copy);
        return copy;
    }

    /** The same with a default, which the help and run.json then state. */
    public Option<T> byDefault(T value) {
        return with(copy -> copy.byDefault = value);
    }

    /** The default of an option that has one. */
    public T byDefault() {
        return Objects.requireNonNull(byDefault, key);
    }

    public Option<T> repeatable() {
        return with(copy -> copy.repeatable = true);
    }

    public Option<T> required() {
        return with(copy -> copy.required = true);
    }

    /** The same, where one value is a list with commas, so that a job file may give it as a list. */
    public Option<T> withCommas() {
        return with(copy -> copy.commas = true);
    }

    public Option<T> counting(Steps where) {
        return with(copy -> copy.steps = where);
    }

    /** The name in a job file. */
    public String key() {
        return key;
    }

    /** The name on the command line. */
    public String name() {
        return "--" + key;
    }

    public Kind kind() {
        return kind;
    }

    public String label() {
        return label;
    }

    /** The words of a choice. */
    public List<String> choices() {
        return choices;
    }

    /** Whether the text is one of the words of a choice. */
    public boolean offers(String text) {
        return choices.contains(spelled(text));
    }

    /** The meaning, then whether it can be repeated, and the default. */
    public String help() {
        return meaning
                + (repeatable ? " Repeatable." : "")
                + (kind == Kind.FLAG || byDefault == null ? "" : " Default: " + word(byDefault) + ".");
    }

    /** The default as a user would type it, if there is one. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(byDefault).map(Option::word);
    }

    public boolean isRepeatable() {
        return repeatable;
    }

    public boolean isRequired() {
        return required;
    }

    /** Whether several values may be given at once. */
    public boolean takesList() {
        return repeatable || commas;
    }

    public Steps steps() {
        return steps;
    }

    /** One value, or a refusal that names the option. */
    public T read(String text) {
        return reader.apply(text);
    }
}
