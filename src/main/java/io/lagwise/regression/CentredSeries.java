package io.lagwise.regression;

import io.lagwise.numeric.Convolution;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Fn;
import java.util.Arrays;
import java.util.List;

/**
 * A station made ready for a design: each series less its mean and 0 in gaps, followed by the depth and the weight
 * of each row. A row's depth is the largest autoregressive order for which all its values are present, or -1.
 *
 * @param centres what was taken off each series
 * @param weighted whether weights other than 0 and 1 may occur
 */
public record CentredSeries(Blocks blocks, Design design, double[] centres, boolean weighted) {
    /** The steps that blocks must see before their own, beyond the design's longest lag, for residual correlations. */
    public static final int LOOKBACK = 100;

    /**
     * Prepares blocks that see the longest lag of any design that will be fitted, and {@link #LOOKBACK} steps more.
     *
     * @param derive gives the design's series and, if {@code weighted}, the weights after them; it is not cached
     */
    public static CentredSeries of(Blocks source, Fn<Block, Block> derive, Design design, boolean weighted) {
        ColumnStats[] stats = ColumnStats.of(source, derive);
        double[] means = Arrays.stream(stats)
                .limit(stats.length - (weighted ? 1L : 0L))
                .mapToDouble(ColumnStats::mean)
                .toArray();
        return about(means, source, derive, design, weighted);
    }

    /** The same without a pass, where the mean of each series is known. */
    public static CentredSeries about(
            double[] means, Blocks source, Fn<Block, Block> derive, Design design, boolean weighted) {
        return new CentredSeries(
                source.map(block -> prepare(derive.apply(block), design, means)), design, means, weighted);
    }

    private static Block prepare(Block block, Design design, double[] means) {
        int length = block.length();
        double[][] columns = new double[means.length + 2][];
        for (int c = 0; c < means.length; c++) {
            double[] values = block.column(c);
            double[] centred = new double[length];
            for (int j = 0; j < length; j++) {
                centred[j] = Double.isNaN(values[j]) ? 0 : values[j] - means[c];
            }
            columns[c] = centred;
        }
        double[] depths = depths(block, design.terms());
        boolean weighted = block.width() > means.length;
        columns[means.length] = depths;
        columns[means.length + 1] = weighted ? block.column(means.length) : new double[0];
        for (int j = 0; weighted && j < length; j++) {
            depths[j] = block.column(means.length)[j] > 0 ? depths[j] : -1;
        }
        return block.withColumns(columns);
    }

    /** For each row, how many lags beyond its last every term could take without a gap; negative if it meets one. */
    public static double[] depths(Block block, List<Term> terms) {
        int length = block.length();
        double[] depths = new double[length];
        Arrays.fill(depths, length);
        for (Term term : terms) {
            double[] values = block.column(term.column());
            int first = term.first();
            int run = -term.lags();
            Arrays.fill(depths, 0, Math.max(0, first), -1);
            Arrays.fill(depths, length + Math.min(0, first), length, -1);
            for (int i = 0; i < length - Math.max(0, first); i++) {
                run = Double.isNaN(values[i]) ? -term.lags() : run + 1;
                if (i + first >= 0 && run < depths[i + first]) {
                    depths[i + first] = run;
                }
            }
        }
        return depths;
    }

    /** The weight of each row of a prepared block that is usable at this order, and 0 for the others. */
    public static double[] weights(Block block, int order) {
        return weights(block, order, Integer.MAX_VALUE);
    }

    /** The same for rows with a depth in {@code [lowest, above)}. */
    static double[] weights(Block block, int lowest, int above) {
        double[] depths = block.column(block.width() - 2);
        double[] given = block.column(block.width() - 1);
        double[] weights = new double[depths.length];
        for (int j = 0; j < weights.length; j++) {
            if (depths[j] >= lowest && depths[j] < above) {
                weights[j] = given.length == 0 ? 1 : given[j];
            }
        }
        return weights;
    }

    /** The same rows with other weights, which must be positive on the usable rows from {@link #LOOKBACK} before a block's own. */
    public CentredSeries reweighted(Fn<Block, double[]> weights) {
        return new CentredSeries(
                blocks.map(block -> block.withColumn(block.width() - 1, weights.apply(block))), design, centres, true);
    }

    /** Every series passed through a noise filter. It holds on the rows usable at the filter's order. */
    public CentredSeries filtered(double[] phi) {
        double gain = 1 - Arrays.stream(phi).sum();
        Blocks filtered = blocks.map(block -> {
            double[][] columns = new double[block.width()][];
            Arrays.setAll(
                    columns,
                    c -> c < columns.length - 2 ? Convolution.whitened(block.column(c), phi, 0) : block.column(c));
            return block.withColumns(columns);
        });
        return new CentredSeries(
                filtered,
                design,
                Arrays.stream(centres).map(centre -> gain * centre).toArray(),
                weighted);
    }

    /** The mean that was taken off a term's series. */
    public double centre(Term term) {
        return centres[term.column()];
    }

    /** The cross-products of a design on the rows usable at this order, in one pass. */
    public Gram gram(Design columns, int order) {
        return gram(columns, order, Integer.MAX_VALUE);
    }

    /** The same on rows usable at order {@code lowest} but not at order {@code above}. */
    public Gram gram(Design columns, int lowest, int above) {
        boolean general = weighted;
        long heap = Runtime.getRuntime().maxMemory();
        return blocks.pass(
                        block -> CrossProducts.of(columns, block, weights(block, lowest, above), general, heap),
                        CrossProducts::merge)
                .gram();
    }
}
