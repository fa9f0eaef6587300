package io.lagwise.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static double[] noise(SplittableRandom random, int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private static Complexes complex(double[] values) {
        return Complexes.unpacked(Arrays.copyOf(values, 256), 256, 1);
    }

    @Test
    void vectorKernelsEqualTheirScalarTwins() {
        assertThat(Kernels.BEST).isNotSameAs(Kernels.SCALAR);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] a = noise(random, 400);
            double[] b = noise(random, 400);
            int count = random.nextInt(150);
            int taps = random.nextInt(40);
            int from = random.nextInt(100);
            List<double[]> results = new ArrayList<>();
            for (Kernels kernels :
                    List.of(new VectorKernels(), Kernels.SCALAR, new WarmingKernels(random.nextInt(6000)))) {
                double[] out = Arrays.copyOf(b, 600);
                out[599] = kernels.dot(a, from, b, 3, count);
                kernels.addScaled(0.3, a, from, out, 1, count);
                kernels.multiply(a, from, b, 5, out, 200, count);
                kernels.slide(a, 7, taps, b, from, out, 400, count);
                double[] tile = new double[5 * Kernels.TILE_COLUMNS];
                kernels.addTile(a, from, 1 + taps, 3, count % 20, b, 2, tile, 1);
                double[][] mixed = {a.clone(), b.clone()};
                kernels.mix(0.6, 0.8, -0.5, mixed[0], mixed[1], from, from + count);
                Complexes products = new Complexes(count);
                kernels.addProducts(0.3, -0.7, complex(a), complex(b), from, products, Math.min(taps, count), count);
                results.add(Stream.of(out, tile, mixed[0], mixed[1], products.real, products.imaginary)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
            }
            assertThat(results.get(0)).containsExactly(results.get(1), within(1e-12));
            assertThat(results.get(0)).as("the bits of a cold start").containsExactly(results.get(2));
        }
    }

    @Test
    void correlationsAndConvolutionsEqualTheirSums() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 60; trial++) {
            int lags = 1 + random.nextInt(trial % 2 == 0 ? 20 : 700);
            int first = random.nextInt(-5, 6);
            int from = lags + 5;
            int to = from + 1 + random.nextInt(9000);
            double[] a = noise(random, to + 5);
            double[] b = noise(random, to + 5);
            double[] filter = noise(random, lags);
            double[] sums = new double[lags];
            double[] filtered = new double[a.length];
            for (int j = from; j < to; j++) {
                for (int k = 0; k < lags; k++) {
                    sums[k] += a[j] * b[j - first - k];
                    filtered[j] += filter[k] * b[j - first - k];
                }
            }
            assertThat(new Correlator(a, from, to, lags + 9).against(b, first, lags))
                    .containsExactly(sums, within(1e-10));
            double[] out = new double[a.length];
            Convolution.add(filter, first, b, from, to, out);
            assertThat(out).containsExactly(filtered, within(1e-10));
        }
    }

    private static double[][] products(double[][] columns) {
        double[][] lower = new double[columns.length][];
        Arrays.setAll(
                lower,
                i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(j -> Kernels.SCALAR.dot(columns[i], 0, columns[j], 0, columns[i].length))
                        .toArray());
        return lower;
    }

    /** The larger size goes to LAPACK where there is one. */
    @ParameterizedTest
    @ValueSource(ints = {5, 130, 260})
    void theFactorSolvesAndInvertsLeadingBlocksAndFindsADependentColumn(int size) throws Cholesky.Singular {
        SplittableRandom random = new SplittableRandom(size);
        double[][] columns = new double[size][];
        Arrays.setAll(columns, c -> random.doubles(3L * size, -(c + 1), c + 1).toArray());
        double[][] lower = products(columns);
        Cholesky factor = Cholesky.of(lower, size);
        int leading = size - 2;
        double[] side = noise(random, leading);
        double[] solution = factor.solveAll(new double[][] {noise(random, leading), side})[1];
        for (int i = 0; i < leading; i++) {
            int row = i;
            assertThat(IntStream.range(0, leading)
                            .mapToDouble(j -> lower[Math.max(row, j)][Math.min(row, j)] * solution[j])
                            .sum())
                    .isCloseTo(side[i], within(1e-10));
        }
        double[] byInverse = new double[leading];
        factor.forEachInverseRow(
                leading,
                row -> Kernels.SCALAR.addScaled(
                        Kernels.SCALAR.dot(row, 0, side, 0, leading), row, 0, byInverse, 0, leading));
        assertThat(byInverse).containsExactly(solution, within(1e-12));

        Arrays.setAll(columns[leading], r -> columns[0][r] - 2 * columns[1][r]);
        assertThatThrownBy(() -> Cholesky.of(products(columns), size))
                .isInstanceOfSatisfying(
                        Cholesky.Singular.class,
                        singular -> assertThat(singular.column()).isEqualTo(leading));
    }
}
