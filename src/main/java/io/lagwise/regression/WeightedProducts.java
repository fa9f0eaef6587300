package io.lagwise.regression;

import io.lagwise.numeric.Correlator;
import io.lagwise.numeric.Kernels;
import io.lagwise.numeric.TripleCorrelation;
import io.lagwise.series.Block;
import java.util.List;

/**
 * X'WX for any weights and a design without knots, one pair of terms at a time.
 *
 * @param spans the rows of the block to sum over, each {@code [from, to)}
 */
@SuppressWarnings("ArrayRecordComponent")
record WeightedProducts(Design design, Block block, double[] weights, List<int[]> spans) {
    /** A term with fewer lags than this, or than this share of the other's, is quicker column by column. */
    private static final int NARROW = 24;

    void addTo(double[][] lower) {
        for (int[] span : spans) {
            double[] sums = design.transposeTimes(weights, block, span[0], span[1]);
            for (int c = 0; c < sums.length; c++) {
                lower[c][0] += sums[c];
            }
        }
        double[] scratch = new double[block.length()];
        for (int t = 0; t < design.terms().size(); t++) {
            for (int s = 0; s <= t; s++) {
                Term row = design.terms().get(t);
                Term column = design.terms().get(s);
                int top = design.offset(t);
                int left = design.offset(s);
                TripleCorrelation.Sink sink = (k, l, part) -> lower[top + k][left + l] += part;
                if (s == t && row.lags() < NARROW) {
                    byColumns(row, column, true, scratch, sink);
                } else if (narrow(row, column)) {
                    byColumns(row, column, false, scratch, sink);
                } else if (narrow(column, row)) {
                    byColumns(column, row, false, scratch, (l, k, part) -> sink.add(k, l, part));
                } else {
                    TripleCorrelation.sum(weights, spans, lagged(row), lagged(column), sink);
                }
            }
        }
    }

    private static boolean narrow(Term term, Term other) {
        return term.lags() <= other.lags() && term.lags() < Math.max(NARROW, other.lags() / NARROW);
    }

    private TripleCorrelation.Lagged lagged(Term term) {
        return new TripleCorrelation.Lagged(block.column(term.column()), term.first(), term.lags());
    }

    /** Correlates each weighted column of one term with the other's series: up to its own lag, if they are the same. */
    private void byColumns(Term term, Term other, boolean same, double[] weighted, TripleCorrelation.Sink sink) {
        for (int[] span : spans) {
            for (int k = 0; k < term.lags(); k++) {
                int from = span[0];
                Kernels.BEST.multiply(
                        weights,
                        from,
                        block.column(term.column()),
                        from - term.first() - k,
                        weighted,
                        from,
                        span[1] - from);
                int lags = same ? k + 1 : other.lags();
                double[] sums = new Correlator(weighted, from, span[1], lags)
                        .against(block.column(other.column()), other.first(), lags);
                for (int l = 0; l < lags; l++) {
                    sink.add(k, l, sums[l]);
                }
            }
        }
    }
}
