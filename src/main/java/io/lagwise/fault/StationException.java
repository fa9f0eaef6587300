package io.lagwise.fault;

/** One station's values cannot be analysed. In a job it becomes a failed row of the stations table. */
public final class StationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The message names the column and the cause. */
    public StationException(String message) {
        super(message);
    }
}
