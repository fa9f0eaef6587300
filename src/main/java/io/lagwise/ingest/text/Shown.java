package io.lagwise.ingest.text;

import io.lagwise.fault.Causes;
import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes text fit for a message. */
public final class Shown {
    private static final int LONGEST = 200;

    private Shown() {}

    /** The start of a line or cell. */
    public static String clipped(String text) {
        String start = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
        return Secrets.hiddenInUris(start.replaceAll("\\p{Cntrl}", " ").strip());
    }

    /** The first few of many names. */
    public static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(8, names.size()))) + (names.size() > 8 ? ", ..." : "");
    }

    /** A refusal for a file that the file system or a library could not read. */
    public static UsageException unreadable(String file, Throwable thrown) {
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
                : Secrets.hiddenInUris(root.getMessage())
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceAll("[\\w.$]+Exception:? ?", "");
        return new UsageException("cannot read " + Secrets.hiddenInUris(file) + ": " + reason);
    }
}
