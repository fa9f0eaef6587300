package io.lagwise.regression;

import io.lagwise.numeric.Factor;
import io.lagwise.numeric.InverseFactor;
import io.lagwise.numeric.NearToeplitz;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * X'WX for the columns of a design, with the rows that went into it. A wide one from few runs of rows stays in the form
 * of their ends until its triangle is asked for.
 */
public final class Gram {
    /** Below this width, the triangle is small and soon factored. */
    private static final int NARROWEST = 1000;

    /** Schur's algorithm beats LAPACK's Cholesky while there are so many columns to each generator. */
    private static final int COLUMNS_PER_GENERATOR = 50;

    private final RowCounts counts;
    private @Nullable NearToeplitz compact;
    private double @Nullable [][] lower;

    Gram(double[][] lower, RowCounts counts) {
        this.lower = lower;
        this.counts = counts;
    }

    Gram(NearToeplitz compact, RowCounts counts) {
        this.compact = compact;
        this.counts = counts;
        if (compact.size() < NARROWEST) {
            lower();
        }
    }

    public RowCounts counts() {
        return counts;
    }

    public double get(int row, int column) {
        if (compact != null && Arrays.stream(compact.heads()).anyMatch(head -> head == row || head == column)) {
            return compact.get(row, column);
        }
        return lower()[Math.max(row, column)][Math.min(row, column)];
    }

    private double[][] lower() {
        if (compact != null) {
            Design.requireTriangle(compact.size(), Runtime.getRuntime().maxMemory());
            double[][] rows = new double[compact.size()][];
            compact.forEachRow((row, c) -> rows[c] = Arrays.copyOf(row, c + 1));
            lower = rows;
            compact = null;
        }
        return Objects.requireNonNull(lower);
    }

    /** The lower triangle of these columns alone, in this order. */
    public double[][] select(int[] columns) {
        double[][] all = lower();
        double[][] selected = new double[columns.length][];
        for (int i = 0; i < columns.length; i++) {
            selected[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                selected[i][j] = all[Math.max(columns[i], columns[j])][Math.min(columns[i], columns[j])];
            }
        }
        return selected;
    }

    /** The factor of these rising columns, where it can be had sooner than by their triangle. */
    public Optional<Factor> quickFactor(int[] columns) {
        return Optional.ofNullable(compact)
                .map(all -> all.select(columns).reduced())
                .filter(matrix -> matrix.rank() * COLUMNS_PER_GENERATOR <= matrix.size())
                .flatMap(InverseFactor::of);
    }

    /** Adds, in place, the sums over other rows of a deepened design, where ours lie at {@code columns}. */
    public Gram add(Gram wider, int[] columns) {
        if (compact != null && wider.compact != null) {
            compact = compact.plus(wider.compact.select(columns));
        } else {
            double[][] own = lower();
            double[][] theirs = wider.lower();
            for (int i = 0; i < columns.length; i++) {
                for (int j = 0; j <= i; j++) {
                    own[i][j] += theirs[columns[i]][columns[j]];
                }
            }
        }
        counts.merge(wider.counts);
        return this;
    }
}
