package io.lagwise.ingest.shape;

import io.lagwise.fault.UsageException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An argument of {@code --rename} or {@code --wide}: in files with {@code part} in their path, {@code old} is called {@code name}. */
public record NameRule(String part, String old, String name) {
    /** Reads {@code [PART=]NAME}. */
    public static NameRule wide(String argument) {
        int equals = argument.lastIndexOf('=');
        if (argument.substring(equals + 1).isBlank()) {
            throw new UsageException("--wide: give NAME or PART=NAME, as in rain_daily=rain, not '" + argument + "'");
        }
        return new NameRule(
                argument.substring(0, Math.max(0, equals)),
                "*",
                argument.substring(equals + 1).strip());
    }

    /** The ways to read {@code [PART:]OLD=NEW}: a colon may also belong to the path or to the old name. */
    public static List<NameRule> renames(String argument) {
        int equals = argument.lastIndexOf('=');
        String name = argument.substring(equals + 1).strip();
        if (equals <= 0 || name.isEmpty()) {
            throw new UsageException(
                    "--rename: give OLD=NEW or PART:OLD=NEW, as in gauge:value=rain, not '" + argument + "'");
        }
        return IntStream.range(-1, equals)
                .filter(colon -> colon < 0 || argument.charAt(colon) == ':')
                .mapToObj(colon -> new NameRule(
                        argument.substring(0, Math.max(0, colon)),
                        argument.substring(colon + 1, equals).strip(),
                        name))
                .toList();
    }

    /** Of the rules for a file, the one whose part stands last in its path: a folder may share a word with another file. */
    static Optional<NameRule> best(Stream<NameRule> rules, String path) {
        return rules.filter(rule -> path.contains(rule.part))
                .max(Comparator.comparingInt((NameRule rule) ->
                                rule.part.isEmpty() ? 0 : path.lastIndexOf(rule.part) + rule.part.length())
                        .thenComparingInt(rule -> rule.part.length())
                        .thenComparing(rule -> !rule.old.contains("*")));
    }

    /** Whether this is the old name, regardless of case. */
    public boolean matches(String column) {
        String[] pieces = Names.normal(old).toLowerCase(Locale.ROOT).split("\\*", -1);
        String text = column.strip().toLowerCase(Locale.ROOT);
        if (pieces.length == 1 || !text.startsWith(pieces[0])) {
            return text.equals(pieces[0]);
        }
        int at = pieces[0].length();
        for (int piece = 1; piece < pieces.length - 1 && at >= 0; piece++) {
            at = text.indexOf(pieces[piece], at);
            at += at < 0 ? 0 : pieces[piece].length();
        }
        return at >= 0 && text.substring(at).endsWith(pieces[pieces.length - 1]);
    }
}
