package io.lagwise.arx;

import io.lagwise.fault.StationException;
import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import io.lagwise.regression.Gram;
import io.lagwise.regression.Term;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.Arrays;

/**
 * A station, read once for its maximal model.
 *
 * @param blocks the inputs and then the output, as they were observed
 */
record ArxSample(Blocks blocks, CentredSeries frame, Maximal maximal) {
    /** An output whose variation is below this share of its sum of squares is constant but for rounding. */
    private static final double CONSTANT = 1e-11;

    /** Fails the station if it is too short or its output does not vary. */
    static ArxSample of(Series series, Request request) {
        Design design = request.design();
        int before = design.terms().stream().mapToInt(Term::last).max().orElseThrow();
        int after = -design.terms().stream().mapToInt(Term::first).min().orElseThrow();
        if (series.layout().steps() <= before + after) {
            throw tooShort(series, request, 0, before + after);
        }
        Blocks blocks = select(series, request, new Overlap(before + 1 + CentredSeries.LOOKBACK, after));
        CentredSeries frame = CentredSeries.of(blocks, block -> block, design, false);
        Gram gram = frame.gram(design, 0);
        Maximal maximal =
                new Maximal(design, request.inputs(), gram, gram.counts().rows());
        if (maximal.rows() < rowsNeeded(design)) {
            throw tooShort(series, request, maximal.rows(), before + after);
        }
        for (int t = 0; t < design.terms().size(); t++) {
            requireVarying(blocks, maximal, t, request.columns().get(t));
        }
        return new ArxSample(blocks, frame, maximal);
    }

    private static Blocks select(Series series, Request request, Overlap overlap) {
        int[] positions =
                request.columns().stream().mapToInt(series.layout()::column).toArray();
        return series.blocks(overlap)
                .map(block -> block.withColumns(
                        Arrays.stream(positions).mapToObj(block::column).toArray(double[][]::new)));
    }

    /** Two more than the coefficients. */
    private static int rowsNeeded(Design design) {
        return design.width() + 1;
    }

    private static StationException tooShort(Series series, Request request, long usable, int span) {
        ColumnStats[] stats = ColumnStats.of(select(series, request, Overlap.NONE));
        int scarcest = stats.length - 1;
        for (int c = 0; c < stats.length; c++) {
            scarcest = stats[c].present() < stats[scarcest].present() ? c : scarcest;
        }
        String name = request.columns().get(scarcest);
        if (stats[scarcest].present() == 0) {
            stats[scarcest].requireVarying(name);
        }
        Design design = request.design();
        return new StationException(
                "too short: '" + name + "' has " + Numbers.counted(stats[scarcest].present(), "value")
                        + ", which give " + Numbers.counted(usable, "row")
                        + " with every lag present, and the maximal model of "
                        + Numbers.counted(design.width() - 1L, "coefficient") + " needs at least "
                        + Numbers.counted(rowsNeeded(design), "row") + " ("
                        + Numbers.counted((long) rowsNeeded(design) + span, "step")
                        + " without a gap): use fewer --lags or a lower --max-ar-order");
    }

    /** Judges a term by its first column, and reads the data again only to word a failure. */
    private static void requireVarying(Blocks blocks, Maximal maximal, int term, String name) {
        int column = maximal.design().offset(term);
        double squares = maximal.gram().get(column, column);
        double sum = maximal.gram().get(column, 0);
        boolean representable = squares > 1e-280 && squares < 1e280;
        if (representable && squares - sum / maximal.rows() * sum > CONSTANT * squares) {
            return;
        }
        ColumnStats stats = ColumnStats.of(blocks)[term];
        stats.requireVarying(name);
        double range = stats.max() - stats.min();
        throw new StationException(
                representable || (range > 1e-100 && range < 1e100)
                        ? "'" + name + "' is constant on the rows that can be used"
                        : "the values of '" + name
                                + "' are too large or too small to be squared and summed: rescale them");
    }
}
