package io.lagwise.nsmap;

import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws surrogates of a station and searches each as the data was searched. */
record Surrogates(Problem problem, NullModel model) implements Serializable {
    /** A round across a cluster has at least so many tasks a core, since each round is a Spark job. */
    private static final int ROUND = 5;

    /**
     * Feeds both tests until neither needs more, and gives the surrogates that they used. Each has its own random
     * stream and they count in order, so the size of a round changes nothing.
     */
    static List<NsmapResult.Surrogate> run(
            Problem problem, Workers workers, SequentialTest drift, SequentialTest nonlinearity) {
        List<NsmapResult.Surrogate> used = new ArrayList<>();
        if (!drift.open() && !nonlinearity.open()) {
            return used;
        }
        Surrogates source = new Surrogates(problem, NullModel.fit(problem.columns(), problem.lags()));
        while (drift.open() || nonlinearity.open()) {
            int round = workers.parallelism() == 1 ? 1 : Math.max(ROUND * workers.parallelism(), used.size());
            List<Integer> numbers = IntStream.rangeClosed(
                            used.size() + 1, Math.min(problem.options().surrogates(), used.size() + round))
                    .boxed()
                    .toList();
            for (NsmapResult.Surrogate surrogate : workers.map(source, numbers, Surrogates::draw)) {
                if (drift.open() || nonlinearity.open()) {
                    drift.add(surrogate.gain());
                    nonlinearity.add(surrogate.nonlinearGain());
                    used.add(surrogate);
                }
            }
        }
        return used;
    }

    private NsmapResult.Surrogate draw(int number) {
        NsmapOptions options = problem.options();
        SplittableRandom random =
                new SplittableRandom(new SplittableRandom(options.seed()).nextLong() + number).split();
        List<Optima> found = problem.withTarget(model.simulate(problem.columns()[0].length, random))
                .search(options.embeddings());
        return new NsmapResult.Surrogate(Optima.gain(found, Optima::steady), Optima.gain(found, Optima::linear));
    }
}
