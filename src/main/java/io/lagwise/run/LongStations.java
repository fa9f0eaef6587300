package io.lagwise.run;

import java.util.SortedMap;
import java.util.function.Function;

/**
 * The stations that all workers take on together.
 *
 * @param rows those of each station
 * @param assignment what they have in common
 * @param own a station's assignment, which differs by its stored model
 * @param finished to be called as each station ends
 */
public record LongStations(
        SortedMap<String, Long> rows, Assignment assignment, Function<String, Assignment> own, Runnable finished) {}
