package io.lagwise.model;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.series.Block;
import io.lagwise.series.Layout;
import java.util.Arrays;

/**
 * A model's simulation on a block, in arrays as long as the block's.
 *
 * @param values NaN where the inputs do not support one
 * @param unknown the share of each value that rests on inputs which are absent
 */
record Simulation(double[] values, double[] unknown) {
    /** A step is unsupported if more than this share of it rests on inputs that are still absent. */
    private static final double MOST_ABSENT = 1.0 / 3;

    /** Or if more than this share rests on wild values. */
    private static final double MOST_WILD = 0.01;

    /** Shares below this are the rounding of a convolution. */
    private static final double ROUNDING = 1e-9;

    /** Of positions {@code [from, to)}, which must lie the model's reach inside the block. */
    static Simulation of(Model model, Block block, Layout layout, int from, int to) {
        int length = block.length();
        double[] unknown = new double[length];
        double[] absent = new double[length];
        double[] wild = new double[length];
        Block tamed = block;
        for (Support support : model.supports()) {
            int column = layout.column(
                    new ColumnNames(layout.names()).find(support.column()).orElse(support.column()));
            double[] values = block.column(column).clone();
            double[] isWild = new double[length];

            for (int j = 0; j < length; j++) {
                if (support.wild(values[j])) {
                    values[j] = Double.NaN;
                    isWild[j] = 1;
                    wild[j] = 1;
                }
            }
            tamed = tamed.withColumn(column, values);
            if (Arrays.stream(isWild).anyMatch(flag -> flag > 0)) {
                support.weights().addTo(wild, isWild, from, to);
            }
            double[] isGap =
                    new Signals(tamed, layout).of(support.weights().signal()).clone();
            Arrays.setAll(isGap, j -> Double.isNaN(isGap[j]) ? 1 : 0);
            double[] share = new double[length];
            support.weights().addTo(share, isGap, from, to);
            for (int j = from; j < to; j++) {
                unknown[j] += share[j] > ROUNDING ? share[j] : 0;
                absent[j] += isGap[j] * share[j];
            }
        }
        double[] values = model.simulator().run(new Signals(tamed, layout), from, to);
        for (int j = 0; j < length; j++) {
            if (j < from || j >= to || absent[j] > MOST_ABSENT || wild[j] > MOST_WILD) {
                values[j] = Double.NaN;
            }
        }
        return new Simulation(values, unknown);
    }
}
