package io.lagwise.ingest.time;

import io.lagwise.grid.Batch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;

/**
 * The rows whose local time occurs twice as daylight saving ends. They are packed with the earlier meaning, and
 * settled when all have been seen, so that the result does not depend on where a file was cut for tasks.
 */
public final class RepeatedHours implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<String, ArrayList<Place>> byStationAndFile = new HashMap<>();

    private static final class Place implements Serializable {
        private static final long serialVersionUID = 1;

        final long order;
        final int row;
        final double earlier;
        final double later;

        /** The time of the row before, if it is known and is not repeated itself. */
        final double before;

        Place(long order, int row, double[] times) {
            this.order = order;
            this.row = row;
            this.earlier = times[0];
            this.later = times[1];
            this.before = times[2];
        }
    }

    /** {@code times} are the earlier and the later meaning, and the time of the row before or NaN. */
    public void add(String station, int source, long order, int row, double[] times) {
        byStationAndFile
                .computeIfAbsent(source + " " + station, key -> new ArrayList<>())
                .add(new Place(order, row, times));
    }

    /** Adds the other's rows to these. */
    public void merge(RepeatedHours other) {
        other.byStationAndFile.forEach((key, places) ->
                byStationAndFile.computeIfAbsent(key, same -> new ArrayList<>()).addAll(places));
    }

    public boolean isEmpty() {
        return byStationAndFile.isEmpty();
    }

    /** Those of the rows that have the later meaning, ready to {@link #move}. */
    public RepeatedHours settled() {
        RepeatedHours moved = new RepeatedHours();
        byStationAndFile.forEach((key, places) -> {
            boolean newestFirst = places.stream()
                            .mapToDouble(
                                    place -> Double.isNaN(place.before) ? 0 : Math.signum(place.before - place.earlier))
                            .sum()
                    > 0;
            Comparator<Place> inFile =
                    Comparator.<Place>comparingLong(place -> place.order).thenComparingInt(place -> place.row);
            List<Place> byTime = places.stream()
                    .sorted(Comparator.comparingDouble(place -> place.earlier))
                    .toList();
            ArrayList<Place> later = new ArrayList<>();
            for (int start = 0, end = 1; start < byTime.size(); start = end++) {
                while (end < byTime.size() && byTime.get(end).earlier - byTime.get(start).earlier < Stamp.DAY) {
                    end++;
                }
                later.addAll(secondPass(byTime.subList(start, end).stream()
                        .sorted(newestFirst ? inFile.reversed() : inFile)
                        .toList()));
            }
            moved.byStationAndFile.put(key, later);
        });
        return moved;
    }

    /** A time is of the second pass through the hour if it has occurred before, or the clock has stepped back. */
    private static List<Place> secondPass(List<Place> night) {
        List<Place> second = new ArrayList<>();
        boolean steppedBack = false;
        for (int i = 1; i < night.size(); i++) {
            steppedBack |= night.get(i).earlier < night.get(i - 1).earlier;
            if (steppedBack || night.get(i).earlier == night.get(i - 1).earlier) {
                second.add(night.get(i));
            }
        }
        return second;
    }

    /** The batch with these rows at their later times. */
    public Batch move(Batch batch) {
        List<Place> own =
                byStationAndFile.getOrDefault(batch.source() + " " + batch.station(), new ArrayList<>()).stream()
                        .filter(place -> place.order == batch.order())
                        .toList();
        if (own.isEmpty()) {
            return batch;
        }
        double[] times = batch.times().clone();
        own.forEach(place -> times[place.row] = place.later);
        return new Batch(batch.station(), batch.source(), batch.order(), times, batch.values());
    }
}
