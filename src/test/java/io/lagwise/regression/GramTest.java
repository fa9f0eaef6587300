package io.lagwise.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.fault.StationException;
import io.lagwise.numeric.Cholesky;
import io.lagwise.numeric.Factor;
import io.lagwise.series.Block;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Schur's algorithm on the ends of runs, against Cholesky's on the triangle. */
class GramTest {
    private static final int ROWS = 4000;

    private static double[] persistent(SplittableRandom random, double memory, double unit) {
        double[] values = new double[ROWS];
        for (int j = 1; j < ROWS; j++) {
            values[j] = memory * values[j - 1] + unit * random.nextExponential();
        }
        return values;
    }

    /** The last series is the output. The inputs share a little over 1,000 lags. */
    private record Case(Gram gram, int[] columns) {
        static Case of(List<double[]> series, int order) {
            Map<String, double[]> named = new LinkedHashMap<>();
            List<Term> terms = new ArrayList<>();
            int inputs = series.size() - 1;
            for (int c = 0; c <= inputs; c++) {
                named.put("c" + c, series.get(c));
                terms.add(Term.of("c" + c, c, 0, c < inputs ? 1010 / inputs + c : order));
            }
            Design design = new Design(terms);
            CentredSeries frame =
                    CentredSeries.of(Series.of(named).blocks(new Overlap(1200, 0)), block -> block, design, false);
            return new Case(
                    frame.gram(design, 0),
                    IntStream.range(0, design.width())
                            .filter(c -> c != design.target())
                            .toArray());
        }
    }

    private static double[] variances(Factor factor, int leading) {
        double[] sums = new double[leading];
        factor.forEachInverseRow(leading, row -> Arrays.setAll(sums, c -> sums[c] + row[c] * row[c]));
        return sums;
    }

    @Test
    void theQuickFactorEqualsTheDenseForRandomTermsUnitsAndGaps() throws Cholesky.Singular {
        for (int seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<double[]> series = new ArrayList<>();
            for (int c = 0; c < 2 + seed % 3; c++) {
                series.add(persistent(random, random.nextDouble(0.95), Math.pow(10, random.nextInt(-6, 7))));
            }
            random.ints(seed % 4, 1500, ROWS).forEach(j -> series.get(series.size() - 1)[j] = Double.NaN);
            Case drawn = Case.of(series, random.nextInt(4));
            Factor quick = drawn.gram.quickFactor(drawn.columns).orElseThrow();
            Factor dense = Cholesky.of(drawn.gram.select(drawn.columns), drawn.columns.length);
            int leading = drawn.columns.length - random.nextInt(80);
            double[] variances = variances(dense, leading);
            double[][] sides = new double[random.nextInt(2, 20)][leading];
            Arrays.stream(sides)
                    .forEach(side -> Arrays.setAll(side, c -> random.nextGaussian() / Math.sqrt(variances[c])));
            double[][] expected = dense.solveAll(sides);
            double[][] found = quick.solveAll(sides);
            found[0] = quick.solve(sides[0]);
            double[] quickVariances = variances(quick, leading);
            for (int c = 0; c < leading; c++) {
                assertThat(quickVariances[c] / variances[c]).isCloseTo(1, within(1e-9));
                for (int s = 0; s < sides.length; s++) {
                    assertThat(found[s][c]).isCloseTo(expected[s][c], within(1e-9 * Math.sqrt(variances[c])));
                }
            }
        }
    }

    @Test
    void aTriangleThatTheSolverHasNoRoomForFailsTheStation() {
        Design design = new Design(List.of(Term.of("x", 0, 0, 200), Term.of("y", 0, 0, 0)));
        Block block = Series.of(Map.of("x", persistent(new SplittableRandom(1), 0.5, 1)))
                .blocks(new Overlap(300, 0))
                .gather()
                .get(0);
        double[] weights = new double[block.length()];
        Arrays.fill(weights, 1);
        long heap = 1 << 20;
        assertThatCode(() -> CrossProducts.of(design, block, weights, false, heap))
                .doesNotThrowAnyException();
        Arrays.setAll(weights, j -> j % 2);
        assertThatThrownBy(() -> CrossProducts.of(design, block, weights, false, heap))
                .isInstanceOf(StationException.class)
                .hasMessageContainingAll("202 coefficients", "many gaps");
    }

    @Test
    void manyGapsAndSystemsNearToSingularAreLeftToTheDenseFactor() {
        SplittableRandom random = new SplittableRandom(1);
        double[] y = persistent(random, 0.5, 1);
        double[] gappy = y.clone();
        random.ints(30, 1500, ROWS).forEach(j -> gappy[j] = Double.NaN);
        List<List<double[]>> records = new ArrayList<>(List.of(List.of(persistent(random, 0.5, 1), gappy)));
        for (double noise : new double[] {0, 1e-5}) {
            records.add(List.of(
                    IntStream.range(0, ROWS)
                            .mapToDouble(j -> Math.sin(j / 9.0) + noise * random.nextGaussian())
                            .toArray(),
                    y));
        }
        records.add(List.of(new double[ROWS], y));
        for (List<double[]> series : records) {
            Case drawn = Case.of(series, 1);
            assertThat(drawn.gram.quickFactor(drawn.columns)).isEmpty();
        }
    }
}
