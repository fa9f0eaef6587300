package io.lagwise.irf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.regression.LagKnots;
import io.lagwise.regression.Response;
import io.lagwise.simulate.Systems;
import io.lagwise.testing.Call;
import io.lagwise.testing.Csv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IrfPropertyTest {
    private static void assertClose(String what, double[] actual, List<Double> expected) {
        double largest = expected.stream().mapToDouble(Math::abs).max().orElseThrow();
        assertThat(actual)
                .as(what)
                .containsExactly(
                        expected.stream().mapToDouble(Double::doubleValue).toArray(), within(1e-8 * largest));
    }

    private static void assertEqualsTheDesignMatrix(Trial trial) {
        ExplicitIrf expected = new ExplicitIrf(trial);
        IrfResult actual = trial.fitInBlocks();
        String call = trial.flags() + " in blocks of " + trial.blockRows();
        List<Response> responses = actual.curves().stream()
                .filter(curve -> curve.kind() == IrfCurve.Kind.RESPONSE)
                .map(IrfCurve::response)
                .toList();
        assertThat(actual.arOrder()).as(call).isEqualTo(expected.order);
        assertThat(actual.rows()).as(call).isEqualTo(expected.fit.rows.length);
        assertClose(
                "irf of " + call,
                responses.stream()
                        .map(Response::irf)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                expected.irf);
        assertClose(
                "se of " + call,
                responses.stream()
                        .map(Response::se)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                expected.se);
        assertClose(
                "se_classic of " + call,
                responses.stream()
                        .map(Response::seClassic)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                expected.seClassic);
        assertClose(
                "gain_se of " + call,
                responses.stream()
                        .mapToDouble(response ->
                                response.summary(Response.Feature.GAIN).se())
                        .toArray(),
                expected.gainSe);
        assertThat(actual.residualAcf()).as(call).containsExactly(expected.fit.acf(), within(1e-9));
    }

    @Test
    void linearFitsEqualTheDesignMatrixForRandomGapsLagsAndBlocks() {
        LongStream.range(0, 80).forEach(seed -> assertEqualsTheDesignMatrix(Trial.draw(seed, true)));
    }

    @Test
    void everyOptionCombinesWithEveryOther() {
        LongStream.range(0, 150).forEach(seed -> assertEqualsTheDesignMatrix(Trial.draw(seed, false)));
    }

    /** So many lags take Fourier transforms, conjugate gradients and, where there is one, LAPACK. */
    @ParameterizedTest
    @CsvSource({"false, false, 0", "true, false, 0", "false, true, 0", "true, true, 12"})
    void longResponsesEqualTheDesignMatrix(boolean weighted, boolean robust, int knots) {
        assertEqualsTheDesignMatrix(new Trial(
                Trial.station(new SplittableRandom(1), 5000, 5),
                List.of("a"),
                -2,
                215,
                2,
                false,
                false,
                false,
                weighted,
                robust,
                0,
                knots,
                false,
                Trial.NO_SPLIT,
                2500));
    }

    /** Weights of 1 take the dense solve. Without them, so many lags and so few gaps take Schur's algorithm. */
    @Test
    void aThousandLagsEqualTheDenseSolveAtAnAutomaticOrder() {
        Map<String, double[]> record = Systems.named("gamma").sample(6000, 1);
        double[] y = record.get("y");
        y[3000] = Double.NaN;
        Map<String, double[]> inputs = Map.of("x", record.get("x"));
        Map<String, double[]> ones = Map.of("w", new double[y.length]);
        Arrays.fill(ones.get("w"), 1);
        IrfOptions options = IrfOptions.lags(-3, 1000);
        IrfResult quick = Irf.fit(y, inputs, options);
        IrfResult dense = Irf.fit(y, inputs, ones, options.withWeights("w"));
        assertThat(quick.arOrder()).isEqualTo(dense.arOrder()).isPositive();
        for (Function<Response, double[]> part :
                List.<Function<Response, double[]>>of(Response::irf, Response::se, Response::seClassic)) {
            assertClose(
                    "1,000 lags",
                    part.apply(quick.curves().get(0).response()),
                    Arrays.stream(part.apply(dense.curves().get(0).response()))
                            .boxed()
                            .toList());
        }
    }

    /** An output that is read every few steps has too many runs for the recurrence, or for its run ends to be kept. */
    @ParameterizedTest
    @CsvSource({"2, 200", "9, 20"})
    void manyShortRunsEqualTheDesignMatrix(int every, int last) {
        Map<String, double[]> columns = Trial.station(new SplittableRandom(2), 4000, 0);
        IntStream.range(0, 4000).filter(j -> j % every == 0).forEach(j -> columns.get("y")[j] = Double.NaN);
        assertEqualsTheDesignMatrix(new Trial(
                columns,
                List.of("a", "b"),
                0,
                last,
                0,
                false,
                false,
                false,
                false,
                false,
                0,
                0,
                false,
                Trial.NO_SPLIT,
                3000));
    }

    @Test
    void stationsBlocksAndTheDesignMatrixAgreeThroughTheCommand(@TempDir Path folder) throws IOException {
        for (long seed = 1000; seed < 1010; seed++) {
            Trial trial = Trial.draw(seed, false);
            Path data = Csv.write(folder.resolve("data.csv"), Map.of("one", trial.columns()));
            Path whole = folder.resolve("stations" + seed);
            Path cut = folder.resolve("blocks" + seed);
            Call.on("irf", data, whole, trial.flags() + " --predictions --no-report --execution stations")
                    .succeeded();
            Call.on(
                            "irf",
                            data,
                            cut,
                            trial.flags() + " --predictions --no-report --execution blocks --block-rows "
                                    + trial.blockRows())
                    .succeeded();
            assertClose(trial.flags(), Csv.read(cut, "irf").numbers("irf"), new ExplicitIrf(trial).irf);
            for (String table : List.of("stations", "irf", "irf_summary", "noise_model", "predictions")) {
                Csv.read(cut, table).assertCloseTo(Csv.read(whole, table), 1e-8);
            }
        }
    }

    @Test
    void knotsAreSpacedAsInThePaper() {
        assertThat(LagKnots.place(15, 150)).containsExactly(0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 29, 43, 65, 98, 150);
        for (int last = 2; last < 120; last++) {
            for (int count = 3; count <= last + 1; count++) {
                assertThat(LagKnots.place(count, last))
                        .hasSize(count)
                        .isSorted()
                        .doesNotHaveDuplicates()
                        .endsWith(last);
            }
        }
    }
}
