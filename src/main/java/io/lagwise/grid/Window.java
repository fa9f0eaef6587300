package io.lagwise.grid;

import java.io.Serializable;

/**
 * Steps {@code [from, to)} of a station, to be analysed alone.
 *
 * @param number counts from 1 within the station
 * @param fault why it cannot be analysed, or empty
 * @param warning what the user should know of it, or empty
 */
public record Window(int number, long from, long to, String fault, String warning) implements Serializable {
    public long steps() {
        return to - from;
    }
}
