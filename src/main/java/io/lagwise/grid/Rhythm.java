package io.lagwise.grid;

import java.util.List;

/**
 * The grid that suits some stamps best, and how well it does.
 *
 * @param fit the share of the stamps that are near a step
 * @param exact the share of them that are on one
 * @param intervals the number of intervals between distinct stamps
 * @param usual the share of the intervals that are about one step
 * @param filled the share of the steps that have a stamp
 * @param shortest the shortest interval
 * @param wide an interval that nine in ten do not exceed
 */
record Rhythm(
        Lattice lattice,
        double fit,
        double exact,
        long intervals,
        double usual,
        double filled,
        double shortest,
        double wide) {
    /** The share of the stamps that a grid must hold. */
    static final double ENOUGH = 0.9;

    /** Two stamps, each off by the tolerance, make an interval that is off by twice as much. */
    private static final double SPREAD = 1 + 2 * Lattice.TOLERANCE;

    static Rhythm of(Stamps stamps, Origin origin) {
        List<Stamps.Intervals> all = stamps.intervals();
        if (all.isEmpty()) {
            double step = origin.calendar() ? Span.DAY : 1;
            return new Rhythm(Lattice.even(stamps.first(), step, origin), 1, 1, 0, 0, 1, step, step);
        }
        Stamps.Intervals commonest = all.get(0);
        for (int i = 0; i < all.size(); i++) {
            Stamps.Intervals cluster = around(all, i, all.get(i).shortest(), SPREAD);
            if (i == 0 || cluster.count() > commonest.count()) {
                commonest = cluster.shortest() == cluster.longest()
                        ? cluster
                        : around(all, i, cluster.mean(), SPREAD + 0.02);
            }
        }
        LatticeSearch.Trial best = new LatticeSearch(stamps.sample(), origin).best(commonest.mean());
        long total = all.stream().mapToLong(Stamps.Intervals::count).sum();
        int wide = 0;
        for (long below = all.get(0).count();
                below < ENOUGH * total;
                below += all.get(wide).count()) {
            wide++;
        }
        double size = stamps.sample().length;
        return new Rhythm(
                best.lattice(),
                best.near() / size,
                best.exact() / size,
                total,
                commonest.count() / (double) total,
                total
                        * best.lattice().step()
                        / all.stream().mapToDouble(Stamps.Intervals::sum).sum(),
                all.get(0).shortest(),
                all.get(wide).longest());
    }

    /** One bucket with those of its neighbours that are within a factor of the centre. */
    private static Stamps.Intervals around(List<Stamps.Intervals> all, int bucket, double centre, double factor) {
        Stamps.Intervals cluster = all.get(bucket);
        for (int i = bucket - 1; i >= 0 && all.get(i).longest() * factor > centre; i--) {
            cluster = cluster.plus(all.get(i));
        }
        for (int i = bucket + 1; i < all.size() && all.get(i).shortest() < centre * factor; i++) {
            cluster = cluster.plus(all.get(i));
        }
        return cluster;
    }

    boolean regular() {
        return fit >= ENOUGH;
    }

    /** Whether the stamps are those of events, which lie on a fine grid only because the clock rounds them. */
    boolean sporadic() {
        return usual < 0.8 && filled < 0.25;
    }

    /** Whether so many intervals or more show a step beyond doubt. */
    boolean evident(int leastIntervals) {
        return intervals >= leastIntervals && usual >= 0.5;
    }
}
