package io.lagwise.nsmap;

import io.lagwise.numeric.Kernels;
import java.util.Arrays;

/** The rows that local fits draw on, with the outer products that weights turn into normal equations. */
final class Library {
    /** Products lie in panels of this many, which a kernel sums at once. */
    static final int PANEL = Kernels.TILE_ROWS;

    final int size;
    final int width;
    final double[] steps;
    final double[] targets;
    final double[] terms;

    /** Product {@code f} of row {@code j} is {@code panels[f / PANEL][j * PANEL + f % PANEL]}. */
    final double[][] panels;

    /** A row no more steps than this from a target is left out of its fits. */
    final int exclusion;

    /** The squared steps from the record's start to its end. */
    final double squaredSpan;

    Library(Points points, int exclusion, double span) {
        size = points.size();
        width = points.lags.terms();
        steps = points.steps;
        targets = points.targets;
        terms = points.terms;
        this.exclusion = exclusion;
        squaredSpan = span * span;
        panels = new double[panelsFor(width)][size * PANEL];
        for (int row = 0; row < size; row++) {
            for (int a = 0; a < width; a++) {
                double term = terms[row * width + a];
                set(row, withTarget(a), term * targets[row]);
                for (int b = 0; b <= a; b++) {
                    set(row, product(a, b), term * terms[row * width + b]);
                }
            }
        }
    }

    private void set(int row, int product, double value) {
        panels[product / PANEL][row * PANEL + product % PANEL] = value;
    }

    /** The sum of each product, over each run of so many rows. */
    double[][] sumsOfChunks(int rows) {
        double[][] sums = new double[(size + rows - 1) / rows][panels.length * PANEL];
        for (int panel = 0; panel < panels.length; panel++) {
            for (int i = 0; i < size * PANEL; i++) {
                sums[i / PANEL / rows][panel * PANEL + i % PANEL] += panels[panel][i];
            }
        }
        return sums;
    }

    /** The first row at or after a step. */
    int rowFrom(double step) {
        int found = Arrays.binarySearch(steps, step);
        return found < 0 ? -found - 1 : found;
    }

    /** The place of a term times the target. Products of the leading terms come first. */
    static int withTarget(int term) {
        return term * (term + 3) / 2;
    }

    /** The place of term {@code a} times term {@code b <= a}. */
    static int product(int a, int b) {
        return withTarget(a) + 1 + b;
    }

    /** The panels that hold the products of so many leading terms. */
    static int panelsFor(int terms) {
        return (withTarget(terms) + PANEL - 1) / PANEL;
    }
}
