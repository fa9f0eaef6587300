package io.lagwise.series;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import java.util.List;
import java.util.Map;

/** One station's columns on its time grid, wherever they are stored. NaN is a gap. */
public interface Series {
    Layout layout();

    /** The series cut into blocks that see this much of their neighbours. */
    Blocks blocks(Overlap overlap);

    /** Grid steps {@code [from, to)} alone. */
    Series slice(long from, long to);

    /** Where this station's independent tasks run. */
    Workers workers();

    /** A series of plain arrays of equal length, which start at step 0. Infinite values are refused. */
    static Series of(Map<String, double[]> columns) {
        List<String> names = List.copyOf(columns.keySet());
        double[][] values = columns.values().toArray(double[][]::new);
        for (int c = 0; c < values.length; c++) {
            if (values[c].length != values[0].length) {
                throw new UsageException(
                        "'" + names.get(c) + "' has " + values[c].length + " values and '" + names.get(0) + "' has "
                                + values[0].length + ": give arrays of one length, with NaN for gaps");
            }
            for (double value : values[c]) {
                if (Double.isInfinite(value)) {
                    throw new StationException("'" + names.get(c) + "' holds an infinite value: use NaN for a gap");
                }
            }
        }
        Layout layout = new Layout("all", names, Map.of(), EvenAxis.STEPS, 0, values[0].length);
        return new LocalSeries(layout, List.of(new Segment(0, values)), LocalSeries.BLOCK_ROWS);
    }
}
