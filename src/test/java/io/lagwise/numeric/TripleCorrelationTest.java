package io.lagwise.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.numeric.TripleCorrelation.Lagged;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TripleCorrelationTest {
    private static Lagged series(SplittableRandom random, int length, int lags) {
        return new Lagged(random.doubles(length, -1, 1).toArray(), random.nextInt(-5, 6), lags);
    }

    /** With no lags for the second series, the first is taken with itself. */
    private static void assertEqualsTheSums(SplittableRandom random, int rows, int firstLags, int secondLags) {
        int from = Math.max(firstLags, secondLags) + 5;
        int length = from + rows + 5;
        Lagged a = series(random, length, firstLags);
        Lagged b = secondLags == 0 ? a : series(random, length, secondLags);
        double[] weights = random.doubles(length).toArray();
        int cut = from + random.nextInt(rows / 2);
        List<int[]> spans = List.of(new int[] {from, cut}, new int[] {cut + random.nextInt(rows / 2), from + rows});
        double[][] sums = new double[a.lags()][b.lags()];
        TripleCorrelation.sum(weights, spans, a, b, (k, l, part) -> sums[k][l] += part);
        for (int check = 0; check < 300; check++) {
            int k = check < 4 ? check % 2 * (a.lags() - 1) : random.nextInt(a.lags());
            int l = check < 4 ? check / 2 * (b.lags() - 1) : random.nextInt(b.lags());
            double expected = 0;
            for (int[] span : spans) {
                for (int j = span[0]; j < span[1]; j++) {
                    expected += weights[j] * a.values()[j - a.first() - k] * b.values()[j - b.first() - l];
                }
            }
            assertThat(sums[k][l]).isCloseTo(secondLags == 0 && l > k ? 0 : expected, within(1e-9));
        }
    }

    @Test
    void equalsTheSumsForRandomLagsAndSpans() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            assertEqualsTheSums(
                    random, random.nextInt(2, 3000), random.nextInt(1, 200), trial % 2 * random.nextInt(1, 200));
        }
    }

    /** More pieces than are held at once, and then so many lags that the frequencies come in bands. */
    @ParameterizedTest
    @CsvSource({"30000, 48, 0", "30000, 48, 30", "400, 1600, 0"})
    void equalsTheSumsWhenTakenInParts(int rows, int firstLags, int secondLags) {
        assertEqualsTheSums(new SplittableRandom(2), rows, firstLags, secondLags);
    }
}
