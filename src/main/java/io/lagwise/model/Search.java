package io.lagwise.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries memories, scales and ridges by their held-out error, and picks the few whose mean does best. */
final class Search {
    static final int FOLDS = 5;
    static final double LEAST_RIDGE = 1e-5;
    static final double LEFT_OUT = Double.POSITIVE_INFINITY;

    private static final int SHORTEST_MEMORY = 11;
    private static final int LONGEST_MEMORY = SHORTEST_MEMORY << 12;
    private static final int MOST_ROWS = 1 << 15;
    private static final int PICKS = 4;
    private static final double[] LINEAR_RIDGES = {LEAST_RIDGE, 1e-3, 3e-2};
    private static final double[] STATE_RIDGES = {LEFT_OUT, 1, 0.1, 0.01, 0.001};

    private final Excerpt excerpt;
    private final int[] rows;
    private final double[] observed;
    private final List<Sums.Target> targets = new ArrayList<>();
    private final List<Candidate> finalists = new ArrayList<>();
    private @Nullable Candidate linear;

    /** How strongly each kind of part is shrunk. */
    record Ridge(double linear, double state, boolean seasonal) implements ToDoubleFunction<Columns.Part> {
        @Override
        public double applyAsDouble(Columns.Part part) {
            return part.seasonal() && !seasonal ? LEFT_OUT : part.state() == null ? linear : state;
        }
    }

    /** One regression, with its held-out simulation of the rows that the search uses. */
    record Candidate(
            Columns columns, Sums sums, Ridge ridge, double[] penalties, int target, double[] heldOut, double error) {}

    Search(Excerpt excerpt, List<String> inputs, String driver, int memory) {
        this.excerpt = excerpt;
        int[] all = excerpt.rows();
        int count = Math.min(all.length, MOST_ROWS);
        // The golden ratio scatters the rows, so that no cycle of the record is met at one phase only.
        rows = IntStream.range(0, count)
                .map(i -> all[count == all.length ? i : (int) ((i + i * 0.6180339887498949 % 1) * all.length / count)])
                .distinct()
                .toArray();
        observed = Arrays.stream(rows).mapToDouble(row -> excerpt.output()[row]).toArray();
        Sample values = Sample.of(observed);
        targets.add(new Sums.Target(Scale.PLAIN, values.mean()));
        if (excerpt.floor() == 0 && values.quantile(0.99) > 0) {
            targets.add(new Sums.Target(new Scale(Math.sqrt(values.quantile(0.99))), Math.sqrt(values.mean())));
        }
        for (int lags = memory > 0 ? memory : SHORTEST_MEMORY;
                lags <= longestMemory(excerpt.span(), memory);
                lags *= 2) {
            Signals signals = excerpt.signals().fork();
            tryAll(folds(Recipe.columns(excerpt, inputs, driver, signals, lags), signals, FOLDS));
        }
    }

    /** {@code given} is 0 where the memory is to be chosen. */
    static int longestMemory(int span, int given) {
        return given > 0 ? given : Math.max(SHORTEST_MEMORY, Math.min(LONGEST_MEMORY, span / 5));
    }

    Folds folds(Columns columns, Signals signals, int count) {
        return new Folds(columns, targets, signals, excerpt.output(), rows, count);
    }

    private void tryAll(Folds folds) {
        boolean cycles = folds.columns().parts().stream().anyMatch(Columns.Part::seasonal);
        List<Ridge> ridges = new ArrayList<>();
        for (double onLinear : LINEAR_RIDGES) {
            for (double onState : STATE_RIDGES) {
                for (int seasonal = 0; seasonal <= (cycles ? 1 : 0); seasonal++) {
                    ridges.add(new Ridge(onLinear, onState, seasonal == 1));
                }
            }
        }
        List<double[][][]> fits = ridges.stream()
                .map(ridge -> folds.leavingOut(folds.penalties(ridge)))
                .toList();
        for (int t = 0; t < targets.size(); t++) {
            double[][] heldOut = heldOut(folds, fits, t, rows);
            List<Candidate> tried = new ArrayList<>();
            for (Ridge ridge : ridges) {
                double[] values = heldOut[tried.size()];
                tried.add(new Candidate(
                        folds.columns(),
                        folds.total(),
                        ridge,
                        folds.penalties(ridge),
                        t,
                        values,
                        error(values, values, 1)));
            }
            finalists.add(Collections.min(tried, Comparator.comparingDouble(Candidate::error)));
            for (Candidate candidate : tried) {
                if (t == 0
                        && candidate.ridge().state() == LEFT_OUT
                        && (linear == null || candidate.error() < linear.error())) {
                    linear = candidate;
                }
            }
        }
    }

    /** In the output's own units. */
    private double[][] heldOut(Folds folds, List<double[][][]> fits, int target, int[] positions) {
        double[][] values = folds.heldOut(
                fits.stream()
                        .map(fit -> Arrays.stream(fit).map(fold -> fold[target]).toArray(double[][]::new))
                        .toList(),
                positions);
        Sums.Target scaled = targets.get(target);
        for (double[] own : values) {
            for (int i = 0; i < own.length; i++) {
                own[i] = scaled.scale().back(own[i] + scaled.centre());
            }
        }
        return values;
    }

    /** The squared error of a mean of two simulations, in which the second has this share. */
    private double error(double[] first, double[] second, double share) {
        double floor = excerpt.floor();
        double sum = 0;
        for (int i = 0; i < observed.length; i++) {
            double miss = observed[i] - Math.max(floor, first[i] + share * (second[i] - first[i]));
            sum += miss * miss;
        }
        return sum;
    }

    /** Each pick is the one that most lowers the held-out error of the mean. The best single one comes first. */
    List<Candidate> picks() {
        List<Candidate> picks = new ArrayList<>();
        double[] mean = new double[rows.length];
        while (picks.size() < PICKS) {
            double share = 1.0 / (picks.size() + 1);
            Candidate best =
                    Collections.min(finalists, Comparator.comparingDouble(next -> error(mean, next.heldOut(), share)));
            Arrays.setAll(mean, i -> mean[i] + share * (best.heldOut()[i] - mean[i]));
            picks.add(best);
        }
        return picks;
    }

    /** The best candidate that has no state and fits the output's own scale. */
    Candidate linear() {
        return Objects.requireNonNull(linear);
    }

    List<Sums.Target> targets() {
        return List.copyOf(targets);
    }

    /** The rows that it uses. */
    int size() {
        return rows.length;
    }

    /** The NSE of a squared error on those rows. */
    double nse(double error) {
        return 1 - error / (rows.length * Math.pow(Sample.of(observed).deviation(), 2));
    }

    /** A candidate's held-out simulation at every row of the excerpt. */
    double[] heldOut(Candidate candidate) {
        if (rows.length == excerpt.rows().length) {
            return candidate.heldOut();
        }
        Folds folds = folds(candidate.columns(), excerpt.signals().fork(), FOLDS);
        return heldOut(
                folds,
                List.<double[][][]>of(folds.leavingOut(candidate.penalties())),
                candidate.target(),
                excerpt.rows())[0];
    }
}
