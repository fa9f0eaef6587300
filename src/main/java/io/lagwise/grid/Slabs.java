package io.lagwise.grid;

import io.lagwise.series.Fn;
import io.lagwise.series.Merge;
import java.io.Serializable;
import java.util.List;

/** A station's rows, cut by time into slabs that do not overlap. In one task there is one slab. */
public interface Slabs {
    /** Runs the function on every slab that has rows, and merges the results in any order. */
    <T extends Serializable> T pass(Fn<List<Batch>, T> function, Merge<T> merge);

    /** The single slab of a station that one task holds. */
    static Slabs of(List<Batch> batches) {
        return new Slabs() {
            @Override
            public <T extends Serializable> T pass(Fn<List<Batch>, T> function, Merge<T> merge) {
                return function.apply(batches);
            }
        };
    }
}
