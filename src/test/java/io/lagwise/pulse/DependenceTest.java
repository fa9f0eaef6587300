package io.lagwise.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DependenceTest {
    private static void assertAgrees(double[] values, int lags) {
        double slow = DoubleSum.of(values, lags);
        assertThat(slow).isPositive();
        assertThat(DoubleSum.fast(values, lags).getAsDouble()).isCloseTo(slow, within(1e-9 * slow));
    }

    @Test
    void theDoubleSumOfThreeValuesIsAsWorkedByHand() {
        // The pairs are (0, 3) and (3, 1), so F2 is 0 on all four cells, where F is 1/3 over width 1 and 2/3 over 2.
        double oneAxis = 1.0 / 9 + 2 * 4.0 / 9;
        assertThat(DoubleSum.of(new double[] {0, 3, 1}, 1)).isCloseTo(oneAxis * oneAxis, within(1e-15));
        assertAgrees(new double[] {0, 3, 1}, 1);
    }

    @Test
    void equalsTheDoubleSumWithTiesAndGaps() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double levels = new double[] {2, 5, 40, 1e15}[seed % 4];
            int power = 1 + 4 * random.nextInt(3);
            double[] values = random.doubles(random.nextInt(80, 300))
                    .map(u -> Math.rint(Math.pow(u, power) * levels) / levels - 0.3)
                    .toArray();
            assertAgrees(Records.thinned(values, seed % 3 == 0 ? 1 : 0.85, seed), random.nextInt(1, 5));
        }
    }

    @Test
    void equalsTheDoubleSumOverSeveralBands() {
        double[] values = Records.of(Records.MIXED, 9, 0, 14_000, 1);
        assertAgrees(Records.thinned(values, 0.95, 1), 1);
        assertAgrees(Arrays.stream(values).map(value -> Math.rint(20 * value)).toArray(), 1);
    }

    @Test
    void keepsItsDigitsBesideAHugePulse() {
        for (double pulse : new double[] {1e9, -1e9}) {
            double[] values = new SplittableRandom(1).doubles(2000).toArray();
            values[700] = pulse;
            // Terms as large as the pulse's square would leave four digits.
            assertThat(DoubleSum.fast(values, 2).getAsDouble())
                    .isCloseTo(DoubleSum.of(values, 2), withinPercentage(1e-5));
        }
    }

    @Test
    void ignoresAConstantAndScalesWithTheSquare() {
        double[] values = Records.of(Records.DECAY, 4, 0, 500, 1);
        double[] moved = Arrays.stream(values).map(value -> 3 * value + 1000).toArray();
        assertThat(DoubleSum.fast(moved, 2).getAsDouble())
                .isCloseTo(9 * DoubleSum.fast(values, 2).getAsDouble(), withinPercentage(1e-7));
        assertThat(DoubleSum.fast(new double[50], 2).getAsDouble()).isZero();
    }

    @Test
    void independentValuesHaveARatioNearOne() {
        double sum = 0;
        for (int seed = 0; seed < 200; seed++) {
            double[] values = Records.through(Filter.IDENTITY, 4, 0, 500, seed);
            Dependence dependence = new Dependence(new LaggedPairs(Records.steps(500), new int[] {0, 500}, 3));
            sum += dependence.ratio(dependence.of(values));
        }
        assertThat(sum / 200).isCloseTo(1, within(0.1));
    }

    /** The share of each cell that lies above a value, which is the mean there of the value's step function. */
    private static double[] above(double value, double[] edges) {
        double[] shares = new double[edges.length - 1];
        Arrays.setAll(
                shares,
                c -> value >= edges[c + 1] ? 0 : Math.min(1, (edges[c + 1] - value) / (edges[c + 1] - edges[c])));
        return shares;
    }

    private static double byCellMeans(double[] values, LaggedPairs pairs, double[] edges) {
        double[][] steps =
                Arrays.stream(values).mapToObj(value -> above(value, edges)).toArray(double[][]::new);
        double[] single = new double[edges.length - 1];
        Arrays.setAll(
                single,
                c -> Arrays.stream(steps).mapToDouble(step -> step[c]).average().orElseThrow());
        double total = 0;
        for (int lag = 1; lag <= pairs.lags(); lag++) {
            int[] partners = pairs.partners(lag);
            for (int a = 0; a < single.length; a++) {
                for (int b = 0; b < single.length; b++) {
                    double joint = 0;
                    for (int i = 0; i < partners.length; i++) {
                        joint += partners[i] == LaggedPairs.NONE ? 0 : steps[i][a] * steps[partners[i]][b];
                    }
                    double excess = joint / pairs.count(lag) - single[a] * single[b];
                    total += excess * excess * (edges[a + 1] - edges[a]) * (edges[b + 1] - edges[b]);
                }
            }
        }
        return total;
    }

    @Test
    void cellsEqualTheirDefinitionAndFallLittleShortOfTheMeasure() {
        for (int seed = 0; seed < 16; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double levels = new double[] {3, 40, 1e15, 1e15}[seed % 4];
            Filter shape = seed % 3 == 0 ? Filter.IDENTITY : Records.MIXED;
            double[] values = Arrays.stream(
                            Records.through(shape, 1 + 4 * random.nextInt(3), 0, random.nextInt(500, 900), seed))
                    .map(value -> Math.rint(value * levels) / levels)
                    .toArray();
            int[] bounds = {0, random.nextInt(50, 400), values.length};
            LaggedPairs pairs = new LaggedPairs(Records.steps(values.length), bounds, random.nextInt(1, 4));
            CellDependence cells = new CellDependence(pairs);
            double quick = cells.of(values);
            double exact = new Dependence(pairs).of(values);
            assertThat(quick).isCloseTo(byCellMeans(values, pairs, cells.edges()), withinPercentage(1e-7));
            assertThat(quick).isBetween(0.85 * exact, (1 + 1e-9) * exact);
        }
        assertThat(new CellDependence(new LaggedPairs(Records.steps(600), new int[] {0, 600}, 2)).of(new double[600]))
                .isZero();
    }

    @Test
    void theRankingIsASortHoweverTheValuesCluster() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            DoubleUnaryOperator shape = List.<DoubleUnaryOperator>of(
                            u -> u,
                            u -> Math.pow(u, 200),
                            u -> Math.floor(3 * u),
                            u -> Math.tan(Math.PI * u),
                            u -> 1 + 1e-15 * u)
                    .get(seed % 5);
            double[] values = random.doubles(random.nextInt(1, 3000)).map(shape).toArray();
            Ranking ranking = new Ranking(values.length);
            double[] sorted = Arrays.stream(values).sorted().toArray();
            assertThat(ranking.sort(values)).isEqualTo(sorted);
            assertThat(Arrays.stream(ranking.origin())
                            .distinct()
                            .mapToDouble(i -> values[i])
                            .toArray())
                    .isEqualTo(sorted);
        }
    }
}
