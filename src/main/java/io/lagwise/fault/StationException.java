package io.lagwise.fault;

import java.util.List;

/** One station's values cannot be analysed. In a job it becomes a failed row of the stations table. */
public sealed class StationException extends RuntimeException permits NoRowsException {
    private static final long serialVersionUID = 1;

    private final String[] remedy;

    /** The message names the column and the cause. */
    public StationException(String message) {
        this(message, List.of());
    }

    /** The same, with the options that the message proposes. */
    public StationException(String message, List<String> remedy) {
        super(message);
        this.remedy = remedy.toArray(String[]::new);
    }

    /** The words to add to the command so that it gets past this fault; none if there are no such words. */
    public List<String> remedy() {
        return List.of(remedy);
    }
}
