package io.lagwise.analysis;

import java.io.Serializable;

/**
 * A station's stored model, and the times for which it is to give results. Earlier rows are its warm-up.
 *
 * @param from that of {@code --from}, or minus infinity
 * @param to that of {@code --to}, or else the last time of any station
 */
public record StationModel(String text, double from, double to) implements Serializable {}
