package io.lagwise.fault;

import java.util.List;

/** A wrong call, unreadable or ambiguous input, or options past a limit. The command exits with 2. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String[] remedy;

    /** The message names the file, column or option, and says what to do. */
    public UsageException(String message) {
        this(message, List.of());
    }

    /** The same, with the options that the message proposes. */
    public UsageException(String message, List<String> remedy) {
        super(message);
        this.remedy = remedy.toArray(String[]::new);
    }

    /** The words to add to the command so that it gets past this fault; none if there are no such words. */
    public List<String> remedy() {
        return List.of(remedy);
    }
}
