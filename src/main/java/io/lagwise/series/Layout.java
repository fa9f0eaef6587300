package io.lagwise.series;

import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What is known of a series without reading it.
 *
 * @param station the station's id
 * @param names the columns, in the order of the arrays
 * @param labels for each column read as a category, its sorted labels
 * @param axis the time of each step
 * @param start the grid index of the first step
 * @param end one past the last step
 */
public record Layout(
        String station, List<String> names, Map<String, List<String>> labels, TimeAxis axis, long start, long end)
        implements Serializable {

    /** The position of a column in the arrays. */
    public int column(String name) {
        int position = names.indexOf(name);
        if (position < 0) {
            throw new UsageException("the series has no column '" + name + "'; it has " + String.join(", ", names));
        }
        return position;
    }

    /** The length of the grid, gaps included. */
    public long steps() {
        return end - start;
    }

    /** The first step that is not before a time; the end if there is none. */
    public long stepAt(double time) {
        long low = start;
        long high = end;
        double slack = 1e-6 * (axis.timeAt(start + 1) - axis.timeAt(start));
        while (low < high) {
            long middle = (low + high) >> 1;
            if (axis.timeAt(middle) < time - slack) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The layout of steps {@code [from, to)}. */
    public Layout slice(long from, long to) {
        return new Layout(station, names, labels, axis, from, to);
    }

    /** The number that stands for a label in a category's array: 52 bits of its FNV-1a hash. */
    public static double code(String label) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < label.length(); i++) {
            hash = (hash ^ label.charAt(i)) * 0x100000001b3L;
        }
        return (double) ((hash ^ (hash >>> 52)) & ((1L << 52) - 1));
    }
}
