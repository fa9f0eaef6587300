package io.lagwise.numeric;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A factor held as W, the inverse of L, so that a solve is the two products W' (W side). */
public final class InverseFactor implements Factor {
    /** The largest error in a trial solution of size 1. Schur's algorithm can lose more digits than Cholesky's. */
    private static final double TOLERANCE = 1e-8;

    /** W lies in panels of so many rows, each as wide as its last. */
    private static final int PANEL = 64;

    private static final int ROWS = Kernels.TILE_ROWS;
    private static final int SIDES = Kernels.TILE_COLUMNS;

    /** So many columns of a panel serve all sides while they are in the cache. */
    private static final int CACHED = 256;

    private final int size;
    private final double[][] panels;

    private InverseFactor(int size) {
        this.size = size;
        panels = new double[(size + PANEL - 1) / PANEL][];
        Arrays.setAll(panels, panel -> new double[PANEL * stride(panel)]);
    }

    /** Empty if the matrix is singular or too near it for this method. */
    public static Optional<Factor> of(NearToeplitz matrix) {
        InverseFactor factor = new InverseFactor(matrix.size());
        boolean done =
                Schur.invert(matrix, (row, k) -> System.arraycopy(row, 0, factor.panels[k / PANEL], start(k), k + 1));
        return done && factor.solves(matrix) ? Optional.of(factor) : Optional.empty();
    }

    /** The padding keeps a panel's rows from sharing lines of the cache. */
    private static int stride(int panel) {
        return (panel + 1) * PANEL + 8;
    }

    private static int start(int row) {
        return row % PANEL * stride(row / PANEL);
    }

    /** Whether a known solution comes back, with each column in units of its head's size. */
    private boolean solves(NearToeplitz matrix) {
        double[] units = new double[size];
        for (int head : matrix.heads()) {
            Arrays.fill(units, head, size, 1 / Math.sqrt(matrix.get(head, head)));
        }
        SplittableRandom random = new SplittableRandom(size);
        double[] known =
                Arrays.stream(units).map(unit -> unit * random.nextGaussian()).toArray();
        double[] found = solve(matrix.times(known));
        return IntStream.range(0, size).allMatch(c -> Math.abs(found[c] - known[c]) <= TOLERANCE * units[c]);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[] solve(double[] side) {
        double[] solution = new double[side.length];
        for (int k = 0; k < side.length; k++) {
            double[] panel = panels[k / PANEL];
            Kernels.BEST.addScaled(
                    Kernels.BEST.dot(panel, start(k), side, 0, k + 1), panel, start(k), solution, 0, k + 1);
        }
        return solution;
    }

    @Override
    public double[][] solveAll(double[][] sides) {
        int leading = sides.length == 0 ? 0 : sides[0].length;
        int used = (leading + PANEL - 1) / PANEL;
        double[][] strips = new double[(sides.length + SIDES - 1) / SIDES][used * PANEL * SIDES];
        for (int s = 0; s < sides.length; s++) {
            for (int c = 0; c < leading; c++) {
                strips[s / SIDES][c * SIDES + s % SIDES] = sides[s][c];
            }
        }
        double[][] solved = new double[strips.length][used * PANEL * SIDES];
        for (int panel = 0; panel < used; panel++) {
            addTransposed(panel, times(panel, Math.min(PANEL, leading - panel * PANEL), strips), solved);
        }
        double[][] solutions = new double[sides.length][leading];
        for (int s = 0; s < sides.length; s++) {
            for (int c = 0; c < leading; c++) {
                solutions[s][c] = solved[s / SIDES][c * SIDES + s % SIDES];
            }
        }
        return solutions;
    }

    /** So many rows of a panel times each strip of sides. */
    private double[][] times(int panel, int rows, double[][] strips) {
        int stride = stride(panel);
        double[][] products = new double[strips.length][PANEL * SIDES];
        for (int from = 0; from < (panel + 1) * PANEL; from += CACHED) {
            int count = Math.min(CACHED, (panel + 1) * PANEL - from);
            for (int s = 0; s < strips.length; s++) {
                for (int row = 0; row < PANEL; row += ROWS) {
                    Kernels.BEST.addTile(
                            panels[panel], row * stride + from, stride, 1, count, strips[s], from, products[s], row);
                }
            }
        }
        for (double[] product : products) {
            Arrays.fill(product, rows * SIDES, product.length, 0);
        }
        return products;
    }

    private void addTransposed(int panel, double[][] strips, double[][] out) {
        for (int from = 0; from < (panel + 1) * PANEL; from += PANEL) {
            for (int s = 0; s < strips.length; s++) {
                for (int c = from; c < from + PANEL; c += ROWS) {
                    Kernels.BEST.addTile(panels[panel], c, 1, stride(panel), PANEL, strips[s], 0, out[s], c);
                }
            }
        }
    }

    @Override
    public void forEachInverseRow(int leading, Consumer<double[]> action) {
        double[] row = new double[leading];
        for (int k = 0; k < leading; k++) {
            System.arraycopy(panels[k / PANEL], start(k), row, 0, k + 1);
            action.accept(row);
        }
    }
}
