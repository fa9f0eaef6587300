package io.lagwise.fault;

/** A station has no rows to analyse. That is a failure, but for an analysis that looks for silent stations. */
public final class NoRowsException extends StationException {
    private static final long serialVersionUID = 1;

    public NoRowsException(String message) {
        super(message);
    }
}
