package io.lagwise.fault;

/** A wrong call, unreadable or ambiguous input, or options past a limit. The command exits with 2. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The message names the file, column or option, and says what to do. */
    public UsageException(String message) {
        super(message);
    }
}
