package io.lagwise.nsmap;

import io.lagwise.series.Gathered;
import io.lagwise.simulate.Systems;
import java.util.Objects;
import java.util.stream.LongStream;

/** Opens the package's likelihood to tests and benchmarks. */
public final class Evaluations {
    private Evaluations() {}

    /** The column of one of the simulated systems. */
    public static double[] simulated(String system, int rows, long seed) {
        return Objects.requireNonNull(Systems.named(system).sample(rows, seed).get("x"));
    }

    static Problem problem(NsmapOptions options, double[]... columns) {
        int length = columns[0].length;
        Gathered data = new Gathered(LongStream.range(0, length).toArray(), columns);
        return Problem.of("y", data, length - 1.0, options.lags(columns.length - 1), options);
    }

    /** One whole evaluation from the bare series: distances, both fits of every row, and the gradient. */
    public static double once(double[] series, int embedding, double theta, double delta, boolean scalar) {
        return problem(NsmapOptions.defaults().withMaxEmbedding(embedding), series)
                .likelihood(library -> scalar ? TileKernels.SCALAR : TileKernels.BEST, false)
                .at(embedding, theta, delta)
                .logLikelihood();
    }
}
