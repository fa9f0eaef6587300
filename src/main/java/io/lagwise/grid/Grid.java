package io.lagwise.grid;

import io.lagwise.analysis.StationRow;
import io.lagwise.fault.StationException;
import io.lagwise.series.Segment;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A station's grid, and the placing of rows on it. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1;

    private final Rules rules;
    private final Placement placement;
    private final List<String> warnings;

    /** An interval that few between the rows exceed, from which a step is proposed. */
    private final double wideInterval;

    Grid(Rules rules, Placement placement, List<String> warnings, double wideInterval) {
        this.rules = rules;
        this.placement = placement;
        this.warnings = warnings;
        this.wideInterval = wideInterval;
    }

    /** The step with which a row of a file must be placed. */
    public long index(int source, double time) {
        return placement.index(source, time);
    }

    /** About how many rows make a step. */
    public double rowsPerStep() {
        return placement.rowsPerStep();
    }

    /** Places rows, which must include all rows of the steps that they touch. */
    public Placed place(List<Batch> batches) {
        Coverage coverage = new Coverage();
        return new Placed(placement.place(batches, coverage), coverage);
    }

    /** Judges a whole station by its coverage: fails it, or warns on its row and says where its rows lie. */
    public Extent judge(Coverage coverage, StationRow row) {
        TimeAxis axis = placement.lattice().axis();
        warnings.forEach(row::warn);
        long skipped = coverage.skipped();
        long total = skipped + coverage.kept();
        if (skipped * 10 > total) {
            if (placement instanceof Binning) {
                throw new StationException("--step is too short to count the steps up to these times");
            }
            throw rules.resample(
                    String.format(Locale.ROOT, "%,d of %,d rows are off the grid of ", skipped, total)
                            + axis.describeLag(1),
                    Span.covering(wideInterval, axis.calendar()));
        }
        Extent extent = coverage.extent(axis, rules);
        extent.warnings().forEach(row::warn);
        coverage.losses(rules).forEach(row::warn);
        return extent;
    }

    /** Sorted segments, and what placing them found. */
    public static final class Placed implements Serializable {
        private static final long serialVersionUID = 1;

        private final ArrayList<Segment> segments;
        private final Coverage coverage;

        Placed(ArrayList<Segment> segments, Coverage coverage) {
            this.segments = segments;
            this.coverage = coverage;
            segments.forEach(segment -> coverage.cover(segment.start(), segment.end()));
        }

        public ArrayList<Segment> segments() {
            return segments;
        }

        public Coverage coverage() {
            return coverage;
        }
    }
}
