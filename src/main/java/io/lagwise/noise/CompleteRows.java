package io.lagwise.noise;

import io.lagwise.analysis.ColumnNames.Lagged;
import io.lagwise.fault.StationException;
import io.lagwise.series.Gathered;
import io.lagwise.series.Layout;
import io.lagwise.series.Numbers;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The complete rows of a station in the order of time, standardised.
 *
 * @param steps the grid index of each row
 * @param output the output, with mean 0 and variance 1
 * @param deviation the output's standard deviation in its own units
 * @param names the predictors that vary
 * @param predictors their values, with mean 0 and variance 1
 */
record CompleteRows(long[] steps, double[] output, double deviation, List<String> names, List<double[]> predictors) {
    static final int FEWEST_ROWS = 30;

    /** A column is constant when its range is below this share of its size: all that rounding can leave. */
    private static final double ROUNDING = 1e-14;

    static CompleteRows of(
            Series series, String output, List<Lagged> predictors, NoiseOptions options, Consumer<String> warn) {
        int reach = 0;
        for (Lagged predictor : predictors) {
            if (Math.abs((long) predictor.lag()) >= series.layout().steps()) {
                throw new StationException("too short: '" + output + "' spans "
                        + Numbers.counted(series.layout().steps(), "step") + ", too few for '" + predictor + "'");
            }
            reach = Math.max(reach, Math.abs(predictor.lag()));
        }
        requireMemory(series, reach, predictors.size(), options.maxRows());
        Reader reader = new Reader(Gathered.of(series, reach), series.layout());
        Lagged target = new Lagged(output, 0);
        List<Lagged> kept = new ArrayList<>(predictors);
        while (true) {
            int[] rows = thinned(reader.completeRows(target, kept), options);
            double[] values = reader.values(target, rows);
            double deviation = standardise(values);
            if (deviation == 0) {
                throw new StationException("'" + output + "' is constant (" + Numbers.plain(values[0]) + ") on its "
                        + Numbers.counted(rows.length, "complete row") + ", so there is nothing to predict");
            }
            List<double[]> columns = new ArrayList<>();
            for (Lagged predictor : List.copyOf(kept)) {
                double[] column = reader.values(predictor, rows);
                if (standardise(column) > 0) {
                    columns.add(column);
                } else {
                    warn.accept("'" + predictor + "' is constant, and is left out");
                    kept.remove(predictor);
                }
            }
            if (kept.size() == predictors.size()) {
                long[] steps = new long[rows.length];
                Arrays.setAll(steps, row -> reader.gathered().indexes()[rows[row]]);
                return new CompleteRows(
                        steps,
                        values,
                        deviation,
                        kept.stream().map(Lagged::toString).toList(),
                        columns);
            }
            // The gaps of a predictor that is left out must cost no rows, so the rest are read again.
            predictors = List.copyOf(kept);
        }
    }

    int rows() {
        return output.length;
    }

    private static void requireMemory(Series series, int reach, int predictors, int maxRows) {
        long heap = Runtime.getRuntime().maxMemory();
        long perStep = 8L * (2 * series.layout().names().size() + 2);
        long perRow = 8L * (3 * predictors + 10);
        LongPredicate fits = steps ->
                steps < Integer.MAX_VALUE / 2 && steps * perStep + Math.min(steps, maxRows) * perRow < 0.8 * heap;
        if (fits.test(series.layout().steps())) {
            return;
        }
        long held = series.blocks(Overlap.NONE).pass(block -> (long) block.length() + reach, Long::sum);
        if (!fits.test(held)) {
            throw new StationException("too long: " + Numbers.counted(held, "row") + ", and the limit with "
                    + Numbers.counted(predictors, "predictor") + " and " + (heap >> 20) + " MB of memory is "
                    + Numbers.counted((long) (0.8 * heap / (perStep + perRow)), "row")
                    + ": use --max-rows, --step, or --from and --to");
        }
    }

    /** Selection sampling, which keeps the order. Every n-th row would lock on to a daily or yearly cycle. */
    private static int[] thinned(int[] rows, NoiseOptions options) {
        if (rows.length <= options.maxRows()) {
            return rows;
        }
        SplittableRandom random = new SplittableRandom(options.seed());
        int[] chosen = new int[options.maxRows()];
        for (int row = 0, count = 0; count < chosen.length; row++) {
            if (random.nextInt(rows.length - row) < chosen.length - count) {
                chosen[count++] = rows[row];
            }
        }
        return chosen;
    }

    /** Standardises in place and gives the standard deviation, or leaves a constant column alone and gives 0. */
    private static double standardise(double[] values) {
        double lowest = values[0];
        double highest = values[0];
        for (double value : values) {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        double halfRange = highest / 2 - lowest / 2;
        if (halfRange <= ROUNDING * Math.max(-lowest, highest)) {
            return 0;
        }
        // Going through [-1, 1] keeps the squares of very large and very small values in range.
        double middle = highest / 2 + lowest / 2;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - middle) / halfRange;
            sum += values[i];
        }
        double mean = sum / values.length;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        double deviation = Math.sqrt(squares / values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - mean) / deviation;
        }
        return deviation * halfRange;
    }

    /** Reads lagged columns at the positions of a gathered series. */
    private record Reader(Gathered gathered, Layout layout) {
        int[] completeRows(Lagged output, List<Lagged> predictors) {
            int[] rows = IntStream.range(0, gathered.indexes().length).toArray();
            int count = rows.length;
            int needed = Math.max(FEWEST_ROWS, 2 * predictors.size());
            List<Lagged> all =
                    Stream.concat(Stream.of(output), predictors.stream()).toList();
            for (Lagged lagged : all) {
                double[] column = column(lagged);
                int before = count;
                count = 0;
                for (int i = 0; i < before; i++) {
                    int at = rows[i] - lagged.lag();
                    if (at >= 0 && at < column.length && !Double.isNaN(column[at])) {
                        rows[count++] = rows[i];
                    }
                }
                if (count < needed) {
                    throw new StationException(
                            Arrays.stream(column).allMatch(Double::isNaN)
                                    ? "'" + lagged.column() + "' has no values"
                                    : "too few complete rows: '" + lagged + "' leaves " + count + ", and at least "
                                            + needed + " are needed");
                }
            }
            return Arrays.copyOf(rows, count);
        }

        double[] values(Lagged lagged, int[] rows) {
            double[] column = column(lagged);
            double[] values = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                values[i] = column[rows[i] - lagged.lag()];
            }
            return values;
        }

        private double[] column(Lagged lagged) {
            return gathered.columns()[layout.column(lagged.column())];
        }
    }
}
