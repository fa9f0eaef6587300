package io.lagwise.arx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lagwise.regression.Response;
import io.lagwise.series.LocalSeries;
import io.lagwise.series.Series;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The fit against {@link SlowArx}, on random systems with gaps, leads and offsets, cut into blocks at random. */
class SlowTwinTest {
    private static final int SYSTEMS = 150;

    @Test
    void everyResultAgreesWithOneSolveForEachCandidate() {
        Set<Integer> sizes = new HashSet<>();
        for (int seed = 0; seed < SYSTEMS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<String> inputs = List.of("u", "v", "w").subList(0, random.nextInt(4));
            ArxOptions options = options(random, inputs);
            Map<String, double[]> data = data(random, inputs, options);
            LocalSeries whole = (LocalSeries) Series.of(data);
            Series series = new LocalSeries(whole.layout(), whole.segments(), random.nextInt(1, 900));

            ArxResult fast = Arx.fit(series, "y", inputs, options);
            SlowArx slow = new SlowArx(data, inputs, options);
            try {
                compareSearch(fast, slow);
                compareTerms(fast, slow);
                inputs.forEach(input -> compareResponse(fast, slow, input));
                comparePredictions(fast, slow, data.get("y"));
            } catch (AssertionError e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
            }
            sizes.add(fast.parameters());
        }
        assertThat(sizes).hasSizeGreaterThan(10).contains(1);
    }

    private static ArxOptions options(SplittableRandom random, List<String> inputs) {
        ArxOptions options = ArxOptions.defaults()
                .withMaxArOrder(random.nextInt(6))
                .withCriterion(Criterion.values()[random.nextInt(3)])
                .withSignificance(random.nextDouble(0.01, 0.2))
                .withKeepAll(random.nextInt(8) == 0)
                .withHorizon(random.nextInt(25));
        for (String input : inputs) {
            int first = random.nextInt(-5, 4);
            options = options.withLags(input, first, first + random.nextInt(7));
        }
        return options;
    }

    private static Map<String, double[]> data(SplittableRandom random, List<String> inputs, ArxOptions options) {
        int rows = random.nextInt(150, 700);
        double[] drive = Records.white(rows, random.nextLong());
        Map<String, double[]> data = new LinkedHashMap<>();
        for (String input : inputs) {
            double[] x = Records.recursion(rows, n -> random.nextGaussian(), random.nextDouble(0.8));
            for (int term = random.nextInt(3); term > 0; term--) {
                int lag = options.lagsOf(input).first()
                        + random.nextInt(options.lagsOf(input).count());
                double size = random.nextGaussian();
                Arrays.setAll(drive, n -> drive[n] + size * Records.at(x, n - lag));
            }
            data.put(input, x);
        }
        double slow = random.nextDouble(0.999);
        double quick = random.nextDouble(-0.6, 0.6);
        data.put("y", Records.recursion(rows, n -> drive[n], slow + quick, -slow * quick));
        int absent = random.nextBoolean() ? random.nextInt(rows) : rows;
        for (double[] column : data.values()) {
            double offset = random.nextDouble(-20, 20);
            Arrays.setAll(column, n -> n == absent ? Double.NaN : column[n] + offset);
            for (int gap = random.nextInt(3); gap > 0; gap--) {
                int start = random.nextInt(rows);
                Arrays.fill(column, start, Math.min(rows, start + random.nextInt(1, 8)), Double.NaN);
            }
        }
        return data;
    }

    private static void compareSearch(ArxResult fast, SlowArx slow) {
        assertThat(fast.rows()).isEqualTo(slow.rows.length);
        assertClose(
                fast.candidates().stream().mapToDouble(ArxCandidate::criterion).toArray(),
                slow.criteria.stream().mapToDouble(Double::doubleValue).toArray(),
                1e-7);
        List<ArxCandidate.Ranked> ranked = fast.candidates().stream()
                .flatMap(candidate -> Stream.ofNullable(candidate.added()))
                .toList();
        assertThat(ranked.stream().map(term -> new SlowArx.Column(term.input(), term.lag())))
                .isEqualTo(slow.ranking);
        for (ArxCandidate.Ranked term : ranked) {
            assertThat(term.signalToNoise())
                    .isCloseTo(slow.signalToNoise.get(slow.ranking.get(term.rank() - 1)), within(1e-6));
        }
    }

    private static void compareTerms(ArxResult fast, SlowArx slow) {
        assertThat(fast.terms().stream().map(term -> new SlowArx.Column(term.column(), term.lag())))
                .containsExactlyInAnyOrderElementsOf(slow.kept);
        for (ArxTerm term : fast.terms()) {
            int p = 1 + slow.kept.indexOf(new SlowArx.Column(term.column(), term.lag()));
            assertThat(term.coefficient()).isCloseTo(slow.minimal.coefficients().getEntry(p), within(1e-9));
            assertThat(term.seClassic()).isCloseTo(Math.sqrt(slow.classic.getEntry(p, p)), withinPercentage(1e-5));
            assertThat(term.se()).isCloseTo(Math.sqrt(slow.sandwich.getEntry(p, p)), withinPercentage(1e-5));
        }
        assertThat(fast.intercept().value())
                .isCloseTo(slow.minimal.coefficients().getEntry(0), within(1e-8));
        assertThat(fast.intercept().se()).isCloseTo(Math.sqrt(slow.sandwich.getEntry(0, 0)), withinPercentage(1e-5));
        assertThat(fast.residualSd()).isCloseTo(Math.sqrt(slow.minimal.variance()), withinPercentage(1e-7));
    }

    private static void compareResponse(ArxResult fast, SlowArx slow, String input) {
        Response response = fast.response(input);
        assertClose(response.irf(), slow.response(slow.minimal.coefficients(), input), 1e-8);
        assertClose(response.seClassic(), slow.errors(slow.classic, p -> slow.response(p, input)), 1e-6);
        assertClose(response.se(), slow.errors(slow.sandwich, p -> slow.response(p, input)), 1e-6);
        assertClose(
                new double[] {response.summary(Response.Feature.GAIN).se()},
                slow.errors(slow.sandwich, p ->
                        new double[] {Arrays.stream(slow.response(p, input)).sum()}),
                1e-6);
    }

    private static void comparePredictions(ArxResult fast, SlowArx slow, double[] y) {
        double[] oneStep = slow.predict(false);
        double[] simulated = slow.predict(true);
        assertClose(fast.oneStepPredictions(), oneStep, 1e-9);
        assertClose(fast.simulation(), simulated, 1e-8);
        assertThat(fast.oneStepR2()).isCloseTo(r2(y, oneStep, slow.rows), within(1e-9));
        int[] both = IntStream.range(0, y.length)
                .filter(n -> !Double.isNaN(y[n] - simulated[n]))
                .toArray();
        assertThat(fast.simulationR2()).isCloseTo(r2(y, simulated, both), within(1e-7));
    }

    private static double r2(double[] y, double[] predicted, int[] steps) {
        double mean = Arrays.stream(steps).mapToDouble(n -> y[n]).average().orElseThrow();
        return 1
                - Arrays.stream(steps)
                                .mapToDouble(n -> Math.pow(y[n] - predicted[n], 2))
                                .sum()
                        / Arrays.stream(steps)
                                .mapToDouble(n -> Math.pow(y[n] - mean, 2))
                                .sum();
    }

    /** Within a share of the largest expected value, and with NaN in the same places. */
    private static void assertClose(double[] actual, double[] expected, double share) {
        double largest = Arrays.stream(expected)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        assertThat(actual).containsExactly(expected, within(share * largest));
    }
}
