package io.lagwise.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderStatisticsTest {
    private static OrderStatistics of(double[] values, int blockRows) {
        Series series = new LocalSeries(
                Series.of(Map.of("v", values)).layout(), List.of(new Segment(0, new double[][] {values})), blockRows);
        return new OrderStatistics(series.blocks(Overlap.NONE), block -> block.column(0));
    }

    /** Few values are sorted; many go through histograms, and ties or a narrow spread through several. */
    @ParameterizedTest
    @CsvSource({"1, 0, 1e9", "500, 0, 5", "300000, 0, 1e9", "300000, 0, 3", "300000, 100000, 1e6"})
    void percentilesAndRunningTotalsAreExact(int count, double offset, double levels) {
        SplittableRandom random = new SplittableRandom(count);
        double[] values = DoubleStream.generate(() -> offset + Math.ceil(levels * random.nextExponential()) / levels)
                .limit(count)
                .toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double[] totals = sorted.clone();
        Arrays.parallelPrefix(totals, Double::sum);
        OrderStatistics statistics = of(values, 40_000);
        OrderStatistics negated = of(Arrays.stream(values).map(value -> -value).toArray(), 40_000);
        for (double share : new double[] {0.001, 0.3, 0.5, 0.99}) {
            double position = (count - 1) * share;
            double below = sorted[(int) position];
            double expected = below + position % 1 * (sorted[(int) Math.ceil(position)] - below);
            assertThat(statistics.quantile(share)).isEqualTo(expected);
            assertThat(-negated.quantile(1 - share)).isCloseTo(expected, withinPercentage(1e-9));
            int nearest = IntStream.range(0, count)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(totals[i] - share * totals[count - 1])))
                    .orElseThrow();
            assertThat(statistics.nearestTotal(share)).isEqualTo(sorted[nearest]);
        }
    }

    @Test
    void gapsAreLeftOut() {
        assertThat(of(new double[] {3, Double.NaN, 1}, 1).quantile(0.5)).isEqualTo(2);
        assertThat(of(new double[] {Double.NaN}, 1).quantile(0.5)).isNaN();
    }
}
