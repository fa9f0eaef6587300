package io.lagwise.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tries memories, scales and ridges by their held-out error, and picks the few whose mean does best. */
final class Search {
    static final double LEAST_RIDGE = 1e-5;
    static final double LEFT_OUT = Double.POSITIVE_INFINITY;

    private static final int FOLDS = 5;
    private static final int SHORTEST_MEMORY = 11;
    private static final int LONGEST_MEMORY = 45_000;
    private static final int MOST_ROWS = 1 << 15;
    private static final int PICKS = 6;
    private static final double[] LINEAR_RIDGES = {LEAST_RIDGE, 1e-3, 3e-2};
    private static final double[] STATE_RIDGES = {LEFT_OUT, 1, 0.1, 0.01, 0.001};

    private final Excerpt excerpt;
    private final int[] rows;
    private final double[] observed;
    private final String snow;
    private final List<Sums.Target> targets = new ArrayList<>();
    private final List<Candidate> finalists = new ArrayList<>();
    private final Best<Columns> linear = new Best<>();
    private final Best<Folds> plain = new Best<>();
    private final Best<Candidate> withoutStores = new Best<>();

    /** How strongly each kind of part is shrunk. */
    private record Ridge(double linear, double state, boolean seasonal) implements ToDoubleFunction<Columns.Part> {
        @Override
        public double applyAsDouble(Columns.Part part) {
            return part.seasonal() && !seasonal ? LEFT_OUT : part.state() == null ? linear : state;
        }
    }

    /** One regression, with its held-out simulation of the rows that the search uses. */
    record Candidate(Columns columns, Sums sums, double[] penalties, int target, double[] heldOut, double error) {}

