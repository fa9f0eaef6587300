package io.lagwise.grid;

import io.lagwise.fault.StationException;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How a station's rows met its grid. The coverage of blocks merges into that of the station. */
public final class Coverage implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Event[] EVENTS = Event.values();

    /** For each file, a tally of each event. */
    private final TreeMap<Integer, Tally[]> tallies = new TreeMap<>();

    private final TreeMap<Long, Long> stretches = new TreeMap<>();
    private final Tally conflicts = new Tally();
    private long kept;

    /** For each summed column: its total, and the part of that in intervals that were left out. */
    private final TreeMap<Integer, double[]> totals = new TreeMap<>();

    /** What can befall a row, with its kind and detail in {@link Notes}. */
    enum Event {
        SKIPPED("rows_skipped", "off the time grid"),
        SKIPPED_EMPTY("rows_skipped", "off the time grid, with no values"),
        MOVED("stamps_moved", "to the time grid"),
        SETTLED("duplicates_settled", "as --duplicates says"),
        INCOMPLETE("sums_left_out", "of incomplete intervals"),
        PARTIAL("sums_partial", "a regular reading is missing, but amounts from between the stamps were kept"),
        REPEATED("amounts_repeated", "equal amounts at one stamp of one file were summed once");

        private final String kind;
        private final String detail;

        Event(String kind, String detail) {
            this.kind = kind;
            this.detail = detail;
        }
    }

    /** A count with its earliest case, which is the same in whatever order the cases come. */
    private static final class Tally implements Serializable {
        private static final long serialVersionUID = 1;

        private long count;
        private double earliest = Double.POSITIVE_INFINITY;
        private String sample = "";

        void add(long cases, double time, Supplier<String> description) {
            count += cases;
            if (time < earliest) {
                earliest = time;
                sample = description.get();
            }
        }

        void add(Tally other) {
            add(other.count, other.earliest, () -> other.sample);
        }
    }

    /** The coverage of no rows. */
    public Coverage() {}

    private Tally tally(int source, Event event) {
        return tallies.computeIfAbsent(
                        source,
                        key -> Stream.generate(Tally::new).limit(EVENTS.length).toArray(Tally[]::new))[
                Arrays.binarySearch(EVENTS, event)];
    }

    void count(Event event, Readings readings, int row, Rules rules) {
        tally(readings.source(row), event).add(1, readings.time(row), () -> readings.describe(row, rules));
    }

    /** Counts rows with values that were placed. */
    void keep(long rows) {
        kept += rows;
    }

    void total(int column, double sum, boolean leftOut) {
        double[] total = totals.computeIfAbsent(column, key -> new double[2]);
        total[0] += sum;
        total[1] += leftOut ? sum : 0;
    }

    /** How much of each sum went with incomplete intervals. */
    List<String> losses(Rules rules) {
        return totals.entrySet().stream()
                .filter(total -> total.getValue()[1] != 0)
                .map(total -> "the sums of incomplete intervals became gaps, and with them "
                        + Numbers.rounded(total.getValue()[1], 6) + " of the total of "
                        + Numbers.rounded(total.getValue()[0], 6) + " in '" + rules.name(total.getKey()) + "'")
                .toList();
    }

    void cover(long start, long end) {
        stretches.put(start, end);
    }

    void conflict(double time, Supplier<String> message) {
        conflicts.add(1, time, message);
    }

    /** Adds the other to this, and returns this. */
    public Coverage merge(Coverage other) {
        for (int source : other.tallies.keySet()) {
            Arrays.stream(EVENTS).forEach(event -> tally(source, event).add(other.tally(source, event)));
        }
        stretches.putAll(other.stretches);
        conflicts.add(other.conflicts);
        kept += other.kept;
        other.totals.forEach((column, total) -> {
            total(column, total[0] - total[1], false);
            total(column, total[1], true);
        });
        return this;
    }

    /** Adds the counts to a run's notes. */
    public void report(String station, Rules rules, Notes notes) {
        for (int source : tallies.keySet()) {
            for (Event event : EVENTS) {
                Tally tally = tally(source, event);
                notes.add(
                        event.kind,
                        rules.file(source),
                        event.detail,
                        tally.count,
                        "station " + station + ", " + tally.sample);
            }
        }
    }

    long kept() {
        return kept;
    }

    /** The rows with values that were skipped. */
    long skipped() {
        return tallies.keySet().stream()
                .mapToLong(source -> tally(source, Event.SKIPPED).count)
                .sum();
    }

    /** Where the rows lie. It fails a station that has none, or two values for one cell. */
    Extent extent(TimeAxis axis, Rules rules) {
        if (conflicts.count > 0) {
            throw new StationException(conflicts.sample, List.of("--duplicates", "first"));
        }
        if (stretches.isEmpty()) {
            throw rules.noRows();
        }
        return new Extent(axis, stretches);
    }
}
