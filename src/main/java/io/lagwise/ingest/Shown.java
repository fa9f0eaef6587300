package io.lagwise.ingest;

import io.lagwise.fault.Causes;
import io.lagwise.fault.UsageException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes text fit for a message. */
final class Shown {
    private static final int LONGEST = 200;
    private static final Pattern PASSWORD = Pattern.compile("(://[^/:\\s]*):(?!\\d+/)\\S*@");
    private static final Pattern QUERY = Pattern.compile("(://[^?\\s]*)(\\?|%3F)[\\w.-]+(=|%3D)\\S*");

    private Shown() {}

    /** The text with the password and the query of every URI in it hidden. */
    static String withoutSecrets(String text) {
        return QUERY.matcher(PASSWORD.matcher(text).replaceAll("$1:***@")).replaceAll("$1?***");
    }

    /** The start of a line or cell. */
    static String clipped(String text) {
        String start = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
        return withoutSecrets(start.replaceAll("\\p{Cntrl}", " ").strip());
    }

    /** The first few of many names. */
    static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(8, names.size()))) + (names.size() > 8 ? ", ..." : "");
    }

    /** A refusal for a file that the file system or a library could not read. */
    static UsageException unreadable(String file, Throwable thrown) {
        Optional<UsageException> refusal = Causes.find(thrown, UsageException.class);
        if (refusal.isPresent()) {
            return refusal.get();
        }
        Throwable root = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(50)
                .filter(cause -> cause.getMessage() != null)
                .reduce(thrown, (outer, inner) -> inner);
        String reason = root instanceof java.io.EOFException || root.getMessage() == null
                ? "it is cut short or damaged"
                : withoutSecrets(root.getMessage())
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceAll("[\\w.$]+Exception:? ?", "");
        return new UsageException("cannot read " + withoutSecrets(file) + ": " + reason);
    }
}
