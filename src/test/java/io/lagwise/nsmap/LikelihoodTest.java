package io.lagwise.nsmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagwise.simulate.NsmapSystems;
import io.lagwise.simulate.SimulatedSystem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
    /** A random problem with gaps, and perhaps covariates. */
    private record Trial(SvdReference.Shape shape, double[][] columns, double theta, double delta) {
        static Trial draw(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int largest = random.nextInt(1, 6);
            SvdReference.Shape shape = new SvdReference.Shape(
                    largest,
                    random.nextInt(1, largest + 1),
                    random.nextInt(1, 4),
                    random.nextInt(1, 4),
                    random.nextInt(4));
            int length = random.nextInt(90, 190);
            double[][] columns = new double[random.nextInt(1, 4)][];
            for (int c = 0; c < columns.length; c++) {
                double scale = Math.pow(10, random.nextInt(-1, 2));
                columns[c] = Arrays.stream(Evaluations.simulated(
                                c == 0 ? "logistic-drifting" : "ar1-stationary", length, random.nextLong()))
                        .map(value -> random.nextInt(50) == 0 ? Double.NaN : scale * value)
                        .toArray();
            }
            return new Trial(shape, columns, random.nextDouble(0.1, 4), random.nextDouble(0.1, 15));
        }

        NsmapOptions options() {
            return NsmapOptions.defaults()
                    .withMaxEmbedding(shape.maxEmbedding())
                    .withEmbedding(shape.embedding())
                    .withTau(shape.tau())
                    .withHorizon(shape.horizon())
                    .withExclusion(shape.exclusion());
        }

        Likelihood likelihood(TileKernels kernels) {
            return Evaluations.problem(options(), columns).likelihood(library -> kernels, false);
        }
    }

    @Test
    void bothKernelsAgreeWithAnSvdForEachFit() {
        for (int seed = 0; seed < 25; seed++) {
            Trial trial = Trial.draw(seed);
            SvdReference reference = new SvdReference(
                    trial.shape, trial.columns[0], Arrays.copyOfRange(trial.columns, 1, trial.columns.length));
            double logLikelihood = reference.logLikelihood(trial.theta, trial.delta);
            double dof = reference.dof(trial.theta, trial.delta);
            double linearDof = reference.dof(0, trial.delta);
            for (TileKernels kernels : List.of(TileKernels.SCALAR, TileKernels.BEST)) {
                assertThat(trial.likelihood(kernels)
                                .at(trial.shape.embedding(), 0, trial.delta)
                                .dof())
                        .isCloseTo(linearDof, within(1e-9));
                Score score = trial.likelihood(kernels).at(trial.shape.embedding(), trial.theta, trial.delta);
                assertThat(score.logLikelihood()).as("seed %d", seed).isCloseTo(logLikelihood, within(1e-8));
                assertThat(score.dof()).as("seed %d", seed).isCloseTo(dof, within(1e-9));
            }
        }
    }

    @Test
    void theGradientAgreesWithFiniteDifferences() {
        double h = 1e-4;
        for (int seed = 100; seed < 125; seed++) {
            Trial trial = Trial.draw(seed);
            for (TileKernels kernels : List.of(TileKernels.SCALAR, TileKernels.BEST)) {
                Likelihood likelihood = trial.likelihood(kernels);
                DoubleBinaryOperator near = (a, b) -> likelihood
                        .at(trial.shape.embedding(), trial.theta + a, trial.delta + b)
                        .logLikelihood();
                Score score = likelihood.at(trial.shape.embedding(), trial.theta, trial.delta);
                assertThat(score.byTheta())
                        .as("seed %d", seed)
                        .isCloseTo((near.applyAsDouble(h, 0) - near.applyAsDouble(-h, 0)) / (2 * h), within(1e-5));
                assertThat(score.byDelta())
                        .as("seed %d", seed)
                        .isCloseTo((near.applyAsDouble(0, h) - near.applyAsDouble(0, -h)) / (2 * h), within(1e-5));
            }
        }
    }

    @Test
    void theFirstOrderOfALargeLibraryIsCloseToBothFits() {
        SplittableRandom random = new SplittableRandom(1);
        for (SimulatedSystem system : NsmapSystems.all()) {
            Problem problem = Evaluations.problem(
                    NsmapOptions.defaults().withMaxRows(500).withExclusion(random.nextInt(4)),
                    Evaluations.simulated(system.name(), 3000, random.nextLong()));
            int embedding = random.nextInt(1, 6);
            double theta = Math.expm1(random.nextDouble(3));
            double delta = Math.expm1(random.nextDouble(5));
            Score quick = problem.likelihood(library -> TileKernels.BEST, true).at(embedding, theta, delta);
            Score exact = problem.likelihood(library -> TileKernels.BEST, false).at(embedding, theta, delta);
            assertThat(quick).isNotEqualTo(exact);
            // The library has 2,000 rows, and the degrees of freedom grow at most as theta to the embedding.
            double second = Math.pow(embedding / 2000.0, 2);
            assertThat(quick.dof()).isCloseTo(exact.dof(), within(second * exact.dof()));
            assertThat(quick.logLikelihood()).isCloseTo(exact.logLikelihood(), within(second * exact.dof()));
        }
    }

    @Test
    void singlePrecisionStaysWellWithinTheToleranceOfTheSearch() {
        SplittableRandom random = new SplittableRandom(2);
        for (SimulatedSystem system : NsmapSystems.all()) {
            double[] series = Arrays.stream(Evaluations.simulated(system.name(), 3000, random.nextLong()))
                    .map(value -> 1e9 + 1e3 * value)
                    .toArray();
            Problem problem = Evaluations.problem(
                    NsmapOptions.defaults().withMaxRows(500).withExclusion(random.nextInt(4)), series);
            Likelihood single = problem.likelihood();
            Likelihood exact = problem.likelihood(library -> TileKernels.BEST, true);
            int embedding = random.nextInt(1, 6);
            for (double[] at : new double[][] {{0, 0}, {0, 5}, {random.nextDouble(20), random.nextDouble(1000)}}) {
                Score got = single.at(embedding, at[0], at[1]);
                Score want = exact.at(embedding, at[0], at[1]);
                Offset<Double> slack = within(single.tolerance() / 10);
                assertThat(got.logLikelihood()).as("%s", want).isCloseTo(want.logLikelihood(), slack);
                assertThat(got.byTheta())
                        .as("%s", want)
                        .isCloseTo(want.byTheta(), within(1e-3 * (1 + Math.abs(want.byTheta()))));
                assertThat(got.byDelta())
                        .as("%s", want)
                        .isCloseTo(want.byDelta(), within(1e-3 * (1 + Math.abs(want.byDelta()))));
            }
        }
    }

    @Test
    void aSampleWithNoNoiseIsSearchedInDoublePrecision() {
        NsmapOptions options = NsmapOptions.defaults().withMaxRows(500);
        Problem problem = Evaluations.problem(
                options,
                DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(3000).toArray());
        assertThat(problem.search(List.of(4)))
                .containsExactly(Optima.search(problem.likelihood(library -> TileKernels.BEST, true), 4, options));
    }

    @Test
    void evenWeightsAreTheLimitOfUnevenOnes() {
        Likelihood likelihood = Evaluations.problem(
                        NsmapOptions.defaults().withExclusion(3), Evaluations.simulated("logistic-drifting", 700, 1))
                .likelihood();
        Score even = likelihood.at(3, 0, 0);
        Score near = likelihood.at(3, 0, 1e-12);
        assertThat(even.logLikelihood()).isCloseTo(near.logLikelihood(), within(1e-8));
        assertThat(even.byTheta()).isCloseTo(near.byTheta(), within(1e-7));
        assertThat(even.byDelta()).isCloseTo(near.byDelta(), within(1e-7));
    }

    @Test
    void singularFitsAgreeWithThePseudoInverse() {
        // Three lags of a cycle of three values span only a plane.
        double[] series =
                IntStream.range(0, 90).mapToDouble(s -> s % 3 * (s % 3)).toArray();
        series[series.length - 1] += 0.5;
        SvdReference reference = new SvdReference(new SvdReference.Shape(4, 4, 1, 1, 0), series);
        Score score = Evaluations.problem(NsmapOptions.defaults().withMaxEmbedding(4), series)
                .likelihood()
                .at(4, 1, 2);
        assertThat(score.dof()).isCloseTo(reference.dof(1, 2), within(1e-8));
        assertThat(score.logLikelihood()).isCloseTo(reference.logLikelihood(1, 2), within(1e-7));
    }

    @Test
    void keptDistancesGiveTheSameBits() {
        // So many rows that some tiles are kept and others are measured again.
        Problem problem =
                Evaluations.problem(NsmapOptions.defaults(), Evaluations.simulated("logistic-drifting", 1100, 1));
        Likelihood reused = problem.likelihood();
        for (int embedding : new int[] {1, 3, 3, 2}) {
            assertThat(reused.at(embedding, 2, 3))
                    .isEqualTo(problem.likelihood().at(embedding, 2, 3));
        }
    }

    @Test
    void theSearchEndsAtAMaximumAndNestsItsModels() {
        for (SimulatedSystem system : NsmapSystems.all()) {
            NsmapOptions options = NsmapOptions.defaults();
            Likelihood likelihood = Evaluations.problem(options, Evaluations.simulated(system.name(), 120, 3))
                    .likelihood();
            for (int embedding = 1; embedding <= 3; embedding++) {
                Optima found = Optima.search(likelihood, embedding, options);
                Score best = found.full();
                assertThat(found.steady().delta()).isZero();
                assertThat(found.linear().theta()).isZero();
                assertThat(best.logLikelihood())
                        .isGreaterThanOrEqualTo(found.steady().logLikelihood())
                        .isGreaterThanOrEqualTo(found.linear().logLikelihood());
                for (int around = 0; around < 9; around++) {
                    int across = around / 3;
                    double theta = Math.max(0, best.theta() + 0.01 * (across - 1) * (1 + best.theta()));
                    double delta = Math.max(0, best.delta() + 0.01 * (around % 3 - 1) * (1 + best.delta()));
                    assertThat(likelihood.at(embedding, theta, delta).logLikelihood())
                            .as("%s with %d lags, near %s", system.name(), embedding, best)
                            .isLessThan(best.logLikelihood() + 1e-5);
                }
            }
        }
    }
}
