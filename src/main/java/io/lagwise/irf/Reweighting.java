package io.lagwise.irf;

import io.lagwise.regression.CentredSeries;
import io.lagwise.regression.Design;
import io.lagwise.regression.Residuals;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Fn;
import io.lagwise.series.OrderStatistics;
import java.util.Arrays;
import java.util.function.Consumer;

/** Robust weights: rounds of fits without autoregressive terms, in which large residuals lose weight (Cauchy). */
final class Reweighting {
    private static final double TUNING = 3.536;
    private static final double SETTLED = 0.1;
    private static final int MOST_ROUNDS = 100;

    /** Below this share of the mean squared residual, a median says only that most rows fit exactly. */
    private static final double EXACT = 1e-10;

    private Reweighting() {}

    /** The frame with the robust weights multiplied in. */
    static CentredSeries run(CentredSeries frame, IrfOptions options, Consumer<String> warnings) {
        int order = options.lowestOrder();
        Design design = frame.design();
        Fit first = Fit.of(frame, design, order, options.smoothing());
        double[] coefficients = first.coefficients();
        CentredSeries current = frame;
        Fn<Block, double[]> used = block -> CentredSeries.weights(block, order);
        for (int round = 1; ; round++) {
            Blocks squares = squaredErrors(frame.blocks(), design, order, coefficients, used);
            double scale = scale(squares, first, warnings);
            if (scale == 0) {
                squares.release();
                return current;
            }
            double change = new OrderStatistics(squares, block -> changes(block, scale)).quantile(0.99);
            squares.release();
            if (change < SETTLED && options.highestOrder() == 0) {
                return current;
            }
            if (current != frame) {
                current.blocks().release();
            }
            used = weights(design, order, coefficients, scale);
            current = frame.reweighted(used);
            if (change < SETTLED) {
                return current;
            }
            if (round == MOST_ROUNDS) {
                warnings.accept("the robust weights had not settled after " + MOST_ROUNDS + " rounds");
                return current;
            }
            coefficients = ConjugateGradients.solve(current, first, coefficients, options.smoothing());
        }
    }

    /** Two columns: the squared residuals, NaN on unused rows, and the robust weights that they came from. */
    private static Blocks squaredErrors(
            Blocks blocks, Design design, int order, double[] coefficients, Fn<Block, double[]> used) {
        return blocks.map(block -> {
            double[] given = CentredSeries.weights(block, order);
            double[] robust = used.apply(block);
            double[] squares = Residuals.errors(design, coefficients, block, block.from());
            for (int j = block.from(); j < block.to(); j++) {
                squares[j] = given[j] > 0 ? squares[j] * squares[j] : Double.NaN;
                robust[j] /= given[j];
            }
            return block.withColumns(squares, robust);
        });
    }

    /** The squared residual at which a row's weight is a half, or 0 if the fit is exact. */
    private static double scale(Blocks squares, Fit first, Consumer<String> warnings) {
        OrderStatistics all =
                new OrderStatistics(squares, block -> Arrays.copyOfRange(block.column(0), block.from(), block.to()));
        double mean = all.sum() / all.count();
        if (mean <= Fit.NOISELESS * first.variation() / first.counts().weight()) {
            return 0;
        }
        double median = all.quantile(0.5);
        if (median <= EXACT * mean) {
            warnings.accept(
                    "most rows fit exactly, as those of a dry stream do, so --robust judges outliers against the other rows");
            median = new OrderStatistics(
                            squares,
                            block -> Arrays.stream(block.column(0), block.from(), block.to())
                                    .filter(square -> square > EXACT * mean)
                                    .toArray())
                    .quantile(0.5);
        }
        return TUNING * TUNING * median;
    }

    private static double[] changes(Block block, double scale) {
        double[] changes = new double[block.to() - block.from()];
        Arrays.setAll(
                changes,
                i -> Math.abs(1 / (1 + block.column(0)[block.from() + i] / scale) - block.column(1)[block.from() + i]));
        return changes;
    }

    private static Fn<Block, double[]> weights(Design design, int order, double[] coefficients, double scale) {
        return block -> {
            double[] weights = CentredSeries.weights(block, order);
            double[] errors = Residuals.errors(design, coefficients, block, block.from() - CentredSeries.LOOKBACK);
            for (int j = 0; j < weights.length; j++) {
                weights[j] /= 1 + errors[j] * errors[j] / scale;
            }
            return weights;
        };
    }
}
