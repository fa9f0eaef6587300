package io.lagwise.noise;

import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The slow twin of {@link DeltaLadder} and {@link Plateau}: every pair is looked at, as in the paper. */
final class AllPairs {
    private final List<Pair> pairs = new ArrayList<>();

    AllPairs(List<double[]> predictors, Outcomes outcomes) {
        for (int first = 0; first < outcomes.rows(); first++) {
            for (int second = first + 1; second < outcomes.rows(); second++) {
                double distance = 0;
                for (double[] column : predictors) {
                    distance = Math.max(distance, Math.abs(column[first] - column[second]));
                }
                if (outcomes.steps()[second] - outcomes.steps()[first] > outcomes.exclusion()) {
                    double difference = Math.abs(outcomes.output()[first] - outcomes.output()[second]);
                    pairs.add(new Pair(first, second, distance, difference));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
    }

    /** The pairs within delta, the closest first. */
    List<Pair> within(double delta) {
        return pairs.stream().takeWhile(pair -> pair.distance() <= delta).toList();
    }

    /** The pairs within each of the deltas that hold 50, 100, 200, ... pairs up to a limit, and all if they fit. */
    List<Long> ladder(int limit) {
        return IntStream.concat(
                        IntStream.iterate(50, count -> count < pairs.size(), count -> 2 * count),
                        IntStream.of(pairs.size()))
                .filter(count -> count <= limit)
                .mapToObj(count -> (long)
                        within(pairs.get(count - 1).distance() * (1 + 1e-9)).size())
                .distinct()
                .toList();
    }

    /** For each epsilon, how many of the pairs differ by no more. */
    static long[] counts(Stream<Pair> pairs) {
        double[] differences = pairs.mapToDouble(Pair::difference).sorted().toArray();
        long[] counts = new long[Epsilons.COUNT];
        for (int bin = 0, count = 0; bin < counts.length; bin++) {
            while (count < differences.length && differences[count] <= Epsilons.at(bin)) {
                count++;
            }
            counts[bin] = count;
        }
        return counts;
    }

    /** The floor by the midpoint rule on a fine even grid, with the best Wilson bound over all deltas. */
    double floor() {
        List<double[]> rungs = ladder(Integer.MAX_VALUE).stream()
                .map(count -> pairs.stream()
                        .limit(count)
                        .mapToDouble(Pair::difference)
                        .sorted()
                        .toArray())
                .toList();
        double step = 1e-3;
        double variance = 0;
        for (double epsilon = step / 2; epsilon < 12; epsilon += step) {
            double best = -1;
            double share = 0;
            for (double[] differences : rungs) {
                double n = differences.length;
                double p = (-Arrays.binarySearch(differences, epsilon) - 1) / n;
                double bound = (p + 2 / n - 2 * Math.sqrt(p * (1 - p) / n + 1 / (n * n))) / (1 + 4 / n);
                if (bound > best) {
                    best = bound;
                    share = p;
                }
            }
            variance += epsilon * (1 - share) * step;
        }
        return Math.sqrt(variance);
    }

    record Pair(int first, int second, double distance, double difference) {}
}
