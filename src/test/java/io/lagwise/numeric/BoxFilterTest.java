package io.lagwise.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoxFilterTest {
    @Test
    void bothFiltersPickThePointsNearTheBox() {
        SplittableRandom random = new SplittableRandom(1);
        int total = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double[][] columns = new double[random.nextInt(5)][];
            Arrays.setAll(columns, c -> random.ints(60, -4, 5).asDoubleStream().toArray());
            double[] low = random.ints(columns.length, -3, 2).asDoubleStream().toArray();
            double[] high =
                    Arrays.stream(low).map(bound -> bound + random.nextInt(3)).toArray();
            double radius = trial % 50 == 0 ? Double.POSITIVE_INFINITY : random.nextInt(3);
            int from = random.nextInt(60);
            int to = random.nextInt(from, 61);
            int[] expected = IntStream.range(from, to)
                    .filter(i -> IntStream.range(0, columns.length)
                            .allMatch(c -> columns[c][i] >= low[c] - radius && columns[c][i] <= high[c] + radius))
                    .toArray();
            for (BoxFilter filter : List.of(BoxFilter.SCALAR, BoxFilter.BEST)) {
                int[] picked = new int[to - from];
                int count = filter.near(columns, from, to, low, high, radius, picked);
                assertThat(Arrays.copyOf(picked, count)).isEqualTo(expected);
            }
            total += expected.length;
        }
        assertThat(total).isGreaterThan(5000);
    }
}
