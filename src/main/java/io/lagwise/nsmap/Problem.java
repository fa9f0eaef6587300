package io.lagwise.nsmap;

import io.lagwise.fault.StationException;
import io.lagwise.series.Gathered;
import io.lagwise.series.Numbers;
import io.lagwise.series.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One station's rows, chosen once for the data and all its surrogates.
 *
 * @param columns the target and then the covariates, with NaN for gaps
 * @param rows how many complete rows the record has
 * @param library the positions of the rows that fits draw on
 * @param scored the positions of the rows that are predicted, among those of the library
 * @param span the steps from the first of the record to its last
 */
record Problem(
        NsmapOptions options, Lags lags, double[][] columns, int rows, Sample library, Sample scored, double span)
        implements Serializable {

    /** A library holds at most so many times the rows that are scored. */
    static final int LIBRARY_SHARE = 4;

    private static final int LARGE_LIBRARY = 2000;

    /** Beyond this theta, as in a series with no noise, fits rest on weights that are too small for single precision. */
    private static final double STEEPEST_SINGLE = 50;

    /** Rows by their positions in the columns, and their grid indexes. */
    record Sample(int[] positions, double[] steps) implements Serializable {
        static Sample of(int[] positions, long[] indexes) {
            return new Sample(
                    positions,
                    Arrays.stream(positions)
                            .mapToDouble(position -> indexes[position])
                            .toArray());
        }

        int size() {
            return positions.length;
        }
    }

    /** Finds the complete rows and samples them, or fails the station with the reason. */
    static Problem of(String name, Gathered data, double span, Lags lags, NsmapOptions options) {
        double[][] columns = data.columns();
        int[] complete = lags.completeRows(columns, 0, columns[0].length);
        int needed = 2 * lags.terms() + 4;
        if (complete.length < needed) {
            throw tooShort(name, complete.length, lags);
        }
        SplittableRandom random = new SplittableRandom(options.seed());
        int most = options.scoredRows(complete.length);
        int[] drawn = thin(complete, (long) LIBRARY_SHARE * most, random);
        int[] targets = thin(drawn, most, random);
        double first = columns[0][targets[0]];
        if (Arrays.stream(targets).allMatch(position -> columns[0][position] == first)) {
            // A sample can miss every value of a series that is nearly all ties.
            int other = Arrays.stream(complete)
                    .filter(position -> columns[0][position] != first)
                    .findFirst()
                    .orElseThrow(() -> new StationException("'" + name + "' is constant (always " + Numbers.plain(first)
                            + ") in its " + Numbers.counted(complete.length, "complete row")));
            drawn = including(drawn, other);
            targets = including(targets, other);
        }
        Sample library = Sample.of(drawn, data.indexes());
        Sample scored = Sample.of(targets, data.indexes());
        int left = library.size() - mostWithin(library.steps, options.exclusion());
        if (left < lags.terms() + 2) {
            throw new StationException("too short: an exclusion of " + Numbers.counted(options.exclusion(), "step")
                    + " leaves a fit only " + Numbers.counted(left, "row") + " of '" + name
                    + "': use a smaller --exclusion or --horizon");
        }
        return new Problem(options, lags, columns, complete.length, library, scored, span);
    }

    static StationException tooShort(String name, int rows, Lags lags) {
        return new StationException("too short: '" + name + "' has " + Numbers.counted(rows, "complete row")
                + " with lags up to " + lags.reach() + ", and needs " + (2 * lags.terms() + 4)
                + ": use a smaller --max-embedding, --tau or --horizon, or a --step that closes the gaps");
    }

    /** One at random from each of so many equal stretches, so that the sample covers the whole record. */
    private static int[] thin(int[] positions, long most, SplittableRandom random) {
        if (positions.length <= most) {
            return positions;
        }
        int[] chosen = new int[(int) most];
        for (int i = 0; i < chosen.length; i++) {
            long from = (long) i * positions.length / most;
            chosen[i] = positions[(int) random.nextLong(from, (i + 1L) * positions.length / most)];
        }
        return chosen;
    }

    private static int[] including(int[] positions, int other) {
        return IntStream.concat(Arrays.stream(positions), IntStream.of(other))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The most rows that lie within a radius of one of them. */
    private static int mostWithin(double[] steps, int radius) {
        int most = 0;
        int low = 0;
        int high = 0;
        for (double step : steps) {
            while (steps[low] < step - radius) {
                low++;
            }
            while (high < steps.length && steps[high] <= step + radius) {
                high++;
            }
            most = Math.max(most, high - low);
        }
        return most;
    }

    /** The same rows with other values of the target. */
    Problem withTarget(double[] target) {
        double[][] others = columns.clone();
        others[0] = target;
        return new Problem(options, lags, others, rows, library, scored, span);
    }

    Points libraryPoints() {
        return Points.of(lags, columns, library.positions, library.steps);
    }

    /**
     * A sample's likelihood is uncertain by far more than is lost to the first order of a large library, or to single
     * precision. Held parameters may be beyond the range of that.
     */
    Likelihood likelihood() {
        boolean searched = options.theta().isEmpty() && options.delta().isEmpty();
        return sampled() && searched ? likelihood(TileKernels::forSample, true) : inDoublePrecision();
    }

    private Likelihood inDoublePrecision() {
        return likelihood(products -> TileKernels.BEST, sampled());
    }

    private boolean sampled() {
        return scored.size() < rows && library.size() >= LARGE_LIBRARY;
    }

    Likelihood likelihood(Function<Library, TileKernels> kernels, boolean firstOrder) {
        Points points = libraryPoints();
        Library products = new Library(points, options.exclusion(), span);
        return new Likelihood(
                kernels.apply(products),
                products,
                points.others(lags, columns, scored.positions, scored.steps),
                firstOrder);
    }

    /** Searches these embeddings in one task. */
    ArrayList<Optima> search(List<Integer> embeddings) {
        Likelihood likelihood = likelihood();
        ArrayList<Optima> found = new ArrayList<>();
        for (int embedding : embeddings) {
            Optima optima = Optima.search(likelihood, embedding, options);
            double theta = Math.max(optima.steady().theta(), optima.full().theta());
            found.add(
                    likelihood.single() && theta > STEEPEST_SINGLE
                            ? Optima.search(inDoublePrecision(), embedding, options)
                            : optima);
        }
        return found;
    }

    /** Searches every embedding, a task each where there are workers for that. */
    List<Optima> search(Workers workers) {
        return workers.parallelism() == 1
                ? search(options.embeddings())
                : workers.map(
                        this,
                        options.embeddings(),
                        (problem, embedding) ->
                                problem.search(List.of(embedding)).get(0));
    }
}
