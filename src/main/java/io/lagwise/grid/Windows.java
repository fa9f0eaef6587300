package io.lagwise.grid;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lengths of moving windows, and how far each starts after the last. Immutable. */
public final class Windows implements Serializable {
    /** The whole record, once. */
    public static final Windows NONE = new Windows(List.of(), null);

    private static final long serialVersionUID = 1;

    /** The most windows that a station may have. */
    private static final int LIMIT = 100_000;

    /** More empty windows in a row than this are left out, where fewer are failed rows. */
    private static final int EMPTY_TOLD = 12;

    private final List<Span> lengths;
    private final @Nullable Span stride;

    private Windows(List<Span> lengths, @Nullable Span stride) {
        this.lengths = lengths;
        this.stride = stride;
    }

    /** Each is a duration such as {@code 30d}, or a count of steps. */
    public Windows withLengths(List<String> texts) {
        return new Windows(
                texts.stream().map(text -> span("--window", text)).distinct().toList(), stride);
    }

    /** A duration or a count of steps. Without it, each window starts where the last one ended. */
    public Windows withStride(String text) {
        return new Windows(lengths, span("--stride", text));
    }

    private static Span span(String option, String text) {
        Span span = Span.parse(option, text);
        if (span.unit() == Span.Unit.NUMBER && (span.amount() != Math.rint(span.amount()) || span.amount() > 1e12)) {
            throw new UsageException(
                    option + " " + text + ": a bare number counts steps, so it must be whole and at most 10^12");
        }
        return span;
    }

    public boolean any() {
        return !lengths.isEmpty();
    }

    /** Refuses a stride with no window, and durations where the data has no dates. */
    public void check(boolean calendar) {
        if (stride != null && !any()) {
            throw new UsageException("--stride needs --window");
        }
        Stream.concat(lengths.stream(), Stream.ofNullable(stride))
                .filter(span -> !calendar && span.unit() != Span.Unit.NUMBER)
                .findFirst()
                .ifPresent(span -> {
                    throw new UsageException((lengths.contains(span) ? "--window " : "--stride ") + span.text()
                            + ": the data's times are numbers, not dates, so give a count of steps");
                });
    }

    /** A station's windows: those of each length in turn, from the record's start for as long as they fit. */
    public List<Window> over(Extent extent) {
        List<Window> windows = new ArrayList<>();
        lengths.forEach(length -> add(windows, extent, length));
        return windows;
    }

    private void add(List<Window> windows, Extent extent, Span length) {
        Ruler ruler = new Ruler(extent.axis(), extent.start(), length, stride == null ? length : stride);
        long end = extent.end();
        if (ruler.to(0) > end) {
            windows.add(new Window(
                    windows.size() + 1,
                    extent.start(),
                    end,
                    "the record of " + Numbers.counted(end - extent.start(), "step") + " is shorter than --window "
                            + length.text(),
                    ""));
        }
        String warning = "";
        for (long k = 0; ruler.to(k) <= end; k++) {
            if (windows.size() >= LIMIT) {
                throw new StationException(
                        "it would have more than " + Numbers.counted(LIMIT, "window") + ": give a longer --stride");
            }
            long from = ruler.from(k);
            long to = ruler.to(k);
            long filled = from < to ? extent.nextFilled(from) : from;
            long empty = filled < to ? 0 : firstAbove(k, filled, ruler::to) - k;
            if (empty > EMPTY_TOLD) {
                warning = "left out before this one: " + Numbers.counted(empty, "window") + " with no rows";
                k += empty - 1;
            } else {
                windows.add(new Window(
                        windows.size() + 1, from, to, filled < to ? "" : "there are no rows in this window", warning));
                warning = "";
            }
        }
    }

    /** The least number from {@code start} on at which a rising function is above the bound. */
    private static long firstAbove(long start, double bound, java.util.function.LongToDoubleFunction function) {
        long low = start - 1;
        long high = start;
        for (long jump = 1; function.applyAsDouble(high) <= bound; jump *= 2) {
            low = high;
            high += jump;
        }
        while (high - low > 1) {
            long middle = low + (high - low) / 2;
            if (function.applyAsDouble(middle) > bound) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Finds the steps at which the k-th window of one length starts and ends. */
    private record Ruler(TimeAxis axis, long start, Span length, Span stride) {
        Ruler {
            double step = axis.timeAt(start + 1) - axis.timeAt(start);
            for (Span span : List.of(length, stride)) {
                if (span.unit() != Span.Unit.NUMBER && span.length() < 0.9 * step && !(axis instanceof ListedAxis)) {
                    throw new StationException((span.equals(length) ? "--window " : "--stride ") + span.text()
                            + " is shorter than the station's step of " + axis.describeLag(1));
                }
            }
        }

        long from(long k) {
            return advance(start, stride, k);
        }

        long to(long k) {
            // Counted from the record's start where possible, so that months that differ in length leave no holes.
            if (length.unit() == stride.unit()) {
                return advance(start, new Span(length.text(), k * stride.amount() + length.amount(), length.unit()), 1);
            }
            return advance(from(k), length, 1);
        }

        /** The first step that is at least so many spans after another. */
        private long advance(long step, Span span, long times) {
            if (span.unit() == Span.Unit.NUMBER) {
                return step + times * (long) span.amount();
            }
            if (span.unit() == Span.Unit.MONTHS && axis instanceof MonthAxis months) {
                return step - Math.floorDiv(-times * (long) span.amount(), months.months());
            }
            double time = axis.timeAt(step);
            double slack = axis instanceof ListedAxis ? 0.5 : Lattice.TOLERANCE * (axis.timeAt(step + 1) - time);
            return firstAbove(step, span.after(time, times, axis.zone()) - slack, axis::timeAt);
        }
    }
}
