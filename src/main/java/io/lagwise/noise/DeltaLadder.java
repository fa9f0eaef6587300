package io.lagwise.noise;

import io.lagwise.series.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * The counts behind P(epsilon | delta) (Pi and Peterson 1994, eq. 4), at the deltas that hold 50, 100, 200, ... pairs.
 * The narrow deltas are counted in full, and the wide ones in a seeded sample of all pairs.
 */
final class DeltaLadder {
    static final int FIRST_PAIRS = 50;

    /** A sampled delta with fewer pairs would only add one more chance of a lucky maximum. */
    private static final int FIRST_SAMPLED = 800;

    private static final int MOST_SAMPLED = 409_600;

    private final Outcomes outcomes;
    private final List<Rung> rungs = new ArrayList<>();
    private final double[] binSquares = new double[Epsilons.COUNT];
    private final int[] binPairs = new int[Epsilons.COUNT];

    DeltaLadder(List<double[]> predictors, Outcomes outcomes, NoiseOptions options, Workers workers) {
        this.outcomes = outcomes;
        int budget = options.maxPairs(outcomes.rows());
        long admitted = outcomes.admittedPairs();
        KdTree tree = new KdTree(predictors, outcomes.rows());
        PairCounts tied = TiedPairs.count(tree, outcomes, workers);
        long ties = tied.pairs();
        if (ties >= FIRST_PAIRS) {
            rungs.add(new Rung(0, false, tied));
        }
        int[] counts = Arrays.stream(doublings(FIRST_PAIRS, budget, admitted))
                .filter(count -> count > ties)
                .map(count -> (int) (count - ties))
                .toArray();
        if (counts.length > 0) {
            ClosestPairs close =
                    CloseSearch.closest(tree, outcomes, counts[counts.length - 1], workers, CloseSearch.MOST_WORK);
            int[] reached =
                    Arrays.stream(counts).filter(count -> count <= close.size()).toArray();
            climb(close, close.deltasHolding(reached), tied, false);
        }
        ClosestPairs sample = sample(predictors, Math.min(budget, MOST_SAMPLED), admitted, options.seed());
        double counted = rungs.isEmpty() ? -1 : rungs.get(rungs.size() - 1).delta();
        double[] wide = Arrays.stream(sample.deltasHolding(doublings(FIRST_SAMPLED, sample.size(), sample.size())))
                .filter(delta -> delta > counted)
                .toArray();
        climb(sample, wide, new PairCounts(outcomes.stretches()), true);
    }

    /** The first count and its doublings up to a limit, and then all pairs if the limit allows. */
    private static int[] doublings(int first, int limit, long all) {
        return LongStream.concat(
                        LongStream.iterate(first, count -> count < all, count -> 2 * count), LongStream.of(all))
                .filter(count -> count <= limit)
                .mapToInt(count -> (int) count)
                .toArray();
    }

    /** Rows take turns as the first of a pair, so that a rare extreme is neither missed nor drawn too often. */
    private ClosestPairs sample(List<double[]> predictors, int most, long admitted, long seed) {
        int size = (int) Math.min(most, admitted);
        int rows = outcomes.rows();
        double[][] columns = predictors.toArray(double[][]::new);
        SplittableRandom random = new SplittableRandom(seed);
        ClosestPairs sample = new ClosestPairs(size, Double.POSITIVE_INFINITY);
        double stride = Math.max(1, (double) rows / size);
        for (double turn = 0; sample.size() < size; turn = turn + stride < rows ? turn + stride : 0) {
            int first = (int) turn;
            int second = random.nextInt(rows);
            if (first != second && outcomes.admits(first, second)) {
                double distance = 0;
                for (double[] column : columns) {
                    distance = Math.max(distance, Math.abs(column[first] - column[second]));
                }
                sample.offer(first, second, distance);
            }
        }
        return sample;
    }

    /** Adds a rung for each delta, with the pairs within it on top of those of the base. */
    private void climb(ClosestPairs pairs, double[] deltas, PairCounts base, boolean sampled) {
        PairCounts[] shells = new PairCounts[deltas.length];
        Arrays.setAll(shells, shell -> new PairCounts(outcomes.stretches()));
        double[] output = outcomes.output();
        for (int pair = 0; pair < pairs.size(); pair++) {
            int shell = 0;
            for (double delta : deltas) {
                shell += KdTree.above(pairs.distance(pair), delta);
            }
            if (shell < shells.length) {
                shells[shell].add(outcomes, pairs.first(pair), pairs.second(pair), 1);
            }
            double difference = Math.abs(output[pairs.first(pair)] - output[pairs.second(pair)]);
            int bin = Epsilons.binOf(difference);
            binSquares[bin] += difference * difference;
            binPairs[bin]++;
        }
        for (int shell = 0; shell < shells.length; shell++) {
            rungs.add(new Rung(deltas[shell], sampled, shells[shell].merge(shell == 0 ? base : shells[shell - 1])));
        }
    }

    /** From the narrowest delta to the widest. */
    List<Rung> rungs() {
        return rungs;
    }

    /**
     * The difference that stands for each bin: the root mean square of those seen in it. The bin's middle would be
     * wrong by up to 6% for an output of few values.
     */
    double[] differences() {
        double[] differences = new double[Epsilons.COUNT];
        for (int bin = 1; bin < differences.length; bin++) {
            differences[bin] = binPairs[bin] > 0
                    ? Math.sqrt(binSquares[bin] / binPairs[bin])
                    : (Epsilons.at(bin - 1) + Epsilons.at(bin)) / 2;
        }
        return differences;
    }

    /** The pairs whose predictors all differ by at most delta: every one, or those of the sample. */
    record Rung(double delta, boolean sampled, PairCounts counts) {}
}
