package io.lagwise.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.fault.StationException;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeltaLadderTest {
    /** Cuts the work as a cluster would, and runs the parts in a loop. */
    private static final Workers SEVERAL = new Workers() {
        @Override
        public <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
                S shared, List<I> items, Task<S, I, R> task) {
            return SERIAL.map(shared, items, task);
        }

        @Override
        public int parallelism() {
            return 3;
        }
    };

    /** Smooth, mostly zero, on a lattice, binary, heavy-tailed or wandering. */
    private static double[] column(int kind, int rows, SplittableRandom random) {
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = switch (kind) {
                case 0 -> random.nextGaussian();
                case 1 -> random.nextDouble() < 0.85 ? 0 : random.nextExponential();
                case 2 -> 0.1 * Math.rint(8 * random.nextGaussian());
                case 3 -> random.nextInt(2);
                case 4 -> 0.01 * Math.exp(2 * random.nextGaussian());
                default -> (row == 0 ? 0 : values[row - 1]) + 0.05 * random.nextGaussian();
            };
        }
        return values;
    }

    private static Outcomes outcomes(double[] output, int exclusion, SplittableRandom random) {
        long[] steps = new long[output.length];
        for (int row = 1; row < steps.length; row++) {
            steps[row] = steps[row - 1] + (random.nextInt(10) == 0 ? 4 : 1);
        }
        return new Outcomes(steps, output, column(0, output.length, random), exclusion, 5);
    }

    @Test
    void indexedCountsEqualThoseOfAllPairs() {
        int checked = 0;
        for (int seed = 0; seed < 80; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int rows = random.nextInt(40, 450);
            int kind = random.nextInt(9);
            List<double[]> predictors = Stream.generate(() -> column(kind < 6 ? kind : random.nextInt(6), rows, random))
                    .limit(seed % 7)
                    .toList();
            Outcomes outcomes = outcomes(column(random.nextInt(6), rows, random), seed % 3 * 3, random);
            int budget = seed % 4 == 0 ? 200_000 : 3200;
            AllPairs twin = new AllPairs(predictors, outcomes);
            List<DeltaLadder.Rung> rungs = new DeltaLadder(
                            predictors,
                            outcomes,
                            NoiseOptions.defaults().withMaxPairs(budget),
                            seed % 2 == 0 ? SEVERAL : Workers.SERIAL)
                    .rungs().stream().filter(rung -> !rung.sampled()).toList();

            // Only a distance that a crowd of pairs shares may be left to the sample.
            List<Long> counted =
                    rungs.stream().map(rung -> rung.counts().pairs()).toList();
            assertThat(twin.ladder(budget)).as("seed %d", seed).containsAll(counted);
            assertThat(counted)
                    .as("seed %d", seed)
                    .containsAll(twin.ladder(budget).stream()
                            .filter(count -> count < 1.1 * budget)
                            .toList());
            for (DeltaLadder.Rung rung : rungs) {
                assertSame(rung.counts(), twin.within(rung.delta()), outcomes, seed);
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(300);
    }

    private static void assertSame(PairCounts counts, List<AllPairs.Pair> pairs, Outcomes outcomes, int seed) {
        assertThat(counts.within()).as("seed %d", seed).isEqualTo(AllPairs.counts(pairs.stream()));
        int stretch = seed % outcomes.stretches();
        assertThat(counts.withinWithout(stretch))
                .as("seed %d, without a stretch", seed)
                .isEqualTo(AllPairs.counts(pairs.stream()
                        .filter(pair -> outcomes.stretchOf(pair.first()) != stretch
                                && outcomes.stretchOf(pair.second()) != stretch)));
        double[] residuals = outcomes.residuals();
        double squares = pairs.stream()
                .mapToDouble(pair -> Math.pow(residuals[pair.first()], 2) + Math.pow(residuals[pair.second()], 2))
                .average()
                .orElseThrow();
        assertThat(counts.linearError()).isCloseTo(Math.sqrt(squares / 2), within(1e-9));
    }

    @Test
    void aSearchInSeveralTasksMissesNoPair() {
        SplittableRandom random = new SplittableRandom(1);
        int rows = 60_000;
        double[] first = column(0, rows, random);
        Arrays.sort(first);
        double[] second = column(2, rows, random);
        Outcomes outcomes = outcomes(column(0, rows, random), 0, random);
        List<DeltaLadder.Rung> rungs = new DeltaLadder(
                        List.of(first, second), outcomes, NoiseOptions.defaults(), SEVERAL)
                .rungs().stream().filter(rung -> !rung.sampled()).toList();
        DeltaLadder.Rung widest = rungs.get(rungs.size() - 1);

        List<AllPairs.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            for (int j = i + 1; j < rows && first[j] - first[i] <= widest.delta(); j++) {
                if (Math.abs(second[i] - second[j]) <= widest.delta()) {
                    pairs.add(new AllPairs.Pair(i, j, 0, Math.abs(outcomes.output()[i] - outcomes.output()[j])));
                }
            }
        }
        assertThat(pairs.size()).isEqualTo(102_400);
        assertSame(widest.counts(), pairs, outcomes, 1);
    }

    @Test
    void aLargeTiedGroupIsCountedInFullHoweverItIsShared() {
        SplittableRandom random = new SplittableRandom(2);
        int rows = 100_000;
        Outcomes outcomes = outcomes(column(2, rows, random), 2, random);
        KdTree tree = new KdTree(List.of(), rows);
        PairCounts whole = TiedPairs.count(tree, outcomes, Workers.SERIAL);
        PairCounts shared = TiedPairs.count(tree, outcomes, SEVERAL);

        assertThat(whole.pairs()).isEqualTo(outcomes.admittedPairs()).isGreaterThan(Integer.MAX_VALUE);
        assertThat(shared.within()).isEqualTo(whole.within());
        assertThat(shared.withinWithout(3)).isEqualTo(whole.withinWithout(3));
        assertThat(shared.linearError()).isCloseTo(whole.linearError(), within(1e-12));
    }

    @Test
    void aSearchThatTheIndexCannotNarrowIsRefused() {
        SplittableRandom random = new SplittableRandom(4);
        List<double[]> predictors =
                Stream.generate(() -> column(0, 5000, random)).limit(20).toList();
        Outcomes outcomes = outcomes(column(0, 5000, random), 0, random);
        assertThat(CloseSearch.closest(new KdTree(predictors.subList(0, 2), 5000), outcomes, 1000, Workers.SERIAL, 1e5)
                        .size())
                .isGreaterThanOrEqualTo(1000);
        assertThatThrownBy(() -> CloseSearch.closest(new KdTree(predictors, 5000), outcomes, 1000, Workers.SERIAL, 1e5))
                .isInstanceOf(StationException.class)
                .hasMessageContaining("--max-rows");
    }

    @Test
    void sampledDeltasAgreeWithAllPairs() {
        SplittableRandom random = new SplittableRandom(3);
        double[] predictor = column(0, 600, random);
        Outcomes outcomes = outcomes(
                Arrays.stream(predictor)
                        .map(x -> x + 0.3 * random.nextGaussian())
                        .toArray(),
                0,
                random);
        AllPairs twin = new AllPairs(List.of(predictor), outcomes);
        List<DeltaLadder.Rung> sampled = new DeltaLadder(
                        List.of(predictor), outcomes, NoiseOptions.defaults().withMaxPairs(12_800), SEVERAL)
                .rungs().stream().filter(DeltaLadder.Rung::sampled).toList();

        assertThat(sampled).hasSizeGreaterThan(3);
        int bin = Epsilons.binOf(0.5);
        for (DeltaLadder.Rung rung : sampled) {
            List<AllPairs.Pair> pairs = twin.within(rung.delta());
            assertThat((double) rung.counts().within()[bin] / rung.counts().pairs())
                    .isCloseTo(
                            (double) AllPairs.counts(pairs.stream())[bin] / pairs.size(),
                            within(1.5 / Math.sqrt((double) rung.counts().pairs())));
        }
    }

    @Test
    void theFloorIsThatOfAFineIntegralOverAllPairs() {
        for (int seed = 0; seed < 5; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<double[]> predictors = List.of(column(0, 400, random), column(0, 400, random), column(0, 400, random));
            double[] output = new double[400];
            Arrays.setAll(
                    output,
                    row -> Math.sin(predictors.get(0)[row] + predictors.get(1)[row]) + 0.05 * random.nextGaussian());
            Outcomes outcomes = outcomes(output, 0, random);
            Plateau plateau =
                    new Plateau(new DeltaLadder(predictors, outcomes, NoiseOptions.defaults(), SEVERAL), outcomes);

            assertThat(Math.sqrt(plateau.moment(2) / 2))
                    .isCloseTo(new AllPairs(predictors, outcomes).floor(), withinPercentage(2));
        }
    }
}
