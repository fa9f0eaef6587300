package io.lagwise.grid;

import io.lagwise.series.Segment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A way to put rows on a grid. */
interface Placement extends Serializable {
    Lattice lattice();

    /** The step to which a row belongs, or to which it is nearest. */
    long index(int source, double time);

    /** About how many rows make a step. */
    double rowsPerStep();

    /** Sorted segments of the rows, which must include all rows of the steps that they touch. */
    ArrayList<Segment> place(List<Batch> batches, Coverage coverage);
}
