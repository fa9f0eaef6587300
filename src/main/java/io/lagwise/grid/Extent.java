package io.lagwise.grid;

import io.lagwise.series.Layout;
import io.lagwise.series.TimeAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The stretches of a station's grid that hold rows, between its long gaps. */
public final class Extent {
    /** So few steps, far from all others at an end of the record, look like mistyped stamps. */
    private static final int STRAY_STEPS = 3;

    private static final int GAPS_TOLD = 2;

    private final TimeAxis axis;
    private final TreeMap<Long, Long> stretches = new TreeMap<>();
    private final long filled;

    /** Pieces are the start and end of segments, which the cuts between blocks may have parted. */
    Extent(TimeAxis axis, SortedMap<Long, Long> pieces) {
        this.axis = axis;
        pieces.forEach((start, end) -> {
            Map.Entry<Long, Long> last = stretches.lastEntry();
            stretches.put(
                    last != null && start - last.getValue() <= SegmentBuilder.LONGEST_STORED_GAP
                            ? last.getKey()
                            : start,
                    end);
        });
        filled = stretches.entrySet().stream().mapToLong(Extent::length).sum();
    }

    private static long length(Map.Entry<Long, Long> stretch) {
        return stretch.getValue() - stretch.getKey();
    }

    /** The layout of the whole grid, from its first row to its last. */
    public Layout layout(String station, List<String> names, Map<String, List<String>> labels) {
        return new Layout(
                station,
                names,
                labels,
                axis,
                stretches.firstKey(),
                stretches.lastEntry().getValue());
    }

    TimeAxis axis() {
        return axis;
    }

    /** The first step of the record without stray stamps. */
    long start() {
        return body(stretches).getKey();
    }

    /** One past the last step of the record without stray stamps. */
    long end() {
        return body(stretches.descendingMap()).getValue();
    }

    /** The first stretch, seen from one end, that is not stray. */
    private Map.Entry<Long, Long> body(NavigableMap<Long, Long> fromEnd) {
        Map.Entry<Long, Long> body = fromEnd.firstEntry();
        Map.Entry<Long, Long> outer = body;
        long passed = length(outer);
        for (Map.Entry<Long, Long> next : fromEnd.tailMap(outer.getKey(), false).entrySet()) {
            if (passed > STRAY_STEPS || filled < 8 * passed) {
                break;
            }
            long gap = Math.max(next.getKey() - outer.getValue(), outer.getKey() - next.getValue());
            body = gap > filled / 10 ? next : body;
            passed += length(next);
            outer = next;
        }
        return body;
    }

    /** The first step from this one on that is not in a long gap; there must be one. */
    long nextFilled(long step) {
        Map.Entry<Long, Long> before = stretches.floorEntry(step);
        return before != null && before.getValue() > step ? step : Objects.requireNonNull(stretches.higherKey(step));
    }

    /** The gaps that suggest a wrong stamp. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        long start = start();
        long end = end();
        long previous = stretches.firstKey();
        for (Map.Entry<Long, Long> stretch : stretches.entrySet()) {
            long gap = stretch.getKey() - previous;
            boolean stray = stretch.getKey() == start || previous == end;
            if (gap > 0 && (stray || gap > Math.max(filled, 1000)) && warnings.size() < GAPS_TOLD) {
                warnings.add("no rows between " + axis.describe(previous - 1) + " and "
                        + axis.describe(stretch.getKey())
                        + (stray ? ", which leaves a stray stamp far from the rest" : ", a gap longer than the record")
                        + ": check those stamps, or set the period with --from and --to");
            }
            previous = stretch.getValue();
        }
        return warnings;
    }
}
