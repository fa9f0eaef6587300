package io.lagwise.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A symmetric matrix that follows from a few vectors. The rows of the heads are given whole. Between other columns,
 * {@code G[c][d] = G[c - 1][d - 1] + the sum of v[c] v[d]} over the vectors added, less that over those removed.
 *
 * @param heads rising columns, from 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record NearToeplitz(int[] heads, double[][] headRows, List<double[]> added, List<double[]> removed) {
    public int size() {
        return headRows[0].length;
    }

    /** The number of vectors that factoring works on. */
    public int rank() {
        return 2 * heads.length + added.size() + removed.size();
    }

    /** An entry in a head's row or column is at hand. Any other takes a walk up its diagonal. */
    public double get(int row, int column) {
        double sum = 0;
        for (int c = row, d = column; ; c--, d--) {
            int head = Math.max(Arrays.binarySearch(heads, c), Arrays.binarySearch(heads, d));
            if (head >= 0) {
                return sum + headRows[head][c + d - heads[head]];
            }
            for (double[] vector : added) {
                sum += vector[c] * vector[d];
            }
            for (double[] vector : removed) {
                sum -= vector[c] * vector[d];
            }
        }
    }

    /** Gives each row up to the diagonal, with its number, in an array that is used again. */
    public void forEachRow(ObjIntConsumer<double[]> action) {
        double[] row = new double[size()];
        for (int c = 0, passed = 0; c < row.length; c++) {
            if (passed < heads.length && heads[passed] == c) {
                System.arraycopy(headRows[passed++], 0, row, 0, c + 1);
            } else {
                System.arraycopy(row, 0, row, 1, c);
                for (double[] vector : added) {
                    Kernels.BEST.addScaled(vector[c], vector, 0, row, 0, c + 1);
                }
                for (double[] vector : removed) {
                    Kernels.BEST.addScaled(-vector[c], vector, 0, row, 0, c + 1);
                }
                for (int h = 0; h < passed; h++) {
                    row[heads[h]] = headRows[h][c];
                }
            }
            action.accept(row, c);
        }
    }

    double[] times(double[] vector) {
        double[] product = new double[vector.length];
        forEachRow((row, c) -> {
            product[c] += Kernels.BEST.dot(row, 0, vector, 0, c + 1);
            Kernels.BEST.addScaled(vector[c], row, 0, product, 0, c);
        });
        return product;
    }

    /** The matrix of these columns alone. One whose predecessor is left out becomes a head. */
    public NearToeplitz select(int[] columns) {
        int[] first = IntStream.range(0, columns.length)
                .filter(i -> i == 0 || columns[i - 1] != columns[i] - 1 || Arrays.binarySearch(heads, columns[i]) >= 0)
                .toArray();
        double[][] rows = new double[first.length][];
        Arrays.setAll(
                rows,
                h -> Arrays.stream(columns)
                        .mapToDouble(column -> get(columns[first[h]], column))
                        .toArray());
        return new NearToeplitz(first, rows, select(added, columns), select(removed, columns));
    }

    private static List<double[]> select(List<double[]> vectors, int[] columns) {
        return vectors.stream()
                .map(vector ->
                        Arrays.stream(columns).mapToDouble(c -> vector[c]).toArray())
                .toList();
    }

    /** The sum with a matrix that has the same heads. */
    public NearToeplitz plus(NearToeplitz other) {
        double[][] rows = new double[heads.length][];
        for (int h = 0; h < rows.length; h++) {
            rows[h] = headRows[h].clone();
            Kernels.BEST.addScaled(1, other.headRows[h], 0, rows[h], 0, size());
        }
        return new NearToeplitz(
                heads,
                rows,
                Stream.concat(added.stream(), other.added.stream()).toList(),
                Stream.concat(removed.stream(), other.removed.stream()).toList());
    }

    /** The same matrix without the vectors that are both added and removed. */
    public NearToeplitz reduced() {
        List<double[]> kept = new ArrayList<>();
        List<double[]> left = new ArrayList<>(removed);
        for (double[] vector : added) {
            IntStream.range(0, left.size())
                    .filter(i -> Arrays.equals(vector, left.get(i)))
                    .findFirst()
                    .ifPresentOrElse(left::remove, () -> kept.add(vector));
        }
        return new NearToeplitz(heads, headRows, kept, left);
    }
}