    /** {@code memory} is 0 where it is to be chosen. */
    Search(Excerpt excerpt, List<String> inputs, String driver, int memory, boolean stores) {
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
            Scale root = new Scale(Math.sqrt(values.quantile(0.99)));
            targets.add(new Sums.Target(
                    root, Arrays.stream(observed).map(root::forward).average().orElse(0)));
        }
        int[] memories = memory > 0
                ? new int[] {memory}
                : IntStream.iterate(longestMemory(excerpt.span(), 0), lags -> lags >= SHORTEST_MEMORY, lags -> lags / 3)
                        .toArray();
        Optional<Ground.Flows> flows =
                stores ? Ground.fit(excerpt, inputs, driver, targets.get(targets.size() - 1), rows) : Optional.empty();
        snow = flows.map(Ground.Flows::snow).orElse("");
        for (int lags : flows.isEmpty() ? memories : new int[] {tryStores(inputs, driver, flows.get(), memories)}) {
            Signals signals = excerpt.signals().fork();
            Recipe recipe = new Recipe(excerpt, inputs, driver, signals, lags);
            Folds folds = folds(recipe.plain(), signals, FOLDS);
            plain.offer(folds, tryWithoutStores(folds));
            if (flows.isEmpty()) {
                recipe.fine().ifPresent(columns -> tryWithoutStores(folds(columns, signals, FOLDS)));
            }
        }
    }

    /** {@code given} is 0 where the memory is to be chosen. */
    static int longestMemory(int span, int given) {
        return given > 0 ? given : Math.max(SHORTEST_MEMORY, Math.min(LONGEST_MEMORY, span / 5));
    }

    Folds folds(Columns columns, Signals signals, int count) {
        return new Folds(columns, targets, signals, excerpt.output(), rows, count);
    }

    /** Shortens the memory until that costs a tenth more error, and gives the best one. */
    private int tryStores(List<String> inputs, String driver, Ground.Flows flows, int[] memories) {
        // Computed once, for every fork.
        excerpt.signals().of(flows.runoff());
        Best<Integer> best = new Best<>();
        for (int lags : memories) {
            Signals signals = excerpt.signals().fork();
            Folds folds =
                    folds(new Recipe(excerpt, inputs, driver, signals, lags).throughStores(flows), signals, FOLDS);
            double error = nominate(new Fits(folds)).error();
            best.offer(lags, error);
            if (error > 1.1 * best.error()) {
                break;
            }
        }
        return best.get();
    }

    private double tryWithoutStores(Folds folds) {
        Fits fits = new Fits(folds);
        Ridge ridge = fits.best(0, LEFT_OUT);
        linear.offer(folds.columns().only(part -> ridge.applyAsDouble(part) != LEFT_OUT), fits.error(ridge, 0));
        Candidate best = nominate(fits);
        withoutStores.offer(best, best.error());
        return best.error();
    }

    /** Makes the best fit on each scale a finalist, and gives the better. */
    private Candidate nominate(Fits fits) {
        Folds folds = fits.folds;
        List<Ridge> ridges = IntStream.range(0, targets.size())
                .mapToObj(target -> fits.best(target, STATE_RIDGES))
                .toList();
        double[][] heldOut = folds.heldOut(
                IntStream.range(0, targets.size())
                        .mapToObj(target -> ofTarget(fits.of(ridges.get(target)), target))
                        .toList(),
                rows);
        Best<Candidate> best = new Best<>();
        for (int target = 0; target < targets.size(); target++) {
            double[] values = inOwnUnits(heldOut[target], target);
            Candidate candidate = new Candidate(
                    folds.columns(),
                    folds.total(),
                    folds.penalties(ridges.get(target)),
                    target,
                    values,
                    error(values, values, 1));
            finalists.add(candidate);
            best.offer(candidate, candidate.error());
        }
        return best.get();
    }

    private static double[][] ofTarget(double[][][] fit, int target) {
        return Arrays.stream(fit).map(fold -> fold[target]).toArray(double[][]::new);
    }

    private double[] inOwnUnits(double[] values, int target) {
        Sums.Target scaled = targets.get(target);
        for (int i = 0; i < values.length; i++) {
            values[i] = scaled.scale().back(values[i] + scaled.centre());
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

    /**
     * Each pick is the one that most lowers the held-out error of the mean. The first has no stores: theirs are the only
     * numbers that have seen every fold, which flatters them.
     */
    List<Candidate> picks() {
        List<Candidate> picks = new ArrayList<>(List.of(withoutStores.get()));
        double[] mean = withoutStores.get().heldOut().clone();
        while (picks.size() < PICKS) {
            double share = 1.0 / (picks.size() + 1);
            Best<Candidate> best = new Best<>();
            finalists.forEach(next -> best.offer(next, error(mean, next.heldOut(), share)));
            double[] picked = best.get().heldOut();
            Arrays.setAll(mean, i -> mean[i] + share * (picked[i] - mean[i]));
            picks.add(best.get());
        }
        return picks;
    }

    /** The columns of the best regression that has no state and fits the output's own scale. */
    Columns linear() {
        return linear.get();
    }

    double linearNse() {
        return nse(linear.error());
    }

    /** Those of {@link Recipe#plain} that did best. */
    Folds plain() {
        return plain.get();
    }

    /** {@link Ground.Flows#snow}, where a model with stores is the best single one. */
    String snow() {
        return finalists.stream().anyMatch(candidate -> candidate.error() < withoutStores.error()) ? snow : "";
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
        double[][] fit = ofTarget(folds.leavingOut(candidate.penalties()), candidate.target());
        return inOwnUnits(folds.heldOut(List.<double[][]>of(fit), excerpt.rows())[0], candidate.target());
    }

    /** The fits of one set of columns, each solved once. */
    private static final class Fits {
        private final Folds folds;
        private final Map<List<Double>, double[][][]> solved = new HashMap<>();

        Fits(Folds folds) {
            this.folds = folds;
        }

        double[][][] of(Ridge ridge) {
            return solved.computeIfAbsent(
                    folds.columns().parts().stream().map(ridge::applyAsDouble).toList(),
                    key -> folds.leavingOut(folds.penalties(ridge)));
        }

        double error(Ridge ridge, int target) {
            return folds.error(of(ridge), target);
        }

        /** Settles the states' ridge, then the linear parts', and then whether the cycles stay. */
        Ridge best(int target, double... onStates) {
            Best<Ridge> best = new Best<>();
            Consumer<Ridge> attempt = ridge -> best.offer(ridge, error(ridge, target));
            Arrays.stream(onStates).forEach(state -> attempt.accept(new Ridge(LINEAR_RIDGES[1], state, true)));
            double state = best.get().state();
            Arrays.stream(LINEAR_RIDGES).forEach(linear -> attempt.accept(new Ridge(linear, state, true)));
            attempt.accept(new Ridge(best.get().linear(), state, false));
            return best.get();
        }
    }
}
