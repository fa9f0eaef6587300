package io.lagwise.pulse;

import java.util.Arrays;

/**
 * {@link Dependence} with {@code F2 - F F} replaced by its mean over each cell of a grid, which takes linear time and
 * no sort. It is a lower bound, a few percent short, and continuous in the innovations, so a search can descend on it.
 *
 * <p>The mean of a value's step function over a cell is what remains of the cell above the value. So each value is
 * shared between the two edges of its cell, and running sums of those shares are the means of F and F2.
 */
final class CellDependence implements Measure {
    /** A power of two, for the search in {@link #locate}. */
    private static final int CELLS = 64;

    private static final int EDGES = CELLS + 1;

    /** The edges follow so many of the values. */
    private static final int SAMPLE = 512;

    private final LaggedPairs pairs;
    private final Ranking ranking = new Ranking(SAMPLE);
    private final double[] sample = new double[SAMPLE];
    private final double[] edges = new double[EDGES];
    private final double[] widths = new double[CELLS];
    private final double[] below = new double[EDGES];
    private final double[] joint = new double[EDGES * EDGES];

    // For each innovation: its cell, and the share of that cell which lies below it.
    private final byte[] cells;
    private final double[] shares;

    CellDependence(LaggedPairs pairs) {
        this.pairs = pairs;
        cells = new byte[pairs.size()];
        shares = new double[pairs.size()];
    }

    @Override
    public double of(double[] innovations) {
        placeEdges(innovations);
        locate(innovations);
        double total = 0;
        for (int lag = 1; lag <= pairs.lags(); lag++) {
            count(pairs.partners(lag));
            total += integral(1.0 / pairs.count(lag));
        }
        return total;
    }

    /** The edges of the last measure's cells, from the least value to the largest. */
    double[] edges() {
        return edges.clone();
    }

    /** A cell loses its width times its share of the values. That is least in all where edges follow the density's root. */
    private void placeEdges(double[] values) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            if (value < low) {
                low = value;
            } else if (value > high) {
                high = value;
            }
        }
        Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / SAMPLE)]);
        sample[0] = low;
        sample[SAMPLE - 1] = high;
        double[] sorted = ranking.sort(sample);
        double[] roots = new double[SAMPLE];
        for (int i = 1; i < SAMPLE; i++) {
            roots[i] = roots[i - 1] + Math.sqrt(sorted[i] - sorted[i - 1]);
        }
        edges[0] = low;
        for (int edge = 1, i = 1; edge < CELLS; edge++) {
            double wanted = roots[SAMPLE - 1] * edge / CELLS;
            while (roots[i] < wanted) {
                i++;
            }
            edges[edge] =
                    Math.min(sorted[i], sorted[i - 1] + (wanted - roots[i - 1]) * Math.sqrt(sorted[i] - sorted[i - 1]));
        }
        edges[CELLS] = high;
        Arrays.setAll(widths, cell -> edges[cell + 1] - edges[cell]);
    }

    private void locate(double[] values) {
        double[] perWidth = new double[CELLS];
        Arrays.setAll(perWidth, cell -> widths[cell] >= Double.MIN_NORMAL ? 1 / widths[cell] : 0);
        Arrays.fill(below, 0);
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            int cell = 0;
            for (int step = CELLS / 2; step > 0; step >>= 1) {
                // The sign bit, since no processor can predict this comparison.
                cell += step & (int) (Double.doubleToRawLongBits(edges[cell + step] - value) >> 63);
            }
            double share = (value - edges[cell]) * perWidth[cell];
            cells[i] = (byte) cell;
            shares[i] = share;
            below[cell] += 1 - share;
            below[cell + 1] += share;
        }
        double sum = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            sum += below[cell];
            below[cell] = sum / values.length;
        }
    }

    private void count(int[] partners) {
        Arrays.fill(joint, 0);
        for (int a = 0; a < partners.length; a++) {
            int b = partners[a];
            if (b != LaggedPairs.NONE) {
                int corner = cells[a] * EDGES + cells[b];
                double both = shares[a] * shares[b];
                double first = shares[a] - both;
                joint[corner] += 1 - shares[b] - first;
                joint[corner + 1] += shares[b] - both;
                joint[corner + EDGES] += first;
                joint[corner + EDGES + 1] += both;
            }
        }
    }

    private double integral(double perPair) {
        double[] columns = new double[CELLS];
        double total = 0;
        for (int a = 0; a < CELLS; a++) {
            double running = 0;
            double squares = 0;
            for (int b = 0; b < CELLS; b++) {
                running += joint[a * EDGES + b];
                columns[b] += running;
                double excess = columns[b] * perPair - below[a] * below[b];
                squares += excess * excess * widths[b];
            }
            total += squares * widths[a];
        }
        return total;
    }
}
