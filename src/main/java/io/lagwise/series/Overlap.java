package io.lagwise.series;

import java.io.Serializable;

/** How many steps a block sees before and after those that it owns. */
public record Overlap(int before, int after) implements Serializable {
    public static final Overlap NONE = new Overlap(0, 0);
}
