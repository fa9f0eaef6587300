package io.lagwise.grid;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rows that a run can use: a period, with both ends included, and some stations. A reader may leave out any other
 * row, and need not.
 *
 * @param stations none for all
 */
public record Selection(double first, double last, List<String> stations) {
    /** Every row. */
    public static final Selection ALL = new Selection(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of());

    /** In microseconds: the most by which a stamp of a quarterly series is moved onto its grid. */
    private static final double FARTHEST_MOVE = Lattice.TOLERANCE * 92 * 86_400e6;

    /** A period, with the rows just outside it that gridding may move into it. */
    static Selection around(Period period, boolean calendar) {
        double margin = Lattice.TOLERANCE * (period.last() - period.first());
        if (margin == 0 || Double.isInfinite(margin)) {
            // The step is unknown, and plain numbers have no scale but their own size.
            double end = Double.isFinite(period.first()) ? period.first() : period.last();
            margin = calendar || !period.bounded() ? FARTHEST_MOVE : Lattice.TOLERANCE * Math.max(1, Math.abs(end));
        }
        Period wider = period.widened(calendar ? Math.min(margin, FARTHEST_MOVE) : margin);
        return new Selection(wider.first(), wider.last(), List.of());
    }

    /** Whether the period has an end. */
    public boolean bounded() {
        return Double.isFinite(first) || Double.isFinite(last);
    }

    public Selection withPeriod(double from, double to) {
        return new Selection(from, to, stations);
    }

    public Selection withStations(List<String> names) {
        return new Selection(first, last, names);
    }

    /** The same stations at all times. */
    public Selection anyTime() {
        return ALL.withStations(stations);
    }

    /** The smallest selection that holds both. */
    public Selection union(Selection other) {
        return new Selection(
                Math.min(first, other.first),
                Math.max(last, other.last),
                stations.isEmpty() || other.stations.isEmpty()
                        ? List.of()
                        : Stream.concat(stations.stream(), other.stations.stream())
                                .distinct()
                                .toList());
    }
}
